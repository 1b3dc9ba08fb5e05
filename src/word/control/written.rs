//! Blocks as the macro stores them.
//!
//! They mean what tuples of steps and nested [`Let`]s do, and cost rustc far less. The macro has
//! checked each `move` already, so no list of states passes from one step to the next. And rustc
//! does not remember the parts of an associated type from one question to the next, so a `let` that
//! asked what the rest of its block leaves would go through all of that again. Here it is told.

use core::marker::PhantomData;

use super::names::{Let, mark_let};
use super::step::Step;
use crate::word::engine::frame::{Binds, Frame, Names};
use crate::word::engine::walk::{Engine, Observes};
use crate::word::rules::liveness::Trusted;

/// A tuple of up to eight steps.
#[derive(Clone, Copy)]
pub struct Steps<Tuple>(pub Tuple);

macro_rules! steps {
    ([$(($W:ident $field:tt $S:ty))*] $Last:ty) => {
        #[allow(unused_variables)]
        impl<E: Engine, N: Names, X, L, S, $($W),*> Step<E, N, X, L, S> for Steps<($($W,)*)>
        where
            $($W: Step<E, N, X, Trusted, $S>,)*
        {
            type Out = $Last;
            type Live = L;

            #[inline]
            fn step<const CHECKED: bool>(&self, stack: S, frame: &mut impl Frame<Names = N>) -> Result<Self::Out, X> {
                $(let stack = match self.0.$field.step::<CHECKED>(stack, frame) {
                    Ok(stack) => stack,
                    Err(exit) => return Err(exit),
                };)*
                Ok(stack)
            }

            fn walk(&self, sink: &mut E::Sink<'_>) {
                $(self.0.$field.walk(sink);)*
            }
        }
    };
    ([$($done:tt)*] $S:ty; $W:ident $field:tt $(; $($more:tt)*)?) => {
        steps!([$($done)*] $S);
        steps!([$($done)* ($W $field $S)] <$W as Step<E, N, X, Trusted, $S>>::Out $(; $($more)*)?);
    };
}
steps!([] S; W0 0; W1 1; W2 2; W3 3; W4 4; W5 5; W6 6; W7 7);

/// A block that binds names: a chain of [`Binding`]s that ends in a [`Last`].
#[derive(Clone, Copy)]
pub struct Lets<Chain>(pub Chain);

/// Some steps, a `let` of the names `Group`, and the rest of the chain.
#[derive(Clone, Copy)]
pub struct Binding<Front, Group, Rest>(pub Front, pub PhantomData<Group>, pub Rest);

/// The steps after the last `let`.
#[derive(Clone, Copy)]
pub struct Last<W>(pub W);

/// What a chain leaves. This is asked once for each block.
pub trait Leaves<E, N, X, S> {
    type Out;
}

/// A chain that is known to leave `Out`.
pub trait Runs<E: Engine, N: Names, X, S, Out> {
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Out, X>;

    fn walk(&self, sink: &mut E::Sink<'_>);
}

impl<E: Engine, N: Names, X, L, S, Chain> Step<E, N, X, L, S> for Lets<Chain>
where
    Chain: Leaves<E, N, X, S> + Runs<E, N, X, S, <Chain as Leaves<E, N, X, S>>::Out>,
{
    type Out = Chain::Out;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        self.0.step::<CHECKED>(stack, frame)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }
}

impl<E: Engine, N: Names, X, S, W: Step<E, N, X, Trusted, S>> Leaves<E, N, X, S> for Last<W> {
    type Out = W::Out;
}

impl<E: Engine, N: Names, X, S, Out, W: Step<E, N, X, Trusted, S, Out = Out>> Runs<E, N, X, S, Out>
    for Last<W>
{
    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Out, X> {
        self.0.step::<CHECKED>(stack, frame)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }
}

impl<E: Engine, N: Names, X, S, Front, Group, Rest> Leaves<E, N, X, S>
    for Binding<Front, Group, Rest>
where
    Front: Step<E, N, X, Trusted, S>,
    Group: Binds<Front::Out, N, Let>,
    Rest: Leaves<E, Group::Names, X, Group::Rest>,
{
    type Out = Rest::Out;
}

impl<E, N: Names, X, S, Out, Front, Group, Rest> Runs<E, N, X, S, Out>
    for Binding<Front, Group, Rest>
where
    E: Observes<Group::Rest, Group::Names>,
    Front: Step<E, N, X, Trusted, S>,
    Group: Binds<Front::Out, N, Let>,
    Rest: Runs<E, Group::Names, X, Group::Rest, Out>,
{
    #[inline]
    #[allow(
        clippy::question_mark,
        reason = "`?` would be two more functions to compile for each `let`"
    )]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Out, X> {
        let stack = match self.0.step::<CHECKED>(stack, frame) {
            Ok(stack) => stack,
            Err(exit) => return Err(exit),
        };
        let (rest, mut frame) = Group::bind(stack, frame);
        E::after(&mut frame, &rest, |sink| mark_let::<E, Group::Names>(Group::COUNT, sink));
        self.2.step::<CHECKED>(rest, &mut frame)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
        mark_let::<E, Group::Names>(Group::COUNT, sink);
        self.2.walk(sink);
    }
}
