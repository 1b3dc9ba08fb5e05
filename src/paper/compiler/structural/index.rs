//! Lists of types, and `++` on them.

use std::marker::PhantomData;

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

    /// The proof that `(Self ++ S) ++ T` is `Self ++ (S ++ T)`, for all three lists.
    ///
    /// Two indices are equal if whatever has the one also has the other. So the proof is a function
    /// that gives any value the other index, and changes nothing else. See [`Family`].
    fn reassociate<F: Family, S: Types, T: Types>(
        x: F::Of<Append<Self::Append<S>, T>>,
    ) -> F::Of<Self::Append<Append<S, T>>>;
}

/// A type for each list of types: `List Type -> Type`.
///
/// ```
/// use typed_stack::paper::compiler::structural::{Append, Family, Types};
///
/// struct Many;
///
/// impl Family for Many {
///     type Of<R: Types> = Vec<R>;
/// }
///
/// fn rebracket<R: Types, S: Types, T: Types>(
///     stacks: Vec<Append<Append<R, S>, T>>,
/// ) -> Vec<Append<R, Append<S, T>>> {
///     R::reassociate::<Many, S, T>(stacks)
/// }
/// ```
pub trait Family {
    /// The type at the index `R`.
    type Of<R: Types>;
}

/// `λ r. F (a :: r)`
struct AfterFirst<F, A>(PhantomData<(F, A)>);

impl<F: Family, A: 'static> Family for AfterFirst<F, A> {
    type Of<R: Types> = F::Of<HCons<A, R>>;
}

// [] ++ s = s
impl Types for HNil {
    type Append<S: Types> = S;

    // Both sides reduce to `s ++ t`.
    fn reassociate<F: Family, S: Types, T: Types>(x: F::Of<Append<S, T>>) -> F::Of<Append<S, T>> {
        x
    }
}

// (a :: r) ++ s = a :: (r ++ s)
impl<A: 'static, R: Types> Types for HCons<A, R> {
    type Append<S: Types> = HCons<A, Append<R, S>>;

    // Both sides reduce to `a :: …`, and the rest is the hypothesis for `r`.
    fn reassociate<F: Family, S: Types, T: Types>(
        x: F::Of<Append<Self::Append<S>, T>>,
    ) -> F::Of<Self::Append<Append<S, T>>> {
        R::reassociate::<AfterFirst<F, A>, S, T>(x)
    }
}
