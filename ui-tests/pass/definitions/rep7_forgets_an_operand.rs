use typed_stack::paper::Integer;
use typed_stack::paper::compiler::structural::*;
use typed_stack::shape::HList;

fn right(Diff(e, f): Diff<impl Expr, impl Expr>) -> impl ExprRep7<R = HList![]> {
    e.rep7().append7(f.rep7().append7(BSub7(Halt7)))
}

fn main() {
    assert_eq!(right(Diff(Lit(3), Lit(4))).abs7(), Integer::from(-1));
}
