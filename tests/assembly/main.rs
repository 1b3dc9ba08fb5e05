//! The assembler, on a machine of the tests' own.
#![cfg(feature = "std")]

#[path = "../support/fragments.rs"]
mod fragments;
mod recorded;
#[path = "../support/seeded.rs"]
mod seeded;
#[path = "../support/toy.rs"]
mod toy;

use fragments::{Both, Wide, both};
use proptest::prelude::*;
use toy::{Machine, op, run};
use typed_stack::assembly::layout::Layout;
use typed_stack::assembly::{Assembly, AssemblyErrorKind, Held, Instruction, Literal};
use typed_stack::{Stack, program};

type Number = i64;

fn index(at: u8) -> i64 {
    at.into()
}

fn number(byte: u8) -> i64 {
    i64::from(byte % 7) - 2
}

/// Exits out of `dip`, and loops whose count is not a literal.
fn more(n: i64, choice: u8, p: &dyn Fn() -> Both) -> Both {
    match choice {
        8 => {
            let Both { rust, code } = p();
            Both { rust, code: code.word_for_word() }
        }
        // This machine cannot stop, so the data stays amid the code. It is no instruction.
        9 => {
            let (Both { rust, code }, stop) = (p(), program! { ( -- ) fail });
            let data =
                Assembly::<Machine, Stack![]>::instruction(Instruction::new("data", [n as u8]));
            let code =
                program! { ( i64, Wide, i64 -- i64, Wide, i64 ) 0 1 > if { #stop #data } #code };
            Both { rust, code: code.assemble() }
        }
        4 => both!([p] 0 let(i) loop { i 1 + set(i) #p i 2 >= if { break } }),
        5 => {
            both!([p] 2 'outer: times { 2 times { dup push(n) < if { 1 + continue 'outer } dup dip { #p dup 3 > if { break 'outer } } drop } })
        }
        6 => both!([p] 'done: { dup let(k) #p k push(n) < if { break 'done } k min }),
        7 => both!([p] 0 let(i) loop { dup 9000 > if { fail } #p i 0 > if { return } 1 set(i) }),
        0 => both!([p] dup 3 min times { dup dip { #p dup push(n) > if { break } } drop }),
        1 => both!([p] 3 times { dup dip { dup push(n) < if { 1 + continue } #p } max }),
        2 => both!([p] 2dup dip(2) { dup push(n) == if { return } #p } 2drop),
        _ => {
            both!([p] 0 let(i) while { i 2 < } do { i 1 + set(i) i push(n) == if { continue } #p i + })
        }
    }
}

proptest! {
    #![proptest_config(seeded::cases(2000))]

    #[test]
    fn random_programs_give_what_rust_gives(case in fragments::cases()) {
        let code = &case.program.code;
        for code in [code, &code.with_layout(Layout::V2), &code.word_for_word()] {
            let (stack, peak) = run(&code.to_bytes().unwrap(), &case.inputs);
            prop_assert_eq!(stack, case.expected());
            prop_assert!(peak <= code.peak_depth());
        }

        let (code, inputs, expected) = case.on_a_bed();
        let (stack, peak) = run(&code.to_bytes().unwrap(), &inputs);
        prop_assert_eq!(stack, expected);
        prop_assert!(peak <= code.peak_depth());
    }
}

type Step = Assembly<Machine, Stack![i64], Stack![i64]>;

fn nested(depth: usize, wrap: impl Fn(Step) -> Step) -> Step {
    (0..depth).fold(program! { ( i64 -- i64 ) 1 + }.assemble(), |code, _| wrap(code))
}

#[test]
fn splices_and_blocks_nest_to_any_depth() {
    let long = nested(50_000, |code| program! { ( n: i64 -- i64 ) n #code 1 + }.assemble());
    assert_eq!(run(&long.to_bytes().unwrap(), &[0]), (vec![50_001], 2));
    let deep = nested(10_000, |code| program! { ( i64 -- i64 ) dup 9 < if { #code } }.assemble());
    assert_eq!(run(&deep.to_bytes().unwrap(), &[0]).0, [1]);
}

#[test]
fn code_that_doubles_is_refused_at_once() {
    let huge = nested(100, |code| program! { ( i64 -- i64 ) #code #code }.assemble());
    assert_eq!(huge.to_bytes().unwrap_err().kind(), AssemblyErrorKind::TooLarge);
}

#[test]
fn a_value_of_another_width_than_its_type_declares_is_an_error() {
    #[derive(Clone)]
    struct Pair;
    impl Held<Machine> for Pair {
        const SLOTS: usize = 2;
    }
    impl Literal<Machine> for Pair {
        fn pushes(&self) -> Vec<Instruction> {
            vec![op("push", 0)]
        }
    }
    let error = program! { push(Pair) }.assemble::<Machine>().to_bytes().unwrap_err();
    assert_eq!(error.to_string(), "`Held::SLOTS` gives 2 for `Pair`, but the value fills 1");
}

#[test]
fn the_text_of_an_instruction_stays_on_its_line() {
    let listing = Step::instruction(Instruction::new("two\nlines", [0])).to_string();
    assert_eq!(listing, "( i64 -- i64 )\n   0  two lines  [i64]");
}

#[test]
fn a_machine_can_jump_by_distance_and_shuffle_by_type() {
    use typed_stack::assembly::{self, Primitive, Slots, words};

    struct Near;
    impl assembly::Machine for Near {
        fn spell(primitive: Primitive) -> Option<Instruction> {
            match primitive {
                Primitive::Jump(_) | Primitive::JumpUnless(_) | Primitive::JumpIfDone(_) => None,
                _ => <Machine as assembly::Machine>::spell(primitive),
            }
        }

        fn spell_jump(primitive: Primitive, from: usize) -> Option<Instruction> {
            let (name, to) = match primitive {
                Primitive::Jump(to) => ("Jump by", to),
                Primitive::JumpUnless(to) | Primitive::JumpIfDone(to) => ("Unless, by", to),
                _ => return None,
            };
            Some(op(name, i8::try_from(to as i64 - from as i64).ok()?.into()))
        }

        fn spell_shuffle(primitive: Primitive, slots: Slots<'_>) -> Option<Instruction> {
            (primitive == Primitive::Drop && slots.label(0)? == "bool")
                .then(|| op("drop a flag", 0))
        }
    }
    impl Held<Near> for bool {}
    impl Held<Near> for i64 {}
    impl Literal<Near> for i64 {
        fn pushes(&self) -> Vec<Instruction> {
            vec![op("push", *self)]
        }
    }
    words! { Near: Add(i64, i64) = op("binary", 0); Lt(i64, i64) = op("binary", 3); If; While; }

    let doubling = program! { ( i64 -- i64 ) while { dup 100 < } do { dup + } };
    let code = program! { ( i64, bool -- i64 ) drop 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + #doubling }
        .assemble::<Near>();
    assert!(code.to_string().contains("drop a flag"));
    assert_eq!(run(&code.to_bytes().unwrap(), &[1, 0]).0, [144]);

    let far =
        program! { ( i64, bool -- i64 ) if { 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + } }.assemble::<Near>();
    assert_eq!(far.to_bytes().unwrap_err().kind(), AssemblyErrorKind::OutOfReach);
}
