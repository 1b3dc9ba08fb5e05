use typed_stack::paper::compiler::*;

fn main() {
    let code = B1(Ret6(3), B2(Ret6(4_i64), Sub6()));
    assert_eq!(abs6(&code)(halt()), -1);
}
