//! Chapter 5. Give each piece of linear code its index.

use typed_stack::paper::{Integer, compiler::*};
use typed_stack::shape::HList;

fn main() {
    let _: ExprRep7<HList![]> = BSub7(BSub7(Halt7()));
    let _: ExprRep7<HList![]> = BRet7(1, BSub7(BSub7(Halt7())));
    let _: ExprRep7<HList![]> = BSub7(BRet7(1, BSub7(Halt7())));
}

// Hint: start from `Halt7`, which needs one `Integer`, and work outwards.
