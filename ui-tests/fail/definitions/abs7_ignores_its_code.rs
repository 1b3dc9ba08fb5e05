// abs7 (BRet7 n k) = ret n (abs7 k)
use typed_stack::compose::Arrow;
use typed_stack::paper::Integer;
use typed_stack::paper::compiler::structural::*;
use typed_stack::shape::HList;

fn right<R: Types>(BRet7(n, k): BRet7<impl ExprRep7<R = HList![Integer, ...R]>>) -> Arrow<R, Integer> {
    k.abs7()(n.into())
}

fn wrong<R: Types>(BRet7(n, k): BRet7<impl ExprRep7<R = HList![Integer, ...R]>>) -> Arrow<R, Integer> {
    let _ = k;
    Integer::from(n)
}

fn main() {
    assert_eq!(right(BRet7(3, Halt7)), 3);
}
