use typed_stack::paper::{Integer, compiler::*};
use typed_stack::stack;

fn main() {
    let (m, n) = (Integer::from(3), Integer::from(4));
    assert_eq!(exec7(&BSub7(Halt7()), stack![m, n]), m - n);
}
