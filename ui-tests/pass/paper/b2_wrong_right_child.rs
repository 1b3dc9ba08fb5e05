use typed_stack::paper::compiler::*;

fn main() {
    let code = B2(Ret6(4_i64), Sub6());
    assert_eq!(abs6(&code)(halt())(3.into()), -1);
}
