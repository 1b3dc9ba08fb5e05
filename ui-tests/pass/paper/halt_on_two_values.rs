use typed_stack::paper::compiler::*;

fn main() {
    let code = BRet7(3, BRet7(4, BSub7(Halt7())));
    assert_eq!(abs7(&code), -1);
}
