//! A machine that has both jumps and a second stack, which neither real one has.

use typed_stack::assembly::{self, Held, Instruction, Literal, Primitive, words};

/// An instruction is the first letter of its name, and an operand of eight bytes.
pub struct Machine;

pub fn op(name: &'static str, operand: i64) -> Instruction {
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
    Fail = op("abort", 0);
    If;
    While;
    Times(i64);
    Break;
    Continue;
    Return;
}

/// The stack at the end, and the most slots that there were.
pub fn run(code: &[u8], inputs: &[i64]) -> (Vec<i64>, usize) {
    let (mut stack, mut aside, mut next, mut peak) = (inputs.to_vec(), Vec::new(), 0, inputs.len());
    while let Some(&[name, ref operand @ ..]) = code[next..].first_chunk::<9>() {
        let (n, top) = (i64::from_le_bytes(*operand), stack.len().wrapping_sub(1));
        next += 9;
        match name {
            b'a' => panic!("the program has failed"),
            b'p' => stack.push(n),
            b'c' => stack.push(stack[top - n as usize]),
            b'r' => stack[top - n as usize..].rotate_left(1),
            b'd' => stack.truncate(top),
            b's' => aside.push(stack.remove(top)),
            b't' => stack.push(aside.pop().unwrap()),
            b'f' => stack[top] -= 1,
            b'n' => stack[top] ^= 1,
            b'J' => next = (next - 9).checked_add_signed(n as isize).unwrap(),
            b'U' => {
                next = if stack.remove(top) > 0 {
                    next
                } else {
                    (next - 9).checked_add_signed(n as isize).unwrap()
                }
            }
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
