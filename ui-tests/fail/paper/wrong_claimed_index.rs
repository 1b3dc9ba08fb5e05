// The code needs two values, not one.
use typed_stack::paper::{Integer, compiler::*};
use typed_stack::shape::HList;

fn main() {
    let built = BSub7(Halt7::<i64>());
    let code: ExprRep7<HList![Integer]> = built;
    assert_eq!(compile_rep7(&code), [Instr::SubI]);
}
