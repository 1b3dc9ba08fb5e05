//! Blocks as the macro stores them.
//!
//! These types mean what tuples of steps and nested [`Let`]s do, and cost rustc far less, for two reasons.
//! The macro has checked each `move` already, so no list of moved names passes from one step to the next.
//! And each `let` is told what the rest of its block leaves. If it had to ask, rustc would go through that
//! rest again for every `let`.

use core::marker::PhantomData;

use super::names::{Let, mark_let};
use super::step::Step;
use crate::word::engine::frame::{Binds, Frame, Names};
use crate::word::engine::walk::{Engine, Observes};
use crate::word::rules::liveness::Trusted;

/// What the rest of a block leaves. This is asked once for each block.
pub trait Leaves<E, N, X, S> {
    type Out;
}

/// The rest of a block, which is known to leave `Out`.
pub trait RunsRest<E: Engine, N: Names, X, S, Out> {
    fn run<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Out, X>;

    fn walk_rest(&self, sink: &mut E::Sink<'_>);
}

/// Defines a struct for each number of steps. One struct around a tuple would do, but each type
/// between a block and one inside it lowers how deep blocks can nest.
macro_rules! steps {
    ([$(($W:ident $field:tt $S:ty))*] $Steps:ident $Last:ty) => {
        /// A fixed number of steps, which run one after another.
        #[derive(Clone, Copy)]
        pub struct $Steps<$($W),*>($(pub $W),*);

        #[allow(unused_variables)]
        impl<E: Engine, N: Names, X, L, S, $($W),*> Step<E, N, X, L, S> for $Steps<$($W),*>
        where
            $($W: Step<E, N, X, Trusted, $S>,)*
        {
            type Out = $Last;
            type Live = L;

            #[inline]
            fn step<const CHECKED: bool>(&self, stack: S, frame: &mut impl Frame<Names = N>) -> Result<Self::Out, X> {
                $(let stack = match self.$field.step::<CHECKED>(stack, frame) {
                    Ok(stack) => stack,
                    Err(exit) => return Err(exit),
                };)*
                Ok(stack)
            }

            fn walk(&self, sink: &mut E::Sink<'_>) {
                $(self.$field.walk(sink);)*
            }
        }
    };
    ([$($done:tt)*] $Steps:ident $S:ty; $Next:ident $W:ident $field:tt $(; $($more:tt)*)?) => {
        steps!([$($done)*] $Steps $S);
        steps!([$($done)* ($W $field $S)] $Next <$W as Step<E, N, X, Trusted, $S>>::Out $(; $($more)*)?);
    };
}
steps!(
    [] Steps0 S; Steps1 W0 0; Steps2 W1 1; Steps3 W2 2; Steps4 W3 3;
    Steps5 W4 4; Steps6 W5 5; Steps7 W6 6; Steps8 W7 7
);

/// Some steps, a `let` of the names `Group`, and the rest of the block, which has more `let`s.
#[derive(Clone, Copy)]
pub struct Binding<Front, Group, Rest>(pub Front, pub PhantomData<Group>, pub Rest);

/// A [`Binding`] for the last `let` of a block. `Rest` has no `let`, so it is an ordinary `Step`.
#[derive(Clone, Copy)]
pub struct LastBinding<Front, Group, Rest>(pub Front, pub PhantomData<Group>, pub Rest);

/// Writes the methods that run and walk a binding. It is given their names, and those of the methods to
/// call on the rest of the block, since these differ from trait to trait.
macro_rules! binding_methods {
    ($step:ident $walk:ident -> $Out:ty, then $step_rest:ident $walk_rest:ident) => {
        #[inline]
        #[allow(
            clippy::question_mark,
            reason = "`?` would be two more functions to compile for each `let`"
        )]
        fn $step<const CHECKED: bool>(
            &self,
            stack: S,
            frame: &mut impl Frame<Names = N>,
        ) -> Result<$Out, X> {
            let stack = match self.0.step::<CHECKED>(stack, frame) {
                Ok(stack) => stack,
                Err(exit) => return Err(exit),
            };
            let (rest, mut frame) = Group::bind(stack, frame);
            E::after(&mut frame, &rest, |sink| mark_let::<E, Group::Names>(Group::COUNT, sink));
            self.2.$step_rest::<CHECKED>(rest, &mut frame)
        }

        fn $walk(&self, sink: &mut E::Sink<'_>) {
            self.0.walk(sink);
            mark_let::<E, Group::Names>(Group::COUNT, sink);
            self.2.$walk_rest(sink);
        }
    };
}

// Only the first binding of a block is a `Step`. The later ones are part of its `Rest`.
impl<E, N: Names, X, L, S, Front, Group, Rest> Step<E, N, X, L, S> for Binding<Front, Group, Rest>
where
    E: Observes<Group::Rest, Group::Names>,
    Front: Step<E, N, X, Trusted, S>,
    Group: Binds<Front::Out, N, Let>,
    Rest: Leaves<E, Group::Names, X, Group::Rest>,
    Rest: RunsRest<
            E,
            Group::Names,
            X,
            Group::Rest,
            <Rest as Leaves<E, Group::Names, X, Group::Rest>>::Out,
        >,
{
    type Out = Rest::Out;
    type Live = L;

    binding_methods!(step walk -> Self::Out, then run walk_rest);
}

impl<E, N: Names, X, L, S, Front, Group, Rest> Step<E, N, X, L, S>
    for LastBinding<Front, Group, Rest>
where
    E: Observes<Group::Rest, Group::Names>,
    Front: Step<E, N, X, Trusted, S>,
    Group: Binds<Front::Out, N, Let>,
    Rest: Step<E, Group::Names, X, Trusted, Group::Rest>,
{
    type Out = Rest::Out;
    type Live = L;

    binding_methods!(step walk -> Self::Out, then step walk);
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

impl<E: Engine, N: Names, X, S, Front, Group, Rest> Leaves<E, N, X, S>
    for LastBinding<Front, Group, Rest>
where
    Front: Step<E, N, X, Trusted, S>,
    Group: Binds<Front::Out, N, Let>,
    Rest: Step<E, Group::Names, X, Trusted, Group::Rest>,
{
    type Out = Rest::Out;
}

impl<E, N: Names, X, S, Out, Front, Group, Rest> RunsRest<E, N, X, S, Out>
    for Binding<Front, Group, Rest>
where
    E: Observes<Group::Rest, Group::Names>,
    Front: Step<E, N, X, Trusted, S>,
    Group: Binds<Front::Out, N, Let>,
    Rest: RunsRest<E, Group::Names, X, Group::Rest, Out>,
{
    binding_methods!(run walk_rest -> Out, then run walk_rest);
}

impl<E, N: Names, X, S, Out, Front, Group, Rest> RunsRest<E, N, X, S, Out>
    for LastBinding<Front, Group, Rest>
where
    E: Observes<Group::Rest, Group::Names>,
    Front: Step<E, N, X, Trusted, S>,
    Group: Binds<Front::Out, N, Let>,
    Rest: Step<E, Group::Names, X, Trusted, Group::Rest, Out = Out>,
{
    binding_methods!(run walk_rest -> Out, then step walk);
}
