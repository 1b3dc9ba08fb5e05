//! The witness of chapter 11, with refl and transport and nothing else.

use std::marker::PhantomData;

use typewit::{TypeEq, TypeFn};

/// A function from types to types.
pub trait Family {
    /// Its result for `T`.
    type Of<T>;
}

/// Evidence that `A` is `B`.
pub struct Is<A, B>(TypeEq<A, B>);

impl<A> Is<A, A> {
    /// Every type is itself.
    pub const REFL: Self = Is(TypeEq::NEW);
}

impl<A, B> Is<A, B> {
    /// Whatever holds of `A` holds of `B`.
    pub fn transport<F: Family>(self, x: F::Of<A>) -> F::Of<B> {
        self.0.project::<AsTypeFn<F>>().to_right(x)
    }
}

struct AsTypeFn<F>(PhantomData<F>);

impl<F: Family, T> TypeFn<T> for AsTypeFn<F> {
    type Output = F::Of<T>;
}
