//! The words that bind, read, set and move names.

use core::fmt;
use core::marker::PhantomData;

use super::{Binds, Enters, Frame, Has, Movable, Names, Status, Step, Usable, finish};
use crate::Stack;
use crate::shape::{HCons, HNil, Takes};
use crate::word::function::Measures;
use crate::word::phantom_word;
use crate::word::shuffle::Duplicable;
use crate::word::walk::{Allows, Mark};
use crate::word::watch::Observes;

/// A name, as a type. [`names!`](crate::names!) declares some.
pub trait Name {
    /// How it is written.
    const TEXT: &'static str;
}

/// Declares types that stand for names, for writing [`Let`](crate::word::Let) and its kin by hand.
#[macro_export]
macro_rules! names {
    ($($name:ident),* $(,)?) => {$(
        #[allow(non_camel_case_types)]
        struct $name;

        impl $crate::word::Name for $name {
            const TEXT: &'static str = stringify!($name);
        }
    )*};
}

/// A stack of [`Name`]s.
pub trait NameList {
    /// Shows `each` the names, bottom to top.
    fn each(each: &mut dyn FnMut(&'static str));
}

impl NameList for HNil {
    fn each(_: &mut dyn FnMut(&'static str)) {}
}

impl<Top: Name, Rest: NameList> NameList for HCons<Top, Rest> {
    fn each(each: &mut dyn FnMut(&'static str)) {
        Rest::each(each);
        each(Top::TEXT);
    }
}

/// `let(a, b)` and the rest of its block: pops into the names `Stack![a, b]`, and runs `Body`.
pub struct Let<Group = HNil, Body = ()>(pub(super) Body, PhantomData<fn() -> Group>);

impl<Group, Body> Let<Group, Body> {
    /// The names last for `body`.
    pub const fn new(body: Body) -> Self {
        Self(body, PhantomData)
    }
}

type Inner<Group, S, N> = <Group as Binds<S, N>>::Names;
type Unbound<Group, S, N> = <Group as Binds<S, N>>::Rest;

impl<E, N: Names, X, L, S, Group, Body> Step<E, N, X, L, S> for Let<Group, Body>
where
    E: Allows<Let, S> + Observes<Unbound<Group, S, N>, Inner<Group, S, N>>,
    Group: NameList + Binds<S, N> + Enters<L> + Measures<Body::Live>,
    Body: Step<E, Inner<Group, S, N>, X, <Group as Enters<L>>::With, Unbound<Group, S, N>>,
{
    type Out = Body::Out;
    type Live = Group::Below;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        let (rest, mut frame) = Group::bind(stack, frame);
        E::after(&mut frame, &rest, |sink| E::mark(sink, Mark::Let(Group::each)));
        self.0.step::<CHECKED>(rest, &mut frame)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Let(Group::each));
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
            /// The word.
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
    Get;
    /// `set(a)`, `( T -- )`: pops into the name, which keeps its type.
    Set;
    /// `move(a)`, `( -- T )`: pushes the value itself. The name is then gone.
    Move;
}

/// The value of a name that the types say has not been moved.
#[inline]
pub(super) fn held<T>(value: Option<T>) -> T {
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
        finish!(
            self,
            frame,
            N::Value::pass(HCons { head: N::with(frame, |value| held(value.clone())), tail })
        )
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Get(N::DISTANCE, It::TEXT));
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
        N::with(frame, |value| *held(value.as_mut()) = taken.head);
        finish!(self, frame, rest)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Set(N::DISTANCE, It::TEXT));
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
        finish!(self, frame, HCons { head: N::with(frame, |value| held(value.take())), tail })
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Move(N::DISTANCE, It::TEXT));
    }
}
