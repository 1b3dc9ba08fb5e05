// The right child of `B2` takes two values.
use typed_stack::paper::compiler::*;

fn main() {
    let code = B2(Ret6(4_i64), Ret6(5_i64));
    assert_eq!(abs6(&code)(halt())(3.into()), -1);
}
