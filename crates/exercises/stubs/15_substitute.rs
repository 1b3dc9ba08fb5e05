//! Put the expression `by` in the place of every `Input` of `e`, and change nothing else.
//!
//! With typewit, `is.project::<F>()` turns a `TypeEq<A, B>` into one for `F` of `A` and `F` of `B`, and
//! `typewit::type_fn! { struct F; impl<T> T => Vec<T> }` declares such an `F`.

use given::gadt::Expr;

pub fn substitute<T: Copy>(e: &Expr<T>, by: &Expr<i64>) -> Expr<T> {
    todo!()
}
