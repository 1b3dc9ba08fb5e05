//! The words that bind, read, set and move names.

use core::fmt;
use core::marker::PhantomData;

use super::step::{Step, finish};
use crate::Stack;
use crate::shape::{HCons, HNil, Takes};
use crate::word::engine::frame::{Binds, Frame, Has, Names};
use crate::word::engine::walk::{Allows, Engine, Mark, Observes};
use crate::word::rules::kinds::Duplicable;
use crate::word::rules::liveness::{Enters, Forgets, Movable, Status, Usable};
use crate::word::{Name, phantom_word};

#[doc = crate::word::page!(Let)]
/// `Group` lists the names, as in `Stack![a, b]`, and `Body` is the rest of the block.
pub struct Let<Group = HNil, Body = ()>(pub(crate) Body, PhantomData<fn() -> Group>);

impl<Group, Body> Let<Group, Body> {
    /// Binds the names for as long as `body` runs.
    pub const fn new(body: Body) -> Self {
        Self(body, PhantomData)
    }
}

/// Shows the engine that the innermost `count` of the names `N` are bound.
pub(super) fn mark_let<E: Engine, N: Names>(count: u32, sink: &mut E::Sink<'_>) {
    if count > 0 {
        E::mark(sink, Mark::Let(N::IN_SCOPE, count));
    }
}

impl<E, N: Names, X, L, S, Group, Body> Step<E, N, X, L, S> for Let<Group, Body>
where
    E: Allows<Let, S> + Observes<Group::Rest, Group::Names>,
    Group: Binds<S, N, Let>,
    L: Enters<Group>,
    Body: Step<E, Group::Names, X, L::With, Group::Rest, Live: Forgets<Group>>,
{
    type Out = Body::Out;
    type Live = <Body::Live as Forgets<Group>>::Without;
    const BINDS: bool = true;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        let (rest, mut frame) = Group::bind(stack, frame);
        if Group::COUNT > 0 {
            E::after(&mut frame, &rest, |sink| mark_let::<E, Group::Names>(Group::COUNT, sink));
        }
        self.0.step::<CHECKED>(rest, &mut frame)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        mark_let::<E, Group::Names>(Group::COUNT, sink);
        self.0.walk(sink);
    }
}

impl<Group, Body: Clone> Clone for Let<Group, Body> {
    fn clone(&self) -> Self {
        Self::new(self.0.clone())
    }
}

impl<Group, Body: Copy> Copy for Let<Group, Body> {}

impl<Group, Body: fmt::Debug> fmt::Debug for Let<Group, Body> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Let").field(&self.0).finish()
    }
}

macro_rules! on_names {
    ($($(#[$doc:meta])* $Word:ident;)*) => {$(
        $(#[$doc])*
        ///
        /// `Index` says where the name is among those in scope, and is inferred.
        pub struct $Word<Name = (), Index = ()>(PhantomData<fn() -> (Name, Index)>);

        impl<Name, Index> $Word<Name, Index> {
            /// Makes the word, which holds no data.
            #[must_use]
            pub const fn new() -> Self {
                Self(PhantomData)
            }
        }

        phantom_word!([Name, Index] $Word<Name, Index>);
    )*};
}

on_names! {
    /// A name alone, `( -- T )`: pushes a clone of its value.
    ///
    /// ```
    /// assert_eq!(typed_stack::program! { 7 let(a) a a }.call(()), (7, 7));
    /// ```
    Get;
    #[doc = crate::word::page!(Set)]
    Set;
    #[doc = crate::word::page!(Move)]
    Move;
}

/// The value of a name that the types say has not been moved.
#[inline]
pub fn held<T>(value: Option<T>) -> T {
    value.expect("a name is not used after `move`")
}

type Copied<T, S> = <T as Duplicable<Get>>::Pass<HCons<T, S>>;

impl<E, N, X, L, S, It: Name, Index> Step<E, N, X, L, S> for Get<It, Index>
where
    E: Allows<Get, S> + Observes<Copied<N::Value, S>, N>,
    N: Has<It, Index>,
    L: Status<Index, State: Usable>,
    N::Value: Duplicable<Get>,
{
    type Out = Copied<N::Value, S>;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        tail: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        finish!(self, frame, N::Value::pass(HCons { head: held(N::place(frame).clone()), tail }))
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Get(N::IN_SCOPE.at(N::DISTANCE)));
    }
}

impl<E, N, X, L, S, It: Name, Index> Step<E, N, X, L, S> for Set<It, Index>
where
    E: Allows<Set, S> + Observes<S::Rest, N>,
    N: Has<It, Index>,
    L: Status<Index, State: Usable>,
    S: Takes<Stack![N::Value], Set>,
{
    type Out = S::Rest;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<S::Rest, X> {
        let (taken, rest) = stack.take();
        *held(N::place(frame).as_mut()) = taken.head;
        finish!(self, frame, rest)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Set(N::IN_SCOPE.at(N::DISTANCE)));
    }
}

impl<E, N, X, L, S, It: Name, Index> Step<E, N, X, L, S> for Move<It, Index>
where
    E: Allows<Move, S> + Observes<HCons<N::Value, S>, N>,
    N: Has<It, Index>,
    L: Status<Index, State: Movable>,
{
    type Out = HCons<N::Value, S>;
    type Live = L::AfterMove;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        tail: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        finish!(self, frame, HCons { head: held(N::place(frame).take()), tail })
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Move(N::IN_SCOPE.at(N::DISTANCE)));
    }
}
