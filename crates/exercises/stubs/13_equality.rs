//! Chapter 9. Add a test for equality to the typed language. Its operands have any one type.

use typed_stack::{Stack, stack, stack_pat};

trait Code<Before> {
    type After;
    fn exec(&self, stack: Before) -> Self::After;
}

struct Compare;

// Write the impl of `Code` for `Compare`.

fn main() {
    assert_eq!(Compare.exec(stack!["kept", 3, 3]), stack!["kept", true]);
    assert_eq!(Compare.exec(stack![true, false]), stack![false]);
}

// Hint: the impl is generic in the rest of the stack, and in the type of the operands.
