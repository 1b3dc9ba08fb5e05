use typed_stack::compose::Arrow;
use typed_stack::paper::Integer;
use typed_stack::paper::compiler::structural::*;
use typed_stack::shape::HList;

fn right<R: Types>(BRet7(n, k): BRet7<impl ExprRep7<R = HList![Integer, ...R]>>) -> Arrow<R, Integer> {
    k.abs7()(n.into())
}

fn main() {
    assert_eq!(right(BRet7(3, Halt7)), 3);
}
