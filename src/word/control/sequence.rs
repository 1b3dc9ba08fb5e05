//! Putting steps together: one after another, and side by side.

use super::{Frame, Names, Step};
use crate::Word;
use crate::shape::HNil;
use crate::shape::list::Sealed;
use crate::word::agree::{Gone, Matches};
use crate::word::printer::{Direct, Text};
use crate::word::walk::{Engine, Walk, Walker};
use crate::word::watch::Observes;

/// Ordinary words, or a tuple of them, inside a [`Scope`](super::Scope).
#[derive(Clone, Copy, Debug)]
pub struct Plain<W>(pub W);

impl<N: Names, X, L, S, W: Word<S, Out = Out>, Out> Step<Direct, N, X, L, S> for Plain<W> {
    type Out = Out;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(&self, stack: S, _: &mut impl Frame<Names = N>) -> Result<Out, X> {
        Ok(if CHECKED { self.0.run_checked(stack) } else { self.0.run(stack) })
    }

    fn walk(&self, sink: &mut Text<'_>) {
        sink.word(&self.0);
    }
}

impl<E: Walker + Observes<HNil, N>, N: Names, X, L, S, W: Walk<E, S>> Step<E, N, X, L, S>
    for Plain<W>
{
    type Out = W::Out;
    type Live = L;

    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<W::Out, X> {
        Ok(E::watching(frame, CHECKED, |watch| self.0.run_watched(stack, watch)))
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }
}

/// Each step starts from the stack `$S` and the names `$L` that the one before it leaves.
macro_rules! sequences {
    ([$(($W:ident $field:tt $S:ident $L:ident $Out:ident $Live:ident))*] $Last:ident $LastLive:ident) => {
        #[allow(unused_variables)]
        impl<E: Engine, N: Names, X, L0, S0, $($W, $Out, $Live),*> Step<E, N, X, L0, S0> for ($($W,)*)
        where
            $($W: Step<E, N, X, $L, $S, Out = $Out, Live = $Live>,)*
        {
            type Out = $Last;
            type Live = $LastLive;

            #[inline]
            fn step<const CHECKED: bool>(&self, stack: S0, frame: &mut impl Frame<Names = N>) -> Result<$Last, X> {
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
    ([$($done:tt)*] $S:ident $L:ident; $W:ident $field:tt $Out:ident $Live:ident $(; $($more:tt)*)?) => {
        sequences!([$($done)*] $S $L);
        sequences!([$($done)* ($W $field $S $L $Out $Live)] $Out $Live $(; $($more)*)?);
    };
}
sequences!([] S0 L0; W0 0 S1 L1; W1 1 S2 L2; W2 2 S3 L3; W3 3 S4 L4; W4 4 S5 L5; W5 5 S6 L6; W6 6 S7 L7; W7 7 S8 L8);

/// Where two paths meet. `Self` and `Second` are their stacks, either of which may be [`Gone`].
pub trait Join<FirstLive, Second, SecondLive, Why> {
    type Out;
    type Live;
    fn first(self) -> Self::Out;
    fn second(stack: Second) -> Self::Out;
}

impl<FirstLive, Second, SecondLive, Why> Join<FirstLive, Second, SecondLive, Why> for Gone {
    type Out = Second;
    type Live = SecondLive;

    fn first(self) -> Second {
        match self {}
    }

    #[inline]
    fn second(stack: Second) -> Second {
        stack
    }
}

impl<First: Sealed, Live, Second, SecondLive, Why> Join<Live, Second, SecondLive, Why> for First
where
    Second: Matches<First, Why> + MovesAlike<Live, SecondLive>,
{
    type Out = Second::Pass<First>;
    type Live = Live;

    #[inline]
    fn first(self) -> Self::Out {
        Second::pass(self)
    }

    #[inline]
    fn second(stack: Second) -> Self::Out {
        Second::pass(stack.cast())
    }
}

#[diagnostic::on_unimplemented(message = "a name is moved in one branch only")]
pub trait MovesAlike<FirstLive, SecondLive> {}

#[diagnostic::do_not_recommend]
impl<FirstLive, SecondLive> MovesAlike<FirstLive, SecondLive> for Gone {}

#[diagnostic::do_not_recommend]
impl<S: Sealed, Live> MovesAlike<Live, Live> for S {}
