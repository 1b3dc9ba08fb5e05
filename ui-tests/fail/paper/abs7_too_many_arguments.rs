// The function takes two arguments.
use typed_stack::compose::apply_all;
use typed_stack::paper::{Integer, compiler::*};
use typed_stack::shape::hlist;

fn main() {
    let n = Integer::from(3_i64);
    let result: Integer = apply_all(abs7(&BSub7(Halt7::<i64>())), hlist![n, n, n]);
    assert_eq!(result, 0);
}
