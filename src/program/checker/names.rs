//! Following names and labels: which one a word means, and whether a name still holds its value.

use frunk::indices::{Here, There};

use super::Checker;
use crate::shape::HCons;
use crate::word::control::eval::{Borrowed, Outcome, Places};
use crate::word::control::names::held;
use crate::word::rules::liveness::{Held, Moved, Pinned, Pins, Status};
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

/// What a use has found: a binding, or else the function that stands in for none.
pub trait Found<Fallback> {
    type Meant;
}

impl<It, T, Index, Fallback> Found<Fallback> for Meant<It, T, Index> {
    type Meant = Self;
}

impl<F: Fn(), Fallback> Found<Fallback> for F {
    type Meant = Fallback;
}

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

    /// What `found` means, where the innermost binding is at `Last`. If hygiene finds none, that
    /// is this one, the innermost of its spelling.
    #[inline]
    pub const fn unless<Last, F, It2, T2, Position>(self, _found: &F) -> Meant<It2, T2, Last::Rest>
    where
        F: Found<Self, Meant = Meant<It2, T2, Position>>,
        Last: Minus<Position>,
    {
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

/// `S` is the states of the names.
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

impl<S> Checker<S> {
    /// The closure of an `eval` on names of the types `S`, and the type of what it returns.
    #[inline]
    pub const fn evaluator<F, Y>(self, f: F) -> (F, Checker<Y>)
    where
        S: for<'a> Places<'a>,
        F: for<'a> Fn(Borrowed<'a, S>) -> Y,
    {
        (f, Checker::NEW)
    }

    #[inline]
    pub const fn evaluated<Y: Outcome>(self, _: Checker<Y>) -> Checker<Y::On<S>> {
        Checker::NEW
    }
}

/// How an `eval` gets at a name in the state `Self`. One that has been moved is lent too, if a later
/// name has its spelling.
pub trait Opens {
    type Value<T>;
    type Borrow<'a, T: 'a>;

    fn take<T>(place: &mut Option<T>) -> Self::Value<T>;
    fn put<T>(place: &mut Option<T>, value: Self::Value<T>);
    fn borrow<T>(place: &mut Option<T>) -> Self::Borrow<'_, T>;
}

macro_rules! opens {
    ($($State:ident)*) => {$(
        impl Opens for $State {
            type Value<T> = T;
            type Borrow<'a, T: 'a> = &'a mut T;

            #[inline]
            fn take<T>(place: &mut Option<T>) -> T {
                held(place.take())
            }

            #[inline]
            fn put<T>(place: &mut Option<T>, value: T) {
                *place = Some(value);
            }

            #[inline]
            fn borrow<T>(place: &mut Option<T>) -> &mut T {
                held(place.as_mut())
            }
        }
    )*};
}
opens!(Held Pinned);

impl Opens for Moved {
    type Value<T> = Self;
    type Borrow<'a, T: 'a> = Self;

    fn take<T>(_: &mut Option<T>) -> Self {
        Self
    }

    fn put<T>(_: &mut Option<T>, _: Self) {}

    fn borrow<T>(_: &mut Option<T>) -> Self {
        Self
    }
}

impl<State: Opens> Checker<State> {
    #[inline]
    pub fn take<T>(self, place: &mut Option<T>) -> State::Value<T> {
        State::take(place)
    }

    #[inline]
    pub fn put<T>(self, place: &mut Option<T>, value: State::Value<T>) {
        State::put(place, value);
    }

    #[inline]
    pub fn borrow<T>(self, place: &mut Option<T>) -> State::Borrow<'_, T> {
        State::borrow(place)
    }
}
