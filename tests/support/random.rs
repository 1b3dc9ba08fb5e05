//! Random well-shaped programs with nested control flow.

use std::fmt;

use proptest::prelude::*;
use typed_stack::Value;
use typed_stack::code::Type::{self, Bool, F64, I64};

use super::reference::{Word, rearrange, text};

pub struct Case {
    pub words: Vec<Word>,
    pub args: Vec<Value>,
    outputs: Vec<Type>,
}

impl Case {
    pub fn text(&self) -> String {
        let inputs: String = self.args.iter().map(|arg| format!("{} ", arg.ty())).collect();
        let outputs: String = self.outputs.iter().map(|ty| format!("{ty} ")).collect();
        format!("( {inputs}-- {outputs}) {}", text(&self.words))
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {:?}", self.text(), self.args)
    }
}

/// Every choice is read from a list of bytes, so a shorter list is a smaller program.
pub fn programs() -> impl Strategy<Value = Case> {
    prop::collection::vec(any::<u8>(), 0..500).prop_map(|bytes| {
        let mut choices = Choices(bytes.into_iter());
        let mut stack: Vec<Type> = (0..choices.below(7)).map(|_| choices.ty()).collect();
        let args = stack.iter().map(|&ty| choices.value(ty)).collect();
        let words = choices.block(&mut stack, 4, 40);
        Case { words, args, outputs: stack }
    })
}

#[rustfmt::skip]
const SHUFFLES: &[(&str, usize)] = &[
    ("dup", 1), ("drop", 1), ("swap", 2), ("over", 2), ("rot", 3), ("nip", 2), ("tuck", 2),
    ("2dup", 2), ("2drop", 2), ("2swap", 4), ("2over", 4),
];
const ORDERS: &[&str] = &["==", "!=", "<", "<=", ">", ">="];

struct Choices(std::vec::IntoIter<u8>);

impl Choices {
    fn below(&mut self, bound: usize) -> usize {
        usize::from(self.0.next().unwrap_or(0)) % bound
    }

    fn among<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn ty(&mut self) -> Type {
        self.among(&[I64, I64, I64, F64, F64, Bool])
    }

    fn value(&mut self, ty: Type) -> Value {
        let (small, special) = (self.below(41) as i64 - 20, self.below(3) == 0);
        let integers = [0, 0, 1, -1, 2, 8, 64, 1 << 62, i64::MIN, i64::MAX];
        let floats = [0.0, -0.0, 1e300, -1e19, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
        match ty {
            I64 => Value::I64(if special { self.among(&integers) } else { small }),
            F64 => Value::F64(if special { self.among(&floats) } else { small as f64 / 4.0 }),
            _ => Value::Bool(small % 2 == 0),
        }
    }

    fn block(&mut self, stack: &mut Vec<Type>, nesting: u32, most: usize) -> Vec<Word> {
        let mut words = Vec::new();
        for _ in 0..self.below(most) {
            let depth = stack.len();
            match self.below(if nesting == 0 { 9 } else { 13 }) {
                1 | 2 => {
                    let (name, takes) = self.among(SHUFFLES);
                    words.extend(
                        (takes <= depth && rearrange(name, 0, stack)).then_some(Word::Plain(name)),
                    );
                }
                3 if depth > 0 => {
                    let (name, place) = (self.among(&["pick", "roll", "bury"]), self.below(depth));
                    rearrange(name, place, stack);
                    words.push(Word::Indexed(name, place));
                }
                4..=8 if depth > 0 => self.operator(stack, &mut words),
                9.. => self.control(stack, nesting - 1, &mut words),
                _ => {
                    let ty = self.ty();
                    self.supply(ty, stack, &mut words);
                }
            }
        }
        words
    }

    /// Pushes a value of a type: mostly a copy, which no optimizer can fold.
    fn supply(&mut self, ty: Type, stack: &mut Vec<Type>, words: &mut Vec<Word>) {
        let places: Vec<usize> =
            (0..stack.len()).filter(|p| stack[stack.len() - 1 - p] == ty).collect();
        words.push(match self.below(3) {
            1.. if !places.is_empty() => Word::Indexed("pick", self.among(&places)),
            _ => Word::Literal(self.value(ty)),
        });
        stack.push(ty);
    }

    fn operator(&mut self, stack: &mut Vec<Type>, words: &mut Vec<Word>) {
        let ty = stack[stack.len() - 1];
        let (unary, binary, orders): (&[_], &[_], _) = match ty {
            I64 => (
                &[("neg", I64), ("abs", I64), ("not", I64), ("to_f64", F64)],
                &["+", "-", "*", "/", "%", "min", "max", "and", "or", "xor", "shl", "shr"],
                ORDERS,
            ),
            F64 => (
                &[
                    ("neg", F64),
                    ("abs", F64),
                    ("sqrt", F64),
                    ("floor", F64),
                    ("ceil", F64),
                    ("to_i64", I64),
                ],
                &["+", "-", "*", "/", "min", "max"],
                ORDERS,
            ),
            _ => (&[("not", Bool)], &["and", "or", "xor"], &ORDERS[..2]),
        };
        let (takes, (name, result)) = match self.below(8) {
            0 => (1, self.among(unary)),
            1 => (2, (self.among(orders), Bool)),
            _ => (2, (self.among(binary), ty)),
        };
        if takes == 2 && (!stack.ends_with(&[ty, ty]) || self.below(2) == 0) {
            self.supply(ty, stack, words);
        }
        stack.splice(stack.len() - takes.., [result]);
        words.push(Word::Plain(name));
    }

    /// Words that push a `bool`, which the caller takes off again.
    fn condition(&mut self, stack: &[Type], words: &mut Vec<Word>) {
        let (mut stack, ty) = (stack.to_vec(), self.ty());
        self.supply(ty, &mut stack, words);
        if ty == I64 && self.below(4) == 0 {
            let [divisor, zero] = [self.among(&[2, 4, 3]), 0].map(|n| Word::Literal(Value::I64(n)));
            words.extend([divisor, Word::Plain("%"), zero, Word::Plain(self.among(ORDERS))]);
        } else if ty != Bool {
            self.supply(ty, &mut stack, words);
            words.push(Word::Plain(self.among(ORDERS)));
        }
        words.extend((self.below(4) == 0).then_some(Word::Plain("not")));
    }

    /// A block from one shape to another.
    fn block_to(&mut self, from: &[Type], to: &[Type], nesting: u32) -> Vec<Word> {
        let mut stack = from.to_vec();
        let mut words = self.block(&mut stack, nesting, 6);
        while stack != to {
            let agreed = stack.iter().zip(to).take_while(|(a, b)| a == b).count();
            if agreed == to.len() {
                words.push(Word::Plain(
                    if agreed > 0 && stack[agreed - 1] == stack[agreed] && stack.len() == agreed + 1
                    {
                        "nip"
                    } else {
                        "drop"
                    },
                ));
                stack.pop();
                continue;
            }
            self.supply(to[agreed], &mut stack, &mut words);
            let place = stack.len() - 1 - agreed;
            rearrange("bury", place, &mut stack);
            words.push(Word::Indexed("bury", place));
        }
        words
    }

    fn control(&mut self, stack: &mut Vec<Type>, nesting: u32, words: &mut Vec<Word>) {
        let start = stack.clone();
        let number = |n: usize| Word::Literal(Value::I64(n as i64 - 1));
        let word = match self.below(7) {
            0..=2 => {
                self.condition(stack, words);
                let first = self.block(stack, nesting, 5);
                Word::If(first, self.block_to(&start, stack, nesting))
            }
            3 => {
                match self.below(4) {
                    0 => self.supply(I64, &mut start.clone(), words),
                    _ => words.push(number(self.below(6))),
                }
                Word::Times(self.block_to(&start, &start, nesting))
            }
            4 => {
                let mut condition = self.block(stack, nesting, 4);
                self.condition(stack, &mut condition);
                Word::While(condition, self.block_to(stack, &start, nesting))
            }
            5 => {
                words.push(number(self.below(6)));
                stack.push(I64);
                let body = Word::Dip(1, self.block_to(&start, &start, nesting));
                let condition = vec![Word::Plain("dup"), number(1), Word::Plain(">")];
                Word::While(condition, vec![body, number(2), Word::Plain("-")])
            }
            _ => {
                let aside = stack.split_off(self.below(start.len() + 1));
                let body = self.block(stack, nesting, 6);
                stack.extend(&aside);
                Word::Dip(aside.len(), body)
            }
        };
        words.push(word);
    }
}
