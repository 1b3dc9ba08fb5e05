//! Ordinary words as steps, and steps one after another.

use super::step::Step;
use crate::Word;
use crate::flow::Block;
use crate::shape::HNil;
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::printer::{Direct, Text};
use crate::word::engine::walk::{Engine, Observes, Walk, Walker};

/// Lets an ordinary word, or a tuple of them, stand inside a [`Scope`](super::Scope).
///
/// ```
/// use typed_stack::word::{Dup, Mul, Plain, Scope};
/// use typed_stack::{Program, Stack};
///
/// let square = Program::<Stack![i64]>::new().then(Scope::new(Plain((Dup, Mul))));
/// assert_eq!(square.call(7), 49);
/// ```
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
/// Those stacks and names are spelled as associated types. A parameter for each would read better. But
/// rustc does not cache a question that has an unknown in it, and would take three times as long for each
/// level of nesting.
macro_rules! sequences {
    ([$(($W:ident $field:tt $S:ty, $L:ty))*] $Last:ty, $LastLive:ty) => {
        #[allow(unused_variables)]
        impl<E: Engine, N: Names, X, L, S, $($W),*> Step<E, N, X, L, S> for ($($W,)*)
        where
            $($W: Step<E, N, X, $L, $S>,)*
        {
            type Out = $Last;
            type Live = $LastLive;
            const BINDS: bool = matches!([false $(, $W::BINDS)*], [.., true]);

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
                let count = <[usize]>::len(&[$($field),*]);
                // In text a name lasts to the end of its block, so a `Let` that ends sooner gets its own.
                $(if $W::BINDS && $field + 1 < count {
                    E::block(sink, Block::Bare, |sink| self.$field.walk(sink));
                } else {
                    self.$field.walk(sink);
                })*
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
