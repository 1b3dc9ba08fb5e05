// The right child of `B1` takes one value.
use typed_stack::paper::compiler::*;

fn main() {
    let code = B1(Ret6(3_i64), Sub6::<i64>());
    assert_eq!(abs6(&code)(halt()), -1);
}
