//! Words that leave a loop or a program early. What they leave behind is dropped on the way out.

use super::step::{Exit, Step, finish};
use crate::flow::Jump;
use crate::shape::{Gone, HCons, Pop};
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::walk::{Allows, Mark, Observes};
use crate::word::rules::agree::{Exiting, Matches};
use crate::{Stack, stack};

macro_rules! exits {
    ($($(#[$doc:meta])* $Word:ident $Wanted:ident;)*) => {$(
        $(#[$doc])*
        ///
        /// It comes last in its block.
        #[derive(Clone, Copy, Debug)]
        pub struct $Word;

        impl<E, N: Names, B, K, R, O, L, S> Step<E, N, Exit<B, K, R, O>, L, S> for $Word
        where
            E: Allows<$Word, S> + Observes<S, N>,
            S: Matches<$Wanted, Exiting>,
        {
            type Out = S::Pass<Gone>;
            type Live = L;

            #[inline]
            fn step<const CHECKED: bool>(&self, stack: S, frame: &mut impl Frame<Names = N>) -> Result<Self::Out, Exit<B, K, R, O>> {
                E::after(frame, &stack, |sink| E::mark(sink, Mark::Exit(Jump::$Word, None)));
                Err(Exit::$Word(stack.cast()))
            }

            fn walk(&self, sink: &mut E::Sink<'_>) {
                E::mark(sink, Mark::Exit(Jump::$Word, None));
            }
        }
    )*};
}

exits! {
    #[doc = crate::word::page!(Break)]
    Break B;
    #[doc = crate::word::page!(Continue)]
    Continue K;
    #[doc = crate::word::page!(Return)]
    Return R;
}

#[doc = crate::word::page!(Try)]
#[derive(Clone, Copy, Debug)]
pub struct Try;

#[diagnostic::on_unimplemented(
    message = "type mismatch: `?` cannot return the failure of `{Self}` from this program"
)]
pub trait Fallible<Returned> {
    type Value;
    fn value(self) -> Result<Self::Value, Returned>;
}

#[diagnostic::do_not_recommend]
impl<T, E, U, F: From<E>> Fallible<Stack![Result<U, F>]> for Result<T, E> {
    type Value = T;

    #[inline]
    fn value(self) -> Result<T, Stack![Result<U, F>]> {
        self.map_err(|error| stack![Err(error.into())])
    }
}

#[diagnostic::do_not_recommend]
impl<T, U> Fallible<Stack![Option<U>]> for Option<T> {
    type Value = T;

    #[inline]
    fn value(self) -> Result<T, Stack![Option<U>]> {
        self.ok_or(stack![None])
    }
}

type Tried<S, R> = HCons<<<S as Pop<Try>>::Top as Fallible<R>>::Value, <S as Pop<Try>>::Rest>;

impl<E, N: Names, B, K, R, O, L, S> Step<E, N, Exit<B, K, R, O>, L, S> for Try
where
    E: Allows<Self, S> + Observes<Tried<S, R>, N>,
    S: Pop<Self, Top: Fallible<R>>,
{
    type Out = Tried<S, R>;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, Exit<B, K, R, O>> {
        let (outcome, tail) = stack.pop_top();
        finish!(self, frame, HCons { head: outcome.value().map_err(Exit::Return)?, tail }, Exit<B, K, R, O>)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Other(&crate::word::name!(Try)));
    }
}
