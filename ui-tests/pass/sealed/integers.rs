use typed_stack::paper::{Integer, compiler::*};
use typed_stack::shape::HList;

fn main() {
    let code: ExprRep7<HList![Integer]> = BRet7(4, BSub7(Halt7()));
    assert_eq!(abs7(&code)(3.into()), -1);
}
