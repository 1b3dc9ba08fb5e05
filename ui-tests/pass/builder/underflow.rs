use typed_stack::{Program, Stack, word};

fn main() {
    let p = Program::<Stack![i64]>::new().then(word::Dup).then(word::Mul).then(word::Neg);
    assert_eq!(p.call(3), -9);
}
