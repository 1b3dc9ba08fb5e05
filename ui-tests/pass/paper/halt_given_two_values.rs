use typed_stack::paper::{Integer, compiler::*};
use typed_stack::stack;

fn main() {
    let n = Integer::from(3);
    assert_eq!(exec7(&Halt7::<i64>(), stack![n]), n);
}
