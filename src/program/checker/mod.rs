//! What `program!` expands to: a phantom stack, taken through one check for each word.
//!
//! One statement a word puts an error on the word at fault, and keeps each question to rustc small.
//! A check is a [`Rule`], which is a bound of the word's own impl, and a *diagnostic*, which words
//! the error and shows the stack. The impls are checked again, whole, where the program is used.
#![allow(missing_docs)]

mod closure;
mod diagnostic;
pub mod probe;
mod rules;
mod splice;

use core::marker::PhantomData;

pub use closure::*;
pub use diagnostic::*;
pub use probe::*;
pub use rules::*;
pub use splice::*;

pub use crate::shape::picture::Pictured;

use super::Program;
use crate::Stack;
use crate::shape::HCons;
use crate::shape::picture::{IfWhole, IsShape, Picture};
use crate::word::control::{Binds, Enters, Has, Names, Pins, Status};
use crate::word::rules::{Int, Measures};
use crate::word::{Apply, ApplyMut, ApplyRef, AssertShape, Lit, Scope};

/// A stack, or anything else that the checks keep track of, as a type alone.
///
/// `M` is the type of [`here`]. rustc cannot write it, and so does not advise adding a bound with it.
pub struct Checker<S, M>(PhantomData<fn(S) -> (S, M)>);

pub fn here() {}

/// The checks are `const fn`s and this is not. So a program in a `static` gets an error that quotes
/// this name, and not one at every word. `apply` and splices add their own: their checks call trait
/// methods, which cannot be `const`.
#[inline]
pub fn needs_boxed_sync_and_a_lazy_lock() {}

/// `Out` is held back too, or the type that a caller expects would fill in what a mistake left open.
type Finished<In, Out, Body> = Program<In, IfWhole<Out, Out>, IfWhole<Out, Body>>;

impl<S, M> Clone for Checker<S, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, M> Copy for Checker<S, M> {}

impl<S, M> Checker<S, M> {
    pub const NEW: Self = Self(PhantomData);

    #[inline]
    pub const fn start(_: M) -> Self
    where
        M: Copy,
    {
        Self::NEW
    }

    #[inline]
    pub const fn of<T>(self) -> Checker<T, M> {
        Checker::NEW
    }

    /// `S`, if it is known to be a stack, which it need not be after `...`.
    #[inline]
    pub const fn whole<Whole>(self) -> Checker<Whole, M>
    where
        S: IsShape<M, Pass<S> = Whole>,
    {
        Checker::NEW
    }

    /// A literal needs no check. On a number whose type is still open a bound would stay pending,
    /// and rustc looks through all pending bounds at every step.
    #[inline]
    pub const fn literal<W: Literal>(self, _: &W) -> Checker<HCons<W::Value, S>, M> {
        Checker::NEW
    }

    /// Meets the recursion limit at the word where the stack passes it, and not long after.
    #[inline]
    pub const fn fathom(self)
    where
        S: StackIsWithinTheRecursionLimit<()>,
    {
    }

    #[inline]
    pub const fn picture(self) -> Checker<Picture<S>, M>
    where
        S: Pictured,
    {
        Checker::NEW
    }

    /// `S`, unless a mistake has left `Earlier` unknown.
    #[inline]
    pub const fn after<Earlier: Pictured>(
        self,
        _: Checker<Earlier, M>,
    ) -> Checker<IfWhole<Earlier, S>, M> {
        Checker::NEW
    }

    #[inline]
    pub const fn arguments_of<F, Args>(self, _: &Apply<F, Args>) -> Checker<Args, M> {
        Checker::NEW
    }

    #[inline]
    pub const fn further_arguments_of<W: Borrows>(self, _: &W) -> Checker<W::Args, M> {
        Checker::NEW
    }

    #[inline]
    pub const fn assertion(self) -> AssertShape<S> {
        AssertShape::new()
    }

    /// `self`. The argument is there to be used, which keeps a lint quiet.
    #[inline]
    pub const fn or<T>(self, _: Checker<T, M>) -> Self {
        self
    }

    /// A scope that returns `S`.
    #[inline]
    pub const fn scope<Body>(self, body: Body) -> Scope<Body, S> {
        Scope::returning(body)
    }

    /// After a mistake the body stays unknown, so that using the program adds no second error.
    #[inline]
    pub const fn finish<In, Body>(self, _: Checker<In, M>, body: Body) -> Finished<In, S, Body>
    where
        S: Pictured,
    {
        Program::from_body(body)
    }
}

/// `S` is the names in scope.
impl<S: Names, M> Checker<S, M> {
    #[inline]
    pub const fn value_of<Name, Index>(self) -> Checker<S::Value, M>
    where
        S: Has<Name, Index>,
    {
        Checker::NEW
    }

    #[inline]
    pub const fn bind<Group: Binds<Values, S>, Values>(
        self,
        _: Checker<Group, M>,
        _: Checker<Values, M>,
    ) -> Checker<Group::Names, M> {
        Checker::NEW
    }
}

/// `S` is the states of the names.
impl<S, M> Checker<S, M> {
    #[inline]
    pub const fn enter<Group: Enters<S>>(self, _: Checker<Group, M>) -> Checker<Group::With, M> {
        Checker::NEW
    }

    #[inline]
    pub const fn leave<Group: Measures<S>>(self, _: Checker<Group, M>) -> Checker<Group::Below, M> {
        Checker::NEW
    }

    #[inline]
    pub const fn pinned(self) -> Checker<S::Pinned, M>
    where
        S: Pins,
    {
        Checker::NEW
    }

    #[inline]
    pub const fn state<Index>(self) -> Checker<S::State, M>
    where
        S: Status<Index>,
    {
        Checker::NEW
    }

    #[inline]
    pub const fn moving<Index>(self) -> Checker<S::AfterMove, M>
    where
        S: Status<Index>,
    {
        Checker::NEW
    }
}

impl<A, B, M> Checker<(A, B), M> {
    #[inline]
    pub const fn unpair(self) -> (Checker<A, M>, Checker<B, M>) {
        (Checker::NEW, Checker::NEW)
    }
}

impl<A, B, M> Checker<Result<A, B>, M> {
    #[inline]
    pub const fn cases(self) -> (Checker<A, M>, Checker<B, M>) {
        (Checker::NEW, Checker::NEW)
    }
}

pub trait Borrows {
    type Args;
}

impl<It, I, F, T: ?Sized, Hops, Args> Borrows for ApplyRef<It, I, F, T, Hops, Args> {
    type Args = Args;
}

impl<It, I, F, T: ?Sized, Hops, Args> Borrows for ApplyMut<It, I, F, T, Hops, Args> {
    type Args = Args;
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

/// `Seen` differs at each level, so that rustc cannot skip one that it has been through before.
pub trait StackIsWithinTheRecursionLimit<Seen> {}

impl<Seen> StackIsWithinTheRecursionLimit<Seen> for Stack![] {}
impl<A, Seen> StackIsWithinTheRecursionLimit<Seen> for Stack![A] {}
impl<A, B, Seen> StackIsWithinTheRecursionLimit<Seen> for Stack![A, B] {}

/// A level is three values, as it is for the picture of a stack.
impl<Rest, A, B, C, Seen> StackIsWithinTheRecursionLimit<Seen> for Stack![...Rest, A, B, C] where
    Rest: StackIsWithinTheRecursionLimit<(Seen,)>
{
}
