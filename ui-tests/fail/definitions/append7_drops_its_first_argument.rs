// append7 (BSub7 k) y = BSub7 (append7 k y)
use typed_stack::paper::Integer;
use typed_stack::paper::compiler::structural::*;
use typed_stack::shape::HList;

fn right<R: Types, S: Types>(
    BSub7(k): BSub7<impl ExprRep7<R = HList![Integer, ...R]>>,
    y: impl ExprRep7<R = HList![Integer, ...S]>,
) -> impl ExprRep7<R = Append<HList![Integer, Integer, ...R], S>> {
    BSub7(k.append7(y))
}

fn wrong<R: Types, S: Types>(
    BSub7(k): BSub7<impl ExprRep7<R = HList![Integer, ...R]>>,
    y: impl ExprRep7<R = HList![Integer, ...S]>,
) -> impl ExprRep7<R = Append<HList![Integer, Integer, ...R], S>> {
    let _ = k;
    BSub7(y)
}

fn main() {
    assert_eq!(right(BSub7(Halt7), Halt7).abs7()(4.into())(3.into()), -1);
}
