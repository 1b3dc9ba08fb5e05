//! Cutting and indexing a shape by a typenum.

use core::ops::Sub;

use typenum::{B1, Sub1, U0, UInt};

use super::sealed::Sealed;
use super::{HCons, HNil};
use crate::seal::seal;

/// The top `N` values of `S`.
pub type Prefix<S, N> = <S as Split<N>>::Prefix;

/// What lies under the top `N` values of `S`.
pub type Suffix<S, N> = <S as Split<N>>::Suffix;

/// The type `N` places below the top of `S`.
pub type At<S, N> = <S as Index<N>>::Output;

/// A stack of at least `N` values, cut below the top `N`. Sealed.
#[diagnostic::on_unimplemented(message = "stack underflow: the stack is too short to cut there")]
pub trait Split<N>: Sealed {
    /// The top `N` values.
    type Prefix;
    /// The values under them.
    type Suffix;

    /// Makes the cut; `prefix + suffix` undoes it.
    fn split(self) -> (Self::Prefix, Self::Suffix);

    seal!(trait);
}

impl<S: Sealed> Split<U0> for S {
    type Prefix = HNil;
    type Suffix = S;

    #[inline]
    fn split(self) -> (HNil, S) {
        (HNil, self)
    }

    seal!(impl);
}

// `UInt<_, _>` is any typenum but zero, and `Sub1` is the one before it.
impl<Top, Rest, U, B> Split<UInt<U, B>> for HCons<Top, Rest>
where
    UInt<U, B>: Sub<B1>,
    Rest: Split<Sub1<UInt<U, B>>>,
{
    type Prefix = HCons<Top, Rest::Prefix>;
    type Suffix = Rest::Suffix;

    #[inline]
    fn split(self) -> (Self::Prefix, Self::Suffix) {
        let (prefix, suffix) = self.tail.split();
        (HCons { head: self.head, tail: prefix }, suffix)
    }

    seal!(impl);
}

/// A stack with a value `N` places below its top. Sealed.
#[diagnostic::on_unimplemented(message = "stack underflow: the stack has no value that deep")]
pub trait Index<N>: Sealed {
    /// The type of that value.
    type Output;

    /// Borrows it.
    fn at(&self) -> &Self::Output;

    seal!(trait);
}

impl<Top, Rest> Index<U0> for HCons<Top, Rest> {
    type Output = Top;

    #[inline]
    fn at(&self) -> &Top {
        &self.head
    }

    seal!(impl);
}

impl<Top, Rest, U, B> Index<UInt<U, B>> for HCons<Top, Rest>
where
    UInt<U, B>: Sub<B1>,
    Rest: Index<Sub1<UInt<U, B>>>,
{
    type Output = Rest::Output;

    #[inline]
    fn at(&self) -> &Self::Output {
        self.tail.at()
    }

    seal!(impl);
}
