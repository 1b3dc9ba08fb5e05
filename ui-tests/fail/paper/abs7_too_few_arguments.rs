// After one argument there is still a function, not a result.
use typed_stack::paper::{Integer, compiler::*};

fn main() {
    let n = Integer::from(3_i64);
    let result: Integer = abs7(&BSub7(Halt7::<i64>()))(n);
    assert_eq!(result, 0);
}
