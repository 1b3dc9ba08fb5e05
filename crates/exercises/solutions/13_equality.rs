//! Chapter 9. Add a test for equality to the typed language. Its operands have any one type.

use typed_stack::{Stack, stack, stack_pat};

trait Code<Before> {
    type After;
    fn exec(&self, stack: Before) -> Self::After;
}

struct Compare;

impl<S, T: PartialEq> Code<Stack![...S, T, T]> for Compare {
    type After = Stack![...S, bool];

    fn exec(&self, stack_pat![...rest, a, b]: Stack![...S, T, T]) -> Self::After {
        stack![...rest, a == b]
    }
}

fn main() {
    assert_eq!(Compare.exec(stack!["kept", 3, 3]), stack!["kept", true]);
    assert_eq!(Compare.exec(stack![true, false]), stack![false]);
}
