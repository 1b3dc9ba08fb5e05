//! Lists of types, and `++` on them.

use crate::compose::Arguments;
use crate::shape::{HCons, HNil, Shape};

/// `r ++ s`
pub type Append<R, S> = <R as Types>::Append<S>;

/// `List Type`. Sealed.
///
/// `++` is a generic associated type, so rustc reduces `(a :: r) ++ s` without knowing `r` or `s`.
pub trait Types: Shape + Arguments<'static> {
    /// `Self ++ S`
    type Append<S: Types>: Types;
}

// [] ++ s = s
impl Types for HNil {
    type Append<S: Types> = S;
}

// (a :: r) ++ s = a :: (r ++ s)
impl<A: 'static, R: Types> Types for HCons<A, R> {
    type Append<S: Types> = HCons<A, Append<R, S>>;
}
