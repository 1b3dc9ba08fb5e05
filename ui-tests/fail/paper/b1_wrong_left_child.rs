// The left child of `B1` takes no value.
use typed_stack::paper::compiler::*;

fn main() {
    let code = B1(Sub6::<i64>(), B2(Ret6(4_i64), Sub6()));
    assert_eq!(abs6(&code)(halt()), -1);
}
