//! Following names and labels: which one a word means, and whether a name still holds its value.

use frunk::indices::{Here, There};

use super::Checker;
use crate::shape::HCons;
use crate::word::rules::liveness::{Held, Pins, Status};
use crate::word::{
    ApplyMut, ApplyRef, At, AtUnchecked, BreakTo, ContinueTo, Get, Len, Move, Put, Set,
};

/// The name or label `It`, which stands for `T`.
///
/// A macro cannot tell whether two identifiers of one spelling are the same under hygiene, and
/// rustc can. So each such binding is also a Rust variable that holds one of these, and a use is
/// that variable. `Index` counts from the outermost name at a binding, and from the innermost at a use.
pub struct Meant<It, T, Index>(Checker<(It, T, Index)>);

impl<It, T, Index> Clone for Meant<It, T, Index> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<It, T, Index> Copy for Meant<It, T, Index> {}

type NamelessLen<N> = Len<(), (), N>;

pub trait Minus<Other> {
    type Rest;
}

impl<Index> Minus<Here> for Index {
    type Rest = Index;
}

impl<Index: Minus<Other>, Other> Minus<There<Other>> for There<Index> {
    type Rest = Index::Rest;
}

impl<It, T, Index> Meant<It, T, Index> {
    #[inline]
    pub const fn new(_: Checker<T>) -> Self {
        Self(Checker::NEW)
    }

    /// This binding as a use of it sees it, where the innermost binding is at `Last`.
    #[inline]
    pub const fn seen_from<Last: Minus<Index>>(self) -> Meant<It, T, Last::Rest> {
        Meant(Checker::NEW)
    }

    #[inline]
    pub const fn value(self) -> Checker<T> {
        Checker::NEW
    }

    /// `len`, and the same word without its name. The length has the type of `number`.
    #[inline]
    pub const fn len<N: Copy>(self, _number: N) -> (Len<It, Index, N>, Checker<NamelessLen<N>>) {
        (Len::new(), Checker::NEW)
    }

    #[inline]
    pub const fn state<Live: Status<Index>>(self, _: Checker<Live>) -> Checker<Live::State> {
        Checker::NEW
    }

    #[inline]
    pub const fn moving<Live: Status<Index>>(self, _: Checker<Live>) -> Checker<Live::AfterMove> {
        Checker::NEW
    }
}

macro_rules! words {
    ($($method:ident $Word:ident)*; $($lending:ident $Lending:ident)*) => {
        impl<It, T, Index> Meant<It, T, Index> {
            $(#[inline]
            pub const fn $method(self) -> $Word<It, Index> {
                $Word::new()
            })*

            $(#[inline]
            pub const fn $lending<F, Target: ?Sized, Hops, Args>(
                self,
                f: F,
                text: &'static str,
                _: (Checker<Target>, Checker<Hops>, Checker<Args>),
            ) -> $Lending<It, Index, F, Target, Hops, Args> {
                $Lending::unchecked(f, text)
            })*
        }
    };
}
words!(get Get set Set take Move at At at_unchecked AtUnchecked put Put break_to BreakTo continue_to ContinueTo; lend ApplyRef lend_mut ApplyMut);

/// These methods are for a checker whose `S` lists, for each name, whether it has been moved.
impl<S> Checker<S> {
    #[inline]
    pub const fn enter(self) -> Checker<HCons<Held, S>> {
        Checker::NEW
    }

    #[inline]
    pub const fn pinned(self) -> Checker<S::Pinned>
    where
        S: Pins,
    {
        Checker::NEW
    }

    #[inline]
    pub const fn unpinned(self) -> Checker<S::Unpinned>
    where
        S: Pins,
    {
        Checker::NEW
    }
}

/// A list whose elements nobody else can see, so that a `put` to it is lost unless the program reads it.
pub trait OwnsElements {}

impl<T, const N: usize> OwnsElements for [T; N] {}
#[cfg(feature = "alloc")]
impl<T> OwnsElements for alloc::vec::Vec<T> {}
#[cfg(feature = "alloc")]
impl<T> OwnsElements for alloc::boxed::Box<[T]> {}

impl<List: OwnsElements> Checker<List> {
    #[deprecated(note = "nothing reads this name after this `put`, so the element is lost; \
                         read it with `at`, or leave the list on the stack with `move`")]
    #[inline]
    pub const fn put_is_never_read(self) {}
}

/// Method lookup comes here for a list that is borrowed.
pub trait LendsElements: Sized {
    #[inline]
    fn put_is_never_read(self) {}
}

impl<List> LendsElements for Checker<List> {}
