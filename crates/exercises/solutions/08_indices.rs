//! Chapter 5. Give each piece of linear code its index.

use typed_stack::paper::{Integer, compiler::*};
use typed_stack::shape::HList;

fn main() {
    let _: ExprRep7<HList![Integer, Integer, Integer]> = BSub7(BSub7(Halt7()));
    let _: ExprRep7<HList![Integer, Integer]> = BRet7(1, BSub7(BSub7(Halt7())));
    let _: ExprRep7<HList![Integer, Integer]> = BSub7(BRet7(1, BSub7(Halt7())));
}
