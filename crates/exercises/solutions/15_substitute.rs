//! Put the expression `by` in the place of every `Input` of `e`, and change nothing else.
//!
//! With typewit, `is.project::<F>()` turns a `TypeEq<A, B>` into one for `F` of `A` and `F` of `B`, and
//! `typewit::type_fn! { struct F; impl<T> T => Vec<T> }` declares such an `F`.

use given::gadt::Expr;

pub fn substitute<T: Copy>(e: &Expr<T>, by: &Expr<i64>) -> Expr<T> {
    typewit::type_fn! { struct ExprOf; impl<T> T => Expr<T> }

    let in_both = |both: &[Expr<i64>; 2]| Box::new(both.each_ref().map(|e| substitute(e, by)));
    match e {
        Expr::Input(is) => is.project::<ExprOf>().to_left(by.clone()),
        Expr::Lit(value) => Expr::Lit(*value),
        Expr::Diff(is, both) => Expr::Diff(*is, in_both(both)),
        Expr::Below(is, both) => Expr::Below(*is, in_both(both)),
        Expr::If(parts) => {
            let (test, yes, no) = &**parts;
            Expr::If(Box::new((substitute(test, by), substitute(yes, by), substitute(no, by))))
        }
    }
}
