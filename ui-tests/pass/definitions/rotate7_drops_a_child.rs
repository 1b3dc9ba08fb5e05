use typed_stack::paper::Integer;
use typed_stack::paper::compiler::structural::*;
use typed_stack::shape::HList;

fn right(
    B2(x, y): B2<impl ExprRep6<R = HList![]>, impl ExprRep6<R = HList![Integer, Integer]>>,
) -> impl ExprRep7<R = HList![Integer]> {
    x.rotate7().append7(y.rotate7())
}

fn main() {
    assert_eq!(right(B2(Ret6(4), Sub6)).abs7()(3.into()), -1);
}
