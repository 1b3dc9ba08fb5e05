//! Types as values, and the methods that take a stack through a check.

use core::marker::PhantomData;

use crate::Stack;
use crate::shape::picture::{Depicts, IfWhole, Known, Pictured};
use crate::shape::{Gone, HCons};
use crate::word::control::Under;
use crate::word::plain::checkable::{ByTrait, Foresees};
use crate::word::plain::literal::Int;
use crate::word::{AssertShape, Lit};

/// A stack, or anything else that the checks keep track of, as a type alone.
pub struct Checker<S: ?Sized>(Invariant<S>);

/// A marker that is invariant in `S`. It has no pointer to `S`, since the debug information of one would meet
/// the recursion limit before `S` does.
type Invariant<S> = PhantomData<fn(PhantomData<S>) -> PhantomData<S>>;

impl<S: ?Sized> Clone for Checker<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Checker<S> {}

/// A rule holds for `Subject`, given the types `A` and `B`, and gives `Out`.
///
/// Each trait in `stack_is` has one as a constant. An error in a bound of a function would quote that
/// function, and an error in naming a constant quotes nothing.
pub struct Check<Subject, A: ?Sized, B, Out>(Checker<(Subject, B, Out)>, Checker<A>);

impl<Subject, A: ?Sized, B, Out> Check<Subject, A, B, Out> {
    pub const NEW: Self = Self(Checker::NEW, Checker::NEW);
}

impl<S: ?Sized> Checker<S> {
    pub const NEW: Self = Self(PhantomData);
}

impl<S> Checker<S> {
    #[inline]
    pub const fn type_of(_: &S) -> Self {
        Self::NEW
    }

    /// The two checks of a word: that the stack is deep enough, and that its types fit.
    #[inline]
    pub const fn word<P, Deep, Out>(
        self,
        _: Check<P, (), (), Deep>,
        _: Check<Deep, (), (), Out>,
    ) -> Checker<Out>
    where
        S: Pictured<Picture = P>,
    {
        Checker::NEW
    }

    /// The one check of a word that needs no values, or whose depth has been checked: that the types fit.
    #[inline]
    pub const fn fits<P, Out>(self, _: Check<P, (), (), Out>) -> Checker<Out>
    where
        S: Pictured<Picture = P>,
    {
        Checker::NEW
    }

    /// Applies a rule to `S` itself, and not to its picture.
    #[inline]
    pub const fn check<A: ?Sized, B, Out>(
        self,
        _: Checker<A>,
        _: Checker<B>,
        _: Check<S, A, B, Out>,
    ) -> Checker<Out> {
        Checker::NEW
    }

    /// The picture of this stack. The second bound lets a stack that is still open be inferred from its picture.
    #[inline]
    pub const fn picture<P>(self) -> Checker<P>
    where
        S: Pictured<Picture = P>,
        P: Depicts<Stack = S>,
    {
        Checker::NEW
    }

    #[inline]
    pub const fn push<T>(self, _: Checker<T>) -> Checker<HCons<T, S>> {
        Checker::NEW
    }

    /// Pushes the type of a literal, with no check. On a number whose type is still open a bound would stay pending,
    /// and rustc looks through all pending bounds at every step.
    #[inline]
    pub const fn literal<W: Literal>(self, _: &W) -> Checker<HCons<W::Value, S>> {
        Checker::NEW
    }

    /// Checks that the stack is within rustc's recursion limit, so that the error comes near the word that
    /// passes it.
    #[inline]
    pub const fn fathom(self)
    where
        S: StackIsWithinTheRecursionLimit<()>,
    {
    }

    /// `S`, unless a mistake has left the stack `Earlier` unknown.
    #[inline]
    pub const fn after<Earlier: Pictured>(
        self,
        _: Checker<Earlier>,
    ) -> Checker<IfWhole<Earlier, S>> {
        Checker::NEW
    }

    /// `S`, unless the check that gave `Verdict` has failed.
    #[inline]
    pub const fn given<Verdict>(self, _: Checker<Verdict>) -> Checker<<Verdict as Known>::Pass<S>> {
        Checker::NEW
    }

    /// The stack after an exit from `S`.
    #[inline]
    pub const fn gone(self) -> Checker<IfWhole<S, Gone>>
    where
        S: Pictured,
    {
        Checker::NEW
    }

    /// Puts back what `dip` has set aside.
    #[inline]
    pub const fn under<Above>(self, _: Checker<Above>) -> Checker<S::Out>
    where
        S: Under<Above>,
    {
        Checker::NEW
    }

    #[inline]
    pub const fn pair<T>(self, _: Checker<T>) -> Checker<(S, T)> {
        Checker::NEW
    }

    #[inline]
    pub const fn assertion(self) -> AssertShape<S> {
        AssertShape::new()
    }

    #[inline]
    pub const fn operator<W: Copy, How>(self, _: W) -> Operator<S, W, How> {
        Operator(PhantomData)
    }

    /// Makes two phantoms stand for one type.
    #[inline]
    pub const fn is(self, _: Self) {}

    /// A value in code that is there for its types alone, and never runs.
    pub const fn conjure(self) -> S {
        panic!("the checks are never run")
    }

    /// Infers `S` from a value, in code that never runs.
    #[inline]
    pub fn learn(self, _: S) {}
}

impl<T, Rest> Checker<HCons<T, Rest>> {
    #[inline]
    pub const fn pop(self) -> (Checker<Rest>, Checker<T>) {
        (Checker::NEW, Checker::NEW)
    }
}

impl<A, B> Checker<(A, B)> {
    #[inline]
    pub const fn unpair(self) -> (Checker<A>, Checker<B>) {
        (Checker::NEW, Checker::NEW)
    }
}

impl<A, B> Checker<Result<A, B>> {
    #[inline]
    pub const fn cases(self) -> (Checker<A>, Checker<B>) {
        (Checker::NEW, Checker::NEW)
    }
}

/// An operator inside `checked`, on the stack `S`. Method lookup passes over an impl whose bounds fail,
/// so there is a warning just where the operands lack what a check takes.
pub struct Operator<S, W, How>(PhantomData<(S, W, How)>);

impl<S: Foresees<W, How>, W, How> Operator<S, W, How> {
    #[inline]
    pub const fn may_wrap(self) {}
}

pub trait Uncheckable: Sized {
    #[deprecated(note = "`checked` cannot tell whether this overflows, so it may wrap; \
                         give the type its trait from num-traits, such as `CheckedAdd`, or require that")]
    #[inline]
    fn may_wrap(self) {}
}

impl<S, W> Uncheckable for Operator<S, W, ByTrait> {}

pub trait Literal {
    type Value;
}

impl<T> Literal for Lit<T> {
    type Value = T;
}

impl<const VALUE: i128, T> Literal for Int<VALUE, T> {
    type Value = T;
}

/// A bound that recurses through a stack, and whose name is the error if that meets the limit.
///
/// `Seen` differs at each level, so that rustc cannot skip one that it has been through before.
pub trait StackIsWithinTheRecursionLimit<Seen> {}

impl<Seen> StackIsWithinTheRecursionLimit<Seen> for Stack![] {}
impl<A, Seen> StackIsWithinTheRecursionLimit<Seen> for Stack![A] {}
impl<A, B, Seen> StackIsWithinTheRecursionLimit<Seen> for Stack![A, B] {}

/// Each level of recursion passes three values, as working out a stack's picture does, so both meet the limit together.
impl<Rest, A, B, C, Seen> StackIsWithinTheRecursionLimit<Seen> for Stack![...Rest, A, B, C] where
    Rest: StackIsWithinTheRecursionLimit<(Seen,)>
{
}
