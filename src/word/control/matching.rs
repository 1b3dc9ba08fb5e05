//! `match`. The patterns are in a Rust `match`, so rustc checks that they are exhaustive.

use core::fmt;

use super::names::Let;
use super::step::{Step, finish};
use crate::flow::Block;
use crate::shape::{HCons, Pop};
use crate::word::engine::frame::{Binds, Frame, Names};
use crate::word::engine::walk::{Allows, Engine, Observes};
use crate::word::rules::agree::{Branches, Join, Joined, JoinedLive};
use crate::word::rules::liveness::{Enters, Forgets};

#[doc = crate::word::page!(Match)]
/// Without the macro, a function chooses the arm.
///
/// The arms are [`Arm`]s, joined by [`OrElse`]. For an `Arm` the function returns the stack of its
/// bindings. For an `OrElse` it returns `Ok` to choose from the first part, and `Err` from the second.
///
/// ```
/// use typed_stack::word::{Arm, Get, Lit, Match, OrElse, Plain, Scope};
/// use typed_stack::{Program, Stack, names, stack};
///
/// names!(n);
/// let choose = |value: Option<u8>| value.map(|found| stack![found]).ok_or(stack![]);
/// let some = Arm::<Stack![n], _>::new("Some(n)", Get::<n, _>::new());
/// let none = Arm::<Stack![], _>::new("None", Plain(Lit(0)));
/// let or_zero = Program::<Stack![Option<u8>]>::new().then(Scope::new(Match(choose, OrElse(some, none))));
/// assert_eq!([or_zero.call(Some(7)), or_zero.call(None)], [7, 0]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Match<Choose = (), Arms = ()>(pub Choose, pub Arms);

/// The function that chooses an arm. Its result is an associated type here, and not a parameter of the impl
/// below. rustc does not cache a question that has an unknown in it, and would repeat its work at each
/// nested `match`.
pub trait Chooser<T> {
    type Choice;
    fn choose(&self, value: T) -> Self::Choice;
}

impl<F: Fn(T) -> Choice, T, Choice> Chooser<T> for F {
    type Choice = Choice;

    #[inline]
    fn choose(&self, value: T) -> Choice {
        self(value)
    }
}

impl<E, N: Names, X, L, S, Choose, Arms> Step<E, N, X, L, S> for Match<Choose, Arms>
where
    E: Allows<Match, S> + Observes<Arms::Out, N>,
    S: Pop<Match>,
    Choose: Chooser<S::Top>,
    Arms: Step<E, N, X, L, HCons<Choose::Choice, S::Rest>>,
{
    type Out = Arms::Out;
    type Live = Arms::Live;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Arms::Out, X> {
        let (value, tail) = stack.pop_top();
        finish!(
            self,
            frame,
            self.1.step::<CHECKED>(HCons { head: self.0.choose(value), tail }, frame)?
        )
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::block(sink, Block::Match, |sink| self.1.walk(sink));
    }
}

/// Two arms of a [`Match`], or groups of them. All must leave the same stack.
///
/// The page of [`Match`] builds one by hand. The macro writes this:
///
/// ```
/// assert_eq!(typed_stack::program! { 2 match { 1 => { 10 } _ => { 20 } } }.call(()), 20);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct OrElse<First, Second>(pub First, pub Second);

impl<E: Engine, N: Names, X, L, A, B, Rest, First, Second>
    Step<E, N, X, L, HCons<Result<A, B>, Rest>> for OrElse<First, Second>
where
    First: Step<E, N, X, L, HCons<A, Rest>>,
    Second: Step<E, N, X, L, HCons<B, Rest>>,
    First::Out: Join<First::Live, Second::Out, Second::Live, Branches>,
{
    type Out = Joined<First::Out, First::Live, Second::Out, Second::Live>;
    type Live = JoinedLive<First::Out, First::Live, Second::Out, Second::Live>;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: HCons<Result<A, B>, Rest>,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        let HCons { head: choice, tail } = stack;
        Ok(match choice {
            Ok(head) => self.0.step::<CHECKED>(HCons { head, tail }, frame)?.first(),
            Err(head) => First::Out::second(self.1.step::<CHECKED>(HCons { head, tail }, frame)?),
        })
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
        self.1.walk(sink);
    }
}

/// An arm of a [`Match`], whose pattern binds the names in the stack `Group`.
///
/// The page of [`Match`] builds one by hand. The macro writes this:
///
/// ```
/// assert_eq!(typed_stack::program! { push((3, 4)) match { (a, b) => { a b * } } }.call(()), 12);
/// ```
pub struct Arm<Group, Body>(Let<Group, Body>, &'static str);

impl<Group, Body> Arm<Group, Body> {
    /// Makes an arm. The text of the pattern is used only to print it.
    pub const fn new(pattern: &'static str, body: Body) -> Self {
        Self(Let::new(body), pattern)
    }

    #[doc(hidden)]
    #[inline]
    pub const fn body(&self) -> &Body {
        &self.0.0
    }
}

impl<E: Engine, N: Names, X, L, Values, Rest, Group, Body> Step<E, N, X, L, HCons<Values, Rest>>
    for Arm<Group, Body>
where
    Group: Binds<Values, N, Let>,
    L: Enters<Group>,
    Body: Step<E, Group::Names, X, L::With, Rest, Live: Forgets<Group>>,
{
    type Out = Body::Out;
    type Live = <Body::Live as Forgets<Group>>::Without;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: HCons<Values, Rest>,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        self.0.0.step::<CHECKED>(stack.tail, &mut Group::bind(stack.head, frame).1)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::block(sink, Block::Arm(self.1), |sink| self.0.0.walk(sink));
    }
}

impl<Group, Body: Clone> Clone for Arm<Group, Body> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1)
    }
}

impl<Group, Body: Copy> Copy for Arm<Group, Body> {}

impl<Group, Body: fmt::Debug> fmt::Debug for Arm<Group, Body> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Arm").field(&self.1).field(&self.0.0).finish()
    }
}
