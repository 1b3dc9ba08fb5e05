//! Putting steps together: one after another, and side by side.

use super::{Frame, Names, Step};
use crate::Word;
use crate::shape::HNil;
use crate::shape::list::Sealed;
use crate::word::agree::{Branches, Gone, Matches};
use crate::word::printer::{Direct, Text};
use crate::word::walk::{Engine, Walk, Walker};
use crate::word::watch::Observes;

/// Ordinary words, or a tuple of them, inside a [`Scope`](super::Scope).
#[derive(Clone, Copy, Debug)]
pub struct Plain<W>(pub W);

impl<N: Names, X, L, S, W: Word<S>> Step<Direct, N, X, L, S> for Plain<W> {
    type Out = W::Out;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        _: &mut impl Frame<Names = N>,
    ) -> Result<W::Out, X> {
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
///
/// These are spelled as projections. A parameter for each would read better, but rustc does not
/// cache what has an unknown in it, and would take three times as long for each level of nesting.
macro_rules! sequences {
    ([$(($W:ident $field:tt $S:ty, $L:ty))*] $Last:ty, $LastLive:ty) => {
        #[allow(unused_variables)]
        impl<E: Engine, N: Names, X, L, S, $($W),*> Step<E, N, X, L, S> for ($($W,)*)
        where
            $($W: Step<E, N, X, $L, $S>,)*
        {
            type Out = $Last;
            type Live = $LastLive;

            #[inline]
            fn step<const CHECKED: bool>(
                &self,
                stack: S,
                frame: &mut impl Frame<Names = N>,
            ) -> Result<Self::Out, X> {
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
    ([$($done:tt)*] $S:ty, $L:ty; $W:ident $field:tt $(; $($more:tt)*)?) => {
        sequences!([$($done)*] $S, $L);
        sequences!(
            [$($done)* ($W $field $S, $L)]
            <$W as Step<E, N, X, $L, $S>>::Out, <$W as Step<E, N, X, $L, $S>>::Live $(; $($more)*)?
        );
    };
}

sequences!([] S, L; W0 0; W1 1; W2 2; W3 3);

pub type Joined<First, FirstLive, Second, SecondLive> =
    <First as Join<FirstLive, Second, SecondLive, Branches>>::Out;
pub type JoinedLive<First, FirstLive, Second, SecondLive> =
    <First as Join<FirstLive, Second, SecondLive, Branches>>::Live;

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
