//! What `program!` expands to: a phantom stack, taken through one rule for each word.
//!
//! `let s = s.word(&word);` puts an error on the word at fault, and keeps each question to rustc
//! small. A word with blocks is taken in parts: [`Open`] gives the stacks that its blocks start
//! from, their words are checked in turn, and [`Close`] joins what they leave. These rules restate
//! nothing: they are the bounds of the words' own impls, which are checked again at each call.
#![allow(missing_docs)]

use core::marker::PhantomData;
use core::ops::Add;

use super::{Program, Runs};
use crate::Stack;
use crate::shape::tuple::{Whole, for_each_arity};
use crate::shape::{Append, HCons, Takes};
use crate::word::rules::{
    Branches, Choice, Counted, Cut, Int, Iterated, LoopBody, Matches, Signature,
};
use crate::word::{Apply, Dip, Each, If, IfOk, IfSome, Lit, Splice, Times, While};

/// A stack, or a pair of them, as a type alone.
pub struct Checker<S>(PhantomData<fn(S) -> S>);

impl<S> Clone for Checker<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Checker<S> {}

impl<S> Checker<S> {
    pub const NEW: Self = Self(PhantomData);

    #[inline]
    pub fn word<W>(self, _: &W) -> Checker<S::Out>
    where
        S: Runs<W>,
    {
        Checker::NEW
    }

    /// `word` for a literal, less its bounds, which always hold. On a number whose type is still
    /// open they would stay pending, and rustc looks through all pending bounds at every step.
    #[inline]
    pub fn literal<W: Literal>(self, _: &W) -> Checker<HCons<W::Value, S>> {
        Checker::NEW
    }

    #[inline]
    pub fn rule<R: Rule<S>>(self, _: R) -> Checker<R::Out> {
        Checker::NEW
    }

    #[inline]
    pub fn pair<T>(self, _: Checker<T>) -> Checker<(S, T)> {
        Checker::NEW
    }

    /// `S`, unless a mistake has left `Earlier` unknown.
    #[inline]
    pub fn after<Earlier: Whole>(self, _: Checker<Earlier>) -> Checker<Earlier::Pass<S>> {
        Checker::NEW
    }

    /// Tells a closure without type annotations what `inspect` will pass it.
    #[inline]
    pub fn inspector<F: Fn(&S)>(self, f: F) -> F {
        f
    }

    /// After a mistake the body stays unknown, so that using the program adds no second error.
    #[inline]
    pub fn finish<In, Body>(self, _: Checker<In>, body: Body) -> Program<In, S, S::Pass<Body>>
    where
        S: Whole,
    {
        Program::from_body(S::pass(body))
    }
}

impl<A, B> Checker<(A, B)> {
    #[inline]
    pub fn unpair(self) -> (Checker<A>, Checker<B>) {
        (Checker::NEW, Checker::NEW)
    }
}

pub trait Literal {
    type Value;
}

impl<T> Literal for Lit<T> {
    type Value = T;
}

impl<const VALUE: i128, T> Literal for Int<VALUE, T> {
    type Value = T;
}

/// A typing rule without a meaning.
pub trait Rule<S> {
    type Out;
}

/// Gives the stack for the first block of `W`, paired with what is needed after that block.
pub struct Open<W>(pub W);

/// Takes what the last block of `W` leaves, paired with what was kept for it.
pub struct Close<W>(pub W);

macro_rules! branch_rules {
    ($($Word:ident)*) => {$(
        impl<S: Choice<$Word>> Rule<S> for Open<$Word> {
            type Out = (S::First, S::Second);
        }
    )*};
}
branch_rules!(If IfSome IfOk);

impl<Second: Matches<First, Branches>, First> Rule<(Second, First)> for Close<Branches> {
    type Out = Second::Pass<First>;
}

impl<S: Takes<Stack![bool], While>> Rule<S> for Open<While> {
    type Out = (S::Rest, S::Rest);
}

impl<S: Counted> Rule<S> for Open<Times> {
    type Out = (S::Rest, S::Rest);
}

impl<S: Iterated> Rule<S> for Open<Each> {
    type Out = (HCons<S::Item, S::Rest>, S::Rest);
}

impl<End: Matches<Start, LoopBody>, Start, Exit> Rule<((End, Start), Exit)> for Close<LoopBody> {
    type Out = End::Pass<Exit>;
}

impl<S: Cut<N, Dip<N>>, const N: usize> Rule<S> for Open<Dip<N>> {
    type Out = (S::Below, S::Above);
}

impl<Below, Above: Add<Below>, const N: usize> Rule<(Below, Above)> for Close<Dip<N>> {
    type Out = Append<Above, Below>;
}

impl<S: Matches<Declared, Signature>, Declared> Rule<(S, Declared)> for Close<Signature> {
    type Out = S::Pass<Declared>;
}

/// Tells a closure of `N` arguments without type annotations what `apply` will pass it.
pub struct Arguments<const N: usize>;

impl<S, const N: usize> Rule<S> for Open<Arguments<N>>
where
    S: Cut<N, Apply, Above: Add<S::Below>>,
{
    type Out = (S::Above, Append<S::Above, S::Below>);
}

macro_rules! closures {
    ($($T:ident $x:ident),*) => {
        impl Arguments<{ <[&str]>::len(&[$(stringify!($x)),*]) }> {
            #[inline]
            pub fn closure<F: Fn($($T),*) -> Y, Y, $($T),*>(_: Checker<Stack![$($T),*]>, f: F) -> F {
                f
            }
        }
    };
}
for_each_arity!(closures);

/// `#name` leaves the variable usable. `(&&Variable(&name)).splice()` clones it where it can, and
/// otherwise falls back, by one dereference, to borrowing it.
pub struct Variable<'a, W>(pub &'a W);

pub trait SpliceByClone<W> {
    fn splice(self) -> Splice<W>;
}

impl<W: Clone> SpliceByClone<W> for &&Variable<'_, W> {
    #[inline]
    fn splice(self) -> Splice<W> {
        Splice(self.0.clone())
    }
}

pub trait SpliceByBorrow<'a, W> {
    fn splice(self) -> Splice<&'a W>;
}

impl<'a, W> SpliceByBorrow<'a, W> for &Variable<'a, W> {
    #[inline]
    fn splice(self) -> Splice<&'a W> {
        Splice(self.0)
    }
}
