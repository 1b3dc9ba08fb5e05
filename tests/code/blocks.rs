//! Exits from generated code, and the places that a generator gives to its code.

use proptest::prelude::*;
use typed_stack::code::{Exit, Type};
use typed_stack::{Code, DynCode, Fault, Stack, Value, program, word};

use crate::seeded;

type Step = Code<Stack![i64], Stack![i64]>;

/// What a step gives, or the block that it leaves and with what.
type Meaning = Box<dyn Fn(i64) -> Result<i64, (usize, i64)>>;

/// Each form puts something else between an exit and its block.
fn generate(choices: &mut dyn Iterator<Item = u8>, exits: &[Exit<Stack![i64]>]) -> (Step, Meaning) {
    let Some(choice) = choices.next() else {
        return (program! { ( i64 -- i64 ) 1 + }.compile(), Box::new(|n| Ok(n + 1)));
    };
    let level = exits.len();
    if choice % 8 == 0 {
        let mut meaning = None;
        let code = Step::block(|exit| {
            let inner = generate(choices, &[exits, &[exit]].concat());
            meaning = Some(inner.1);
            inner.0
        });
        let inner = meaning.unwrap();
        let meaning =
            move |n| inner(n).or_else(|exit| if exit.0 == level { Ok(exit.1) } else { Err(exit) });
        return (
            program! { ( i64 -- i64 ) #code 3 * }.compile(),
            Box::new(move |n| Ok(meaning(n)? * 3)),
        );
    }
    let (code, f) = generate(choices, exits);
    match (choice % 8, usize::from(choice / 8).checked_rem(level)) {
        (1 | 2, Some(target)) => (
            program! { ( i64 -- i64 ) dup 3 % 0 == if { 0.5 over 7 + #(exits[target].clone()) } #code }.compile(),
            Box::new(move |n| if n % 3 == 0 { Err((target, n + 7)) } else { f(n) }),
        ),
        (3, Some(target)) => (
            program! { ( i64 -- i64 ) #code #(exits[target].clone()) }.compile(),
            Box::new(move |n| Err((target, f(n)?))),
        ),
        (4, _) => (program! { ( i64 -- i64 ) true swap #code nip }.compile(), f),
        (5, _) => (program! { ( i64 -- i64 ) dup dip { #code } + }.compile(), Box::new(move |n| Ok(f(n)? + n))),
        (6, _) => (
            program! { ( n: i64 -- i64 ) n 2 'turns: times { #code loop { continue 'turns } } }.compile(),
            Box::new(move |n| f(f(n)?)),
        ),
        _ => (program! { ( i64 -- i64 ) dup 2 == if { return } #code }.compile().located(1, 1), Box::new(move |n| if n == 2 { Ok(n) } else { f(n) })),
    }
}

proptest! {
    #![proptest_config(seeded::cases(1000))]

    #[test]
    fn an_exit_goes_to_its_block_on_every_engine(choices in prop::collection::vec(any::<u8>(), 0..9), n in 0..6_i64) {
        let (code, meaning) = generate(&mut [0].into_iter().chain(choices), &[]);
        let expected = meaning(n).unwrap();
        prop_assert_eq!(code.call(n), Ok(expected), "{}", code);
        prop_assert_eq!(code.to_string().parse::<Step>().unwrap().call(n), Ok(expected), "{}", code);
        prop_assert_eq!(program! { ( i64 -- i64 ) #code }.to_string().parse::<Step>().unwrap().call(n), Ok(expected));
        prop_assert_eq!(DynCode::from(code).trace(&[n.into()], |_| ()), Ok(vec![expected.into()]));
    }
}

#[test]
fn an_exit_that_has_escaped_is_a_fault() {
    let mut kept = None;
    let block =
        Step::block(|exit| kept.insert(program! { ( i64 -- i64 ) #exit }.compile()).clone());
    let after = program! { ( i64 -- i64 ) #block #(kept.unwrap()) }.compile();
    assert!(matches!(after.call(1), Err(Fault::EscapedExit { .. })));
    assert!(after.to_string().ends_with("#exit"));

    let called =
        Step::block(|exit| Step::recursive("f", |_| program! { ( i64 -- i64 ) #exit }.compile()));
    assert_eq!(called.call(1).unwrap_err().function(), Some("f"));
}

#[test]
fn blocks_nest_to_any_depth() {
    let wrap = |inner: Step, _| {
        Step::block(|exit| program! { ( i64 -- i64 ) dup 0 < if { #exit } 1 + #inner }.compile())
    };
    assert_eq!((0..20_000).fold(program! { ( i64 -- i64 ) }.compile(), wrap).call(0), Ok(20_000));
}

#[test]
fn the_builder_takes_return() {
    let early = DynCode::builder(&[Type::I64, Type::Bool])
        .branch(|yes| yes.then(word::Return), Ok)
        .unwrap();
    let code = early.then(word::Neg).unwrap().finish();
    assert_eq!(
        [true, false].map(|it| code.run(&[3.into(), it.into()]).unwrap()[0]),
        [Value::I64(3), Value::I64(-3)]
    );
}

#[test]
fn a_fault_reports_the_innermost_place_also_after_printing() {
    let inner = program! { ( i64 -- i64 ) 6 swap / }.compile().located(7, 2);
    let outer = program! { ( i64 -- i64 ) #inner 1 swap % }.compile().located(3, 4);
    for code in [outer.to_string().parse().unwrap(), outer] {
        let place = |n| code.call(n).unwrap_err().site().map(|site| (site.line(), site.column()));
        assert_eq!([place(0), place(7)], [Some((Some(7), Some(2))), Some((Some(3), Some(4)))]);
    }
}
