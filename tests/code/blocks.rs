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

#[test]
fn a_fragment_that_does_not_return_fits_any_branch() -> Result<(), Box<dyn std::error::Error>> {
    let fail = DynCode::builder(&[]).then(word::Fail("no"))?.finish().located(3, 4);
    let long: DynCode = program! { ( -- f64 ) 1 2 3 + + drop #(Code::<Stack![], Stack![]>::try_from(fail.clone())?) 0.5 }.compile().into();
    for never in [fail.clone(), long.located(9, 9), DynCode::builder(&[]).then(&fail)?.finish()] {
        let start = || DynCode::builder(&[Type::Bool]);
        let second = start().branch(|yes| yes.then(1), |no| no.then(&never))?;
        let first = start().then(word::Not)?.branch(|no| no.then(&never), |yes| yes.then(1))?;
        for builder in [first, second] {
            assert!(builder.is_reached());
            let code = builder.then(word::Neg)?.finish();
            assert_eq!(code.run(&[true.into()]), Ok(vec![Value::I64(-1)]));
            assert_eq!(code.run(&[false.into()]).unwrap_err().site().unwrap().line(), Some(3));
        }
        assert!(start().then(2)?.times(|body| body.then(7)?.then(&never))?.is_reached());
        assert!(!start().repeat_while(|test| test.then(1)?.then(&never), Ok)?.is_reached());
    }
    Ok(())
}

#[test]
fn a_located_exit_fits_any_branch() -> Result<(), Box<dyn std::error::Error>> {
    let code = DynCode::builder(&[Type::Bool]).block(1, &[Type::I64], |body, exit| {
        let leave = DynCode::builder(&[]).then(7)?.then(exit)?.finish().located(1, 1);
        body.branch(|yes| yes.then(&leave), |no| no.then(0.5))?.then(word::ToI64)
    })?;
    assert!(code.is_reached());
    let code = code.finish();
    assert_eq!([true, false].map(|it| code.run(&[it.into()]).unwrap()[0]), [7, 0].map(Value::I64));
    Ok(())
}

#[test]
fn words_may_follow_a_fragment_that_does_not_return() -> Result<(), Box<dyn std::error::Error>> {
    let never = program! { ( -- i64 ) fail }.compile();
    let both =
        DynCode::builder(&[Type::Bool]).branch(|it| it.then(&never), |it| it.then(&never))?;
    assert!(!both.is_reached());
    let code = both.then(word::ToF64)?.finish();
    assert_eq!(code.outputs(), [Type::F64]);
    assert!(matches!(code.run(&[true.into()]), Err(Fault::Assertion { .. })));

    let returns = DynCode::builder(&[]).then(1)?.then(word::Return)?;
    assert!(!returns.is_reached());
    assert!(DynCode::builder(&[]).then(returns.finish())?.is_reached());
    Ok(())
}
