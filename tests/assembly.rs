//! The assembler on a machine that has both jumps and a second stack, which neither real one has.
#![cfg(feature = "std")]

#[path = "support/fragments.rs"]
mod fragments;
#[path = "support/seeded.rs"]
mod seeded;

use fragments::{Both, both};
use proptest::prelude::*;
use typed_stack::assembly::{self, Assembly, Held, Instruction, Literal, Primitive, words};
use typed_stack::{Stack, program};

/// An instruction is the first letter of its name, and an operand of eight bytes.
struct Machine;
type Number = i64;

fn op(name: &'static str, operand: i64) -> Instruction {
    Instruction::new(name, [&name.as_bytes()[..1], &operand.to_le_bytes()].concat())
}

impl assembly::Machine for Machine {
    fn spell(primitive: Primitive) -> Option<Instruction> {
        Some(match primitive {
            Primitive::Copy(place) => op("copy", place as i64),
            Primitive::Roll(place) => op("roll", place as i64),
            Primitive::Drop => op("drop", 0),
            Primitive::SetAside => op("set aside", 0),
            Primitive::TakeBack => op("take back", 0),
            Primitive::Landing => Instruction::new(":", []),
            Primitive::Jump(offset) => op("jump", offset as i64),
            Primitive::JumpUnless(offset) | Primitive::JumpIfDone(offset) => {
                op("unless", offset as i64)
            }
            Primitive::CountDown => op("fewer", 0),
            _ => return None,
        })
    }
}

impl Held<Machine> for bool {}
impl Held<Machine> for i64 {}
impl Literal<Machine> for i64 {
    fn pushes(&self) -> Vec<Instruction> {
        vec![op("push", *self)]
    }
}

words! { Machine:
    Add(i64, i64) = op("binary", 0).commutative();
    Min(i64, i64) = op("binary", 1);
    Max(i64, i64) = op("binary", 2);
    Lt(i64, i64) = op("binary", 3).or_mirrored(op("binary", 4));
    Gt(i64, i64) = op("binary", 3).top_first();
    Le(i64, i64) = op("binary", 5);
    Ge(i64, i64) = op("binary", 5).top_first();
    Eq(i64, i64) = op("binary", 6);
    Ne(i64, i64) = op("binary", 7);
    Not(bool) = op("not", 0);
    If;
    While;
    Times(i64);
    Break;
    Continue;
    Return;
}

/// The stack at the end, and the most slots that there were.
fn run(code: &[u8], inputs: &[i64]) -> (Vec<i64>, usize) {
    let (mut stack, mut aside, mut next, mut peak) = (inputs.to_vec(), Vec::new(), 0, inputs.len());
    while let Some(&[name, ref operand @ ..]) = code[next..].first_chunk::<9>() {
        let (n, top) = (i64::from_le_bytes(*operand), stack.len().wrapping_sub(1));
        next += 9;
        match name {
            b'p' => stack.push(n),
            b'c' => stack.push(stack[top - n as usize]),
            b'r' => stack[top - n as usize..].rotate_left(1),
            b'd' => stack.truncate(top),
            b's' => aside.push(stack.remove(top)),
            b't' => stack.push(aside.pop().unwrap()),
            b'f' => stack[top] -= 1,
            b'n' => stack[top] ^= 1,
            b'j' => next = n as usize,
            b'u' => next = if stack.remove(top) > 0 { next } else { n as usize },
            _ => {
                let (a, b) = (stack[top - 1], stack.remove(top));
                let tests = [a < b, a > b, a <= b, a == b, a != b].map(i64::from);
                stack[top - 1] = [&[a + b, a.min(b), a.max(b)][..], &tests].concat()[n as usize];
            }
        }
        peak = peak.max(stack.len() + aside.len());
    }
    assert!(aside.is_empty());
    (stack, peak)
}

fn number(byte: u8) -> i64 {
    i64::from(byte % 7) - 2
}

/// Exits out of `dip`, and loops whose count is not a literal.
fn more(n: i64, choice: u8, p: &dyn Fn() -> Both) -> Both {
    match choice % 4 {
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
        let (stack, peak) = run(&case.program.code.to_bytes().unwrap(), &case.inputs);
        prop_assert_eq!(stack, case.expected());
        prop_assert!(peak <= case.program.code.peak_depth());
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
    assert!(huge.to_bytes().unwrap_err().to_string().starts_with("the code is too large"));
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
