// The builder checks as the macro does.
use typed_stack::{Program, Stack, word};

fn main() {
    let p = Program::<Stack![i64]>::new().then(word::Mul).then(word::Neg);
    assert_eq!(p.call(3), -9);
}
