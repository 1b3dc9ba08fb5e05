//! `eval(…)`: Rust that sees the names.
//!
//! The macro makes a closure of the Rust, which is lent the place of each name that it mentions.

use core::marker::PhantomData;

use super::step::{Step, finish};
use crate::shape::{HCons, HNil};
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::walk::{Allows, Mark, Observes};

/// `Mask` says which names it is lent. The text is the Rust as it was written.
#[derive(Clone, Copy)]
pub struct Eval<Mask = (), F = ()>(pub PhantomData<Mask>, pub F, pub &'static str);

/// A mask that lends the innermost name, and those that `More` lends of the others. `()` lends none.
#[derive(Clone, Copy)]
pub struct Lend<More>(More);

/// The same, but it passes over the innermost.
#[derive(Clone, Copy)]
pub struct Skip<More>(More);

/// A list of types, and of borrows of their places. `Bound` lets `for<'a>` mean only those
/// lifetimes that the types outlive.
pub trait Places<'a, Bound = &'a Self> {
    type Borrowed;
}

impl Places<'_> for HNil {
    type Borrowed = Self;
}

impl<'a, T, More: Places<'a>> Places<'a> for HCons<T, More> {
    type Borrowed = HCons<&'a mut Option<T>, More::Borrowed>;
}

pub type Borrowed<'a, Values> = <Values as Places<'a>>::Borrowed;

pub trait Lends<N: Names> {
    type Values: for<'a> Places<'a>;

    fn lend(frame: &mut impl Frame<Names = N>) -> Borrowed<'_, Self::Values>;
}

impl<N: Names> Lends<N> for () {
    type Values = HNil;

    #[inline]
    fn lend(_: &mut impl Frame<Names = N>) -> HNil {
        HNil
    }
}

impl<N: Names, More: Lends<N::Outer>> Lends<N> for Lend<More> {
    type Values = HCons<N::First, More::Values>;

    #[inline]
    fn lend(frame: &mut impl Frame<Names = N>) -> Borrowed<'_, Self::Values> {
        let (head, outer) = frame.parts_mut();
        HCons { head, tail: More::lend(outer) }
    }
}

impl<N: Names, More: Lends<N::Outer>> Lends<N> for Skip<More> {
    type Values = More::Values;

    #[inline]
    fn lend(frame: &mut impl Frame<Names = N>) -> Borrowed<'_, Self::Values> {
        More::lend(frame.outer())
    }
}

/// What the closure returns. No user can make one, so a `return` or a `?` in the Rust is an error,
/// where it would otherwise seem to end the program and end only the closure.
pub trait Outcome {
    type On<S>;
    fn on<S>(self, stack: S) -> Self::On<S>;
}

/// A value to push.
pub struct ValueOfEval<T>(pub T);

impl<T> Outcome for ValueOfEval<T> {
    type On<S> = HCons<T, S>;

    #[inline]
    fn on<S>(self, tail: S) -> HCons<T, S> {
        HCons { head: self.0, tail }
    }
}

/// Nothing to push.
pub struct EndOfEval;

impl Outcome for EndOfEval {
    type On<S> = S;

    #[inline]
    fn on<S>(self, stack: S) -> S {
        stack
    }
}

impl<E, N: Names, X, L, S, Mask: Lends<N>, F, Y: Outcome> Step<E, N, X, L, S> for Eval<Mask, F>
where
    E: Allows<Eval, S> + Observes<Y::On<S>, N>,
    F: for<'a> Fn(Borrowed<'a, Mask::Values>) -> Y,
{
    type Out = Y::On<S>;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        finish!(self, frame, self.1(Mask::lend(frame)).on(stack))
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Other(&self.2));
    }
}
