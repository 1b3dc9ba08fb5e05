// A type of our own in a parameter does not open the trait.
use typed_stack::paper::{Integer, compiler::*};
use typed_stack::shape::HList;

struct Mine;

impl Integers<Mine> for HList![Integer] {
    type Bare = HList![];
    fn into_vec(self) -> Vec<Integer<Mine>> { Vec::new() }
}

fn main() {
    let code: ExprRep7<HList![Integer]> = BRet7(4, BSub7(Halt7()));
    assert_eq!(abs7(&code)(3.into()), -1);
}
