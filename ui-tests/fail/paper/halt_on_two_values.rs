// The paper's [Push 3, Push 4] ends with two values.
use typed_stack::paper::compiler::*;

fn main() {
    let code = BRet7(3, BRet7(4, Halt7()));
    assert_eq!(abs7(&code), -1);
}
