//! Write a type checker from `Untyped` to `Typed`, which returns `None` for an ill-typed expression.
//!
//! `Expr` has no `Equal`, so say it with what there is. How depends on the type of the operands.

use given::gadt::{Expr, Typed, Untyped};
use typewit::TypeEq;

pub fn check(e: &Untyped) -> Option<Typed> {
    todo!()
}
