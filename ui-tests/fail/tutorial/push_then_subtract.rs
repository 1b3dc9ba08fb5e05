use typed_stack::paper::compiler::*;

fn main() {
    let code = BRet7(3, BSub7(Halt7()));
    assert_eq!(exec7(&code, typed_stack::stack![]), 7);
}
