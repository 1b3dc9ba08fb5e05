//! The checks, without their wording. A word with blocks is taken in parts: [`Open`] gives the
//! stacks that its blocks start from, their words are checked in turn, and [`Agree`] joins them.

use core::marker::PhantomData;
use core::ops::Add;

use super::Checker;
use crate::Stack;
use crate::shape::{Append, HCons, HNil, Pop, Takes};
use crate::word::control::{Binds, Choice, Counted, Exit, Iterated, Names, Step, Usable};
use crate::word::printer::Direct;
use crate::word::rules::{Cut, Gone};
use crate::word::{Dip, Each, If, IfOk, IfSome, Match, Times, While, Word};

/// A typing rule without a meaning.
pub trait Rule<S> {
    type Out;
}

/// What a word needs of the depth of the stack `S`: a list that is no longer, or a [`Reach`].
pub trait Within<S> {}

impl<S> Within<S> for HNil {}
impl<T, More: Within<Rest>, Top, Rest> Within<HCons<Top, Rest>> for HCons<T, More> {}

/// `N` values, and then the list `More`.
pub struct Reach<const N: usize, More>(PhantomData<More>);

impl<S: Cut<N, ()>, const N: usize, More: Within<S::Below>> Within<S> for Reach<N, More> {}

/// The rule of the word `W`.
pub struct Run<W>(PhantomData<W>);

impl<W> Run<W> {
    #[inline]
    pub const fn of(_: &W) -> Self {
        Self(PhantomData)
    }
}

impl<S, W: Word<S, Out = Out>, Out> Rule<S> for Run<W> {
    type Out = Out;
}

/// The rule of a step that has no block, among the names `N` in the states `L`, where `?` returns `R`.
pub struct Among<W, N, L, R>(PhantomData<(W, N, L, R)>);

impl<W, N, L, R> Among<W, N, L, R> {
    #[inline]
    pub const fn of<M>(_: &W, _: Checker<N, M>, _: Checker<L, M>, _: Checker<R, M>) -> Self {
        Self(PhantomData)
    }
}

impl<S, W, N: Names, L, R, Out> Rule<S> for Among<W, N, L, R>
where
    W: Step<Direct, N, Exit<Gone, Gone, R>, L, S, Out = Out>,
{
    type Out = Out;
}

/// Gives the stack for the first block of `W`, paired with what is needed after that block.
pub struct Open<W>(pub W);

macro_rules! open {
    ($([$($generics:tt)*] $Word:ty: $Out:ty;)*) => {$(
        impl<$($generics)*> Rule<S> for Open<$Word> {
            type Out = $Out;
        }
    )*};
}

open! {
    [S: Choice<If>] If: (S::First, S::Second);
    [S: Choice<IfSome>] IfSome: (S::First, S::Second);
    [S: Choice<IfOk>] IfOk: (S::First, S::Second);
    [S: Takes<Stack![bool], While>] While: (S::Rest, S::Rest);
    [S: Counted] Times: (S::Rest, S::Rest);
    [S: Iterated] Each: (HCons<S::Item, S::Rest>, S::Rest);
    [S: Cut<N, Dip<N>>, const N: usize] Dip<N>: (S::Below, S::Above);
    [S: Pop<Match>] Match: (S::Rest, S::Top);
    [S, Group: Binds<S, N>, N: Names, M] (Checker<Group, M>, Checker<N, M>): (Group::Rest, Group::Names);
    [S: Cut<N, (), Above: Add<S::Below>>, const N: usize] super::Arguments<N>: (Append<S::Above, S::Below>, S::Above);
}

/// Puts back what `dip` has set aside.
pub struct Restore<Above, M>(pub Checker<Above, M>);

impl<S, Above: Add<S>, M> Rule<S> for Restore<Above, M> {
    type Out = Append<Above, S>;
}

/// The stack must be `Wanted`.
pub struct Agree<Wanted, M>(pub Checker<Wanted, M>);

impl<S, M> Rule<S> for Agree<S, M> {
    type Out = S;
}

/// The names `N` must have `Name`.
pub struct Knows<Name, N, M>(pub Checker<Name, M>, pub Checker<N, M>);

impl<S, Name, N: crate::word::control::Has<Name, frunk::indices::Here>, M> Rule<S>
    for Knows<Name, N, M>
{
    type Out = S;
}

/// A name in this state must hold a value.
pub struct Holds<State, M>(pub Checker<State, M>);

impl<S, State: Usable, M> Rule<S> for Holds<State, M> {
    type Out = S;
}

/// Two branches must leave a name in one state.
pub struct Alike<First, Second, M>(pub Checker<First, M>, pub Checker<Second, M>);

impl<S, State, M> Rule<S> for Alike<State, State, M> {
    type Out = S;
}
