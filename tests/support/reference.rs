//! The text language as a tree, with the plainest interpreter there is. It shares no code with the
//! library.

use typed_stack::Value::{self, Bool, F64, I64};

pub enum Word {
    Literal(Value),
    Plain(&'static str),
    Indexed(&'static str, usize),
    If(Vec<Word>, Vec<Word>),
    While(Vec<Word>, Vec<Word>),
    Times(Vec<Word>),
    Dip(usize, Vec<Word>),
}

pub fn text(words: &[Word]) -> String {
    let word = |word: &Word| match word {
        Word::Literal(value) => value.to_string(),
        Word::Plain(name) => name.to_string(),
        Word::Indexed(name, n) => format!("{name}({n})"),
        Word::If(a, b) => format!("if {{ {} }} else {{ {} }}", text(a), text(b)),
        Word::While(a, b) => format!("while {{ {} }} do {{ {} }}", text(a), text(b)),
        Word::Times(body) => format!("times {{ {} }}", text(body)),
        Word::Dip(n, body) => format!("dip({n}) {{ {} }}", text(body)),
    };
    words.iter().map(word).collect::<Vec<_>>().join(" ")
}

fn count(words: &[Word]) -> usize {
    let inside = |word: &Word| match word {
        Word::If(a, b) | Word::While(a, b) => count(a) + count(b),
        Word::Times(body) | Word::Dip(_, body) => count(body),
        _ => 0,
    };
    words.len() + words.iter().map(inside).sum::<usize>()
}

#[derive(Debug, PartialEq)]
pub enum Failure {
    Zero,
    Overflow,
    Fuel,
}

/// A failure comes with the index of its word.
pub fn run(words: &[Word], args: &[Value], mut fuel: u64) -> Result<Vec<Value>, (Failure, usize)> {
    let mut stack = args.to_vec();
    block(words, 0, &mut stack, &mut fuel).map(|()| stack)
}

fn block(
    words: &[Word],
    mut index: usize,
    stack: &mut Vec<Value>,
    fuel: &mut u64,
) -> Result<(), (Failure, usize)> {
    for word in words {
        let burn = |fuel: &u64| fuel.checked_sub(1).ok_or((Failure::Fuel, index));
        match word {
            Word::Literal(value) => stack.push(*value),
            Word::Plain(name) if rearrange(name, 0, stack) => {}
            Word::Plain(name) => operate(name, stack).map_err(|failure| (failure, index))?,
            Word::Indexed(name, n) => assert!(rearrange(name, *n, stack)),
            Word::If(a, b) => match stack.pop() {
                Some(Bool(true)) => block(a, index + 1, stack, fuel)?,
                _ => block(b, index + 1 + count(a), stack, fuel)?,
            },
            Word::While(condition, body) => loop {
                block(condition, index + 1, stack, fuel)?;
                if stack.pop() == Some(Bool(false)) {
                    break;
                }
                *fuel = burn(fuel)?;
                block(body, index + 1 + count(condition), stack, fuel)?;
            },
            Word::Times(body) => {
                let Some(I64(turns)) = stack.pop() else { panic!("no count") };
                for _ in 0..turns {
                    *fuel = burn(fuel)?;
                    block(body, index + 1, stack, fuel)?;
                }
            }
            Word::Dip(n, body) => {
                let aside = stack.split_off(stack.len() - n);
                block(body, index + 1, stack, fuel)?;
                stack.extend(aside);
            }
        }
        index += count(std::slice::from_ref(word));
    }
    Ok(())
}

/// Runs a stack word, each by way of `pick`, `roll` and `drop`. False if the name is another's.
pub fn rearrange<T: Copy>(name: &str, n: usize, stack: &mut Vec<T>) -> bool {
    let steps: &[(&str, usize)] = match name {
        "pick" | "roll" | "bury" | "drop" => &[(name, n)],
        "dup" => &[("pick", 0)],
        "over" => &[("pick", 1)],
        "swap" => &[("roll", 1)],
        "rot" => &[("roll", 2)],
        "nip" => &[("roll", 1), ("drop", 0)],
        "tuck" => &[("roll", 1), ("pick", 1)],
        "2dup" => &[("pick", 1); 2],
        "2drop" => &[("drop", 0); 2],
        "2swap" => &[("roll", 3); 2],
        "2over" => &[("pick", 3); 2],
        _ => return false,
    };
    for &(step, n) in steps {
        let (top, far) = (stack.len() - 1, stack.len() - 1 - n);
        let value = if step == "pick" {
            stack[far]
        } else {
            stack.remove(if step == "bury" { top } else { far })
        };
        match step {
            "bury" => stack.insert(far, value),
            "drop" => {}
            _ => stack.push(value),
        }
    }
    true
}

fn operate(name: &str, stack: &mut Vec<Value>) -> Result<(), Failure> {
    let result = match (name, stack.pop().unwrap()) {
        ("neg", I64(a)) => I64(a.wrapping_neg()),
        ("neg", F64(x)) => F64(-x),
        ("abs", I64(a)) => I64(a.wrapping_abs()),
        ("abs", F64(x)) => F64(x.abs()),
        ("not", I64(a)) => I64(!a),
        ("not", Bool(p)) => Bool(!p),
        ("sqrt", F64(x)) => F64(x.sqrt()),
        ("floor", F64(x)) => F64(x.floor()),
        ("ceil", F64(x)) => F64(x.ceil()),
        ("to_f64", I64(a)) => F64(a as f64),
        ("to_i64", F64(x)) => I64(x as i64),
        (_, upper) => match (stack.pop().unwrap(), upper) {
            (I64(a), I64(b)) => {
                compare(name, a, b).map_or_else(|| integers(name, a, b).map(I64), Ok)?
            }
            (F64(x), F64(y)) => compare(name, x, y).unwrap_or_else(|| F64(floats(name, x, y))),
            (Bool(p), Bool(q)) => compare(name, p, q)
                .unwrap_or_else(|| Bool(integers(name, p.into(), q.into()) == Ok(1))),
            operands => panic!("`{name}` on {operands:?}"),
        },
    };
    stack.push(result);
    Ok(())
}

fn compare<T: PartialOrd>(name: &str, a: T, b: T) -> Option<Value> {
    Some(Bool(match name {
        "==" => a == b,
        "!=" => a != b,
        "<" => a < b,
        "<=" => a <= b,
        ">" => a > b,
        ">=" => a >= b,
        _ => return None,
    }))
}

fn integers(name: &str, a: i64, b: i64) -> Result<i64, Failure> {
    let (a, b) = (i128::from(a), i128::from(b));
    Ok(match name {
        "/" | "%" if b == 0 => return Err(Failure::Zero),
        "/" => return i64::try_from(a / b).or(Err(Failure::Overflow)),
        "%" => a % b,
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "min" => a.min(b),
        "max" => a.max(b),
        "and" => a & b,
        "or" => a | b,
        "xor" => a ^ b,
        "shl" => a << (b & 63),
        "shr" => a >> (b & 63),
        _ => panic!("`{name}` on integers"),
    } as i64)
}

fn floats(name: &str, x: f64, y: f64) -> f64 {
    match name {
        "+" => x + y,
        "-" => x - y,
        "*" => x * y,
        "/" => x / y,
        "min" | "max" if x.is_nan() || y.is_nan() => f64::NAN,
        "min" => std::cmp::min_by(x, y, f64::total_cmp),
        "max" => std::cmp::max_by(x, y, f64::total_cmp),
        _ => panic!("`{name}` on floats"),
    }
}
