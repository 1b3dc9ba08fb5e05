// append7 (BRet7 n k) y = BRet7 n (append7 k y)
use typed_stack::paper::Integer;
use typed_stack::paper::compiler::structural::*;
use typed_stack::shape::HList;

fn right<R: Types, S: Types>(
    BRet7(n, k): BRet7<impl ExprRep7<R = HList![Integer, ...R]>>,
    y: impl ExprRep7<R = HList![Integer, ...S]>,
) -> impl ExprRep7<R = Append<R, S>> {
    BRet7(n, k.append7(y))
}

fn wrong<R: Types, S: Types>(
    BRet7(n, k): BRet7<impl ExprRep7<R = HList![Integer, ...R]>>,
    y: impl ExprRep7<R = HList![Integer, ...S]>,
) -> impl ExprRep7<R = Append<R, S>> {
    let _ = y;
    BRet7(n, k)
}

fn main() {
    assert_eq!(right(BRet7(3, Halt7), BRet7(4, BSub7(Halt7))).abs7(), -1);
}
