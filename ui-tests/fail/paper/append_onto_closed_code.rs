// The second code has no use for the first one's result.
use typed_stack::paper::compiler::*;

fn main() {
    let code = append7(BRet7(3, Halt7()), BRet7(4, Halt7()));
    assert_eq!(abs7(&code), -1);
}
