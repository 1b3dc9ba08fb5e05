//! The machine that one writes first: tagged values on a `Vec`, and a check at every pop. It has
//! just the words that the workloads use.

use typed_stack::Value::{self, Bool, F64, I64};

#[derive(Clone, Copy)]
enum Op {
    Push(Value),
    Drop,
    Pick(usize),
    Roll(usize),
    Bury(usize),
    Unary(fn(Value) -> Value),
    Binary(fn(Value, Value) -> Value),
    SetAside,
    TakeBack,
    Jump(usize),
    JumpUnless(usize),
    /// Counts down the value that is set aside, or drops it and jumps.
    CountOrJump(usize),
}

pub struct VecMachine {
    ops: Vec<Op>,
    stack: Vec<Value>,
    aside: Vec<Value>,
}

impl VecMachine {
    /// Takes text as `Code` prints it.
    pub fn new(text: &str) -> Self {
        let mut ops = Vec::new();
        block(&mut text.split_once(" ) ").unwrap().1.split(' ').peekable(), &mut ops);
        Self { ops, stack: Vec::new(), aside: Vec::new() }
    }

    pub fn call_for_float(&mut self, args: &[Value]) -> f64 {
        let F64(result) = self.call(args) else { panic!("not a float") };
        result
    }

    pub fn call(&mut self, args: &[Value]) -> Value {
        let Self { ops, stack, aside } = self;
        stack.extend(args);
        let mut next = 0;
        while let Some(&op) = ops.get(next) {
            next += 1;
            let depth = stack.len();
            match op {
                Op::Push(value) => stack.push(value),
                Op::Drop => stack.truncate(depth - 1),
                Op::Pick(place) => stack.push(stack[depth - 1 - place]),
                Op::Roll(place) => (depth - place..depth).for_each(|at| stack.swap(at - 1, at)),
                Op::Bury(place) => {
                    (1..=place).for_each(|up| stack.swap(depth - up, depth - up - 1))
                }
                Op::Unary(f) => stack[depth - 1] = f(stack[depth - 1]),
                Op::Binary(f) => stack[depth - 2] = f(stack[depth - 2], stack.pop().unwrap()),
                Op::SetAside => aside.push(stack.pop().unwrap()),
                Op::TakeBack => stack.push(aside.pop().unwrap()),
                Op::Jump(target) => next = target,
                Op::JumpUnless(target) if stack.pop().unwrap() == Bool(false) => next = target,
                Op::JumpUnless(_) => {}
                Op::CountOrJump(target) => match aside.pop() {
                    Some(I64(turns @ 1..)) => aside.push(I64(turns - 1)),
                    _ => next = target,
                },
            }
        }
        stack.pop().unwrap()
    }
}

type Words<'a> = std::iter::Peekable<std::str::Split<'a, char>>;

fn block(words: &mut Words<'_>, ops: &mut Vec<Op>) {
    while let Some(word) = words.next().filter(|&word| word != "}") {
        let (name, index) =
            word.strip_suffix(')').and_then(|w| w.split_once('(')).unwrap_or((word, "1"));
        let (index, start) = (index.parse().unwrap(), ops.len());
        match name {
            "{" | "do" => {}
            "if" => {
                let skip = guarded_block(words, ops);
                ops.push(Op::Drop);
                let end_of_then = ops.len() - 1;
                ops[skip] = Op::JumpUnless(ops.len());
                if words.next_if_eq(&"else").is_some() {
                    block(words, ops);
                }
                ops[end_of_then] = Op::Jump(ops.len());
            }
            "while" => {
                block(words, ops);
                let exit = guarded_block(words, ops);
                ops.push(Op::Jump(start));
                ops[exit] = Op::JumpUnless(ops.len());
            }
            "times" => {
                ops.push(Op::SetAside);
                let exit = guarded_block(words, ops);
                ops.push(Op::Jump(exit));
                ops[exit] = Op::CountOrJump(ops.len());
            }
            "dip" => {
                ops.extend(vec![Op::SetAside; index]);
                block(words, ops);
                ops.extend(vec![Op::TakeBack; index]);
            }
            _ => ops.extend(plain_word(name, index)),
        }
    }
}

/// Leaves room for a jump over the block, and returns its place.
fn guarded_block(words: &mut Words<'_>, ops: &mut Vec<Op>) -> usize {
    let place = ops.len();
    ops.push(Op::Jump(0));
    block(words, ops);
    place
}

macro_rules! binary {
    ($($Type:ident)|+, |$a:ident, $b:ident| $result:expr) => {
        Op::Binary(|a, b| match (a, b) {
            $(($Type($a), $Type($b)) => Value::from($result),)+
            _ => panic!("type mismatch"),
        })
    };
}

macro_rules! unary {
    ($Type:ident, |$a:ident| $result:expr) => {
        Op::Unary(
            |a| if let $Type($a) = a { Value::from($result) } else { panic!("type mismatch") },
        )
    };
}

fn plain_word(name: &str, index: usize) -> Vec<Op> {
    vec![match name {
        "2dup" => return vec![Op::Pick(1); 2],
        "2drop" => return vec![Op::Drop; 2],
        "nip" => return vec![Op::Roll(1), Op::Drop],
        "tuck" => return vec![Op::Pick(0), Op::Bury(2)],
        "drop" => Op::Drop,
        "dup" => Op::Pick(0),
        "over" | "pick" => Op::Pick(index),
        "swap" | "roll" => Op::Roll(index),
        "rot" => Op::Roll(2),
        "bury" => Op::Bury(index),
        "+" => binary!(I64 | F64, |a, b| a + b),
        "-" => binary!(I64 | F64, |a, b| a - b),
        "*" => binary!(I64 | F64, |a, b| a * b),
        "/" => binary!(I64 | F64, |a, b| a / b),
        "%" => binary!(I64, |a, b| a % b),
        "min" => binary!(F64, |a, b| a.min(b)),
        "max" => binary!(F64, |a, b| a.max(b)),
        "==" => binary!(I64, |a, b| a == b),
        "!=" => binary!(I64, |a, b| a != b),
        "<" => binary!(I64 | F64, |a, b| a < b),
        "<=" => binary!(I64 | F64, |a, b| a <= b),
        ">" => binary!(I64 | F64, |a, b| a > b),
        ">=" => binary!(I64 | F64, |a, b| a >= b),
        "and" => binary!(I64 | Bool, |a, b| a & b),
        "xor" => binary!(I64 | Bool, |a, b| a ^ b),
        "shl" => binary!(I64, |a, b| a << b),
        "shr" => binary!(I64, |a, b| a >> b),
        "neg" => unary!(F64, |a| -a),
        "to_f64" => unary!(I64, |a| a as f64),
        "to_i64" => unary!(F64, |a| a as i64),
        literal => Op::Push(literal.parse().unwrap()),
    }]
}
