//! The shuffles and the operators of the reference interpreter.

use typed_stack::Value::{self, Bool, F64, I64};

use super::reference::Failure;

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

pub fn operate(name: &str, stack: &mut Vec<Value>) -> Result<(), Failure> {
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
        ("round", F64(x)) => F64(x.round()),
        ("trunc", F64(x)) => F64(x.trunc()),
        ("sin", F64(x)) => F64(x.sin()),
        ("cos", F64(x)) => F64(x.cos()),
        ("tan", F64(x)) => F64(x.tan()),
        ("exp", F64(x)) => F64(x.exp()),
        ("ln", F64(x)) => F64(x.ln()),
        ("log10", F64(x)) => F64(x.log10()),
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
        "+" | "wrapping_add" => a + b,
        "-" | "wrapping_sub" => a - b,
        "*" | "wrapping_mul" => a * b,
        "min" => a.min(b),
        "max" => a.max(b),
        "and" => a & b,
        "or" => a | b,
        "xor" => a ^ b,
        "shl" => a << (b & 63),
        "shr" => a >> (b & 63),
        "rotl" => a << (b & 63) | (a & i128::from(u64::MAX)) >> (64 - (b & 63)),
        "rotr" => return integers("rotl", a as i64, (-b & 63) as i64),
        _ => panic!("`{name}` on integers"),
    } as i64)
}

fn floats(name: &str, x: f64, y: f64) -> f64 {
    match name {
        "+" => x + y,
        "-" => x - y,
        "*" => x * y,
        "/" => x / y,
        "%" => x % y,
        "pow" => x.powf(y),
        "min" | "max" if x.is_nan() || y.is_nan() => f64::NAN,
        "min" => std::cmp::min_by(x, y, f64::total_cmp),
        "max" => std::cmp::max_by(x, y, f64::total_cmp),
        _ => panic!("`{name}` on floats"),
    }
}

/// Whether the exact result is another than the one that wraps.
pub fn loses_a_value(name: &str, stack: &[Value]) -> bool {
    let exact = match (name, stack) {
        ("to_i64", &[.., F64(x)]) if x.is_nan() => return true,
        ("to_i64", &[.., F64(x)]) => x as i128,
        ("neg" | "abs", &[.., I64(a)]) => -i128::from(a),
        ("+", &[.., I64(a), I64(b)]) => i128::from(a) + i128::from(b),
        ("-", &[.., I64(a), I64(b)]) => i128::from(a) - i128::from(b),
        ("*", &[.., I64(a), I64(b)]) => i128::from(a) * i128::from(b),
        ("shl", &[.., I64(a), I64(b @ 0..64)]) => i128::from(a) << b,
        ("shr", &[.., I64(0..64)]) => return false,
        ("shl" | "shr", _) => return true,
        _ => return false,
    };
    i64::try_from(exact).is_err()
}
