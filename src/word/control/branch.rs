//! Words that run one of two blocks.

use super::alone::as_word;
use super::step::{Step, finish};
use crate::Stack;
use crate::flow::Block;
use crate::shape::{HCons, Pop, Takes};
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::walk::{Allows, Mark, Observes};
use crate::word::rules::agree::{Branches, Join, Joined, JoinedLive};

/// A stack whose top value chooses between the two blocks of the word `W`. It says which stack each block
/// starts from.
pub trait Choice<W> {
    type First;
    type Second;
    fn choose(self) -> Result<Self::First, Self::Second>;
}

impl<S: Takes<Stack![bool], If>> Choice<If> for S {
    type First = S::Rest;
    type Second = S::Rest;

    #[inline]
    fn choose(self) -> Result<S::Rest, S::Rest> {
        let (condition, rest) = self.take();
        if condition.head { Ok(rest) } else { Err(rest) }
    }
}

#[diagnostic::on_unimplemented(
    message = "type mismatch: `if_some` expects an `Option` but finds `{Self}`",
    label = "needs an `Option` on top of the stack"
)]
pub trait IsOption {
    type First<Rest>;
    type Second<Rest>;
    fn open<Rest>(self, rest: Rest) -> Result<Self::First<Rest>, Self::Second<Rest>>;
}

#[diagnostic::do_not_recommend]
impl<T> IsOption for Option<T> {
    type First<Rest> = HCons<T, Rest>;
    type Second<Rest> = Rest;

    #[inline]
    fn open<Rest>(self, tail: Rest) -> Result<HCons<T, Rest>, Rest> {
        match self {
            Some(head) => Ok(HCons { head, tail }),
            None => Err(tail),
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "type mismatch: `if_ok` expects a `Result` but finds `{Self}`",
    label = "needs a `Result` on top of the stack"
)]
pub trait IsResult {
    type First<Rest>;
    type Second<Rest>;
    fn open<Rest>(self, rest: Rest) -> Result<Self::First<Rest>, Self::Second<Rest>>;
}

#[diagnostic::do_not_recommend]
impl<T, E> IsResult for Result<T, E> {
    type First<Rest> = HCons<T, Rest>;
    type Second<Rest> = HCons<E, Rest>;

    #[inline]
    fn open<Rest>(self, tail: Rest) -> Result<HCons<T, Rest>, HCons<E, Rest>> {
        match self {
            Ok(head) => Ok(HCons { head, tail }),
            Err(head) => Err(HCons { head, tail }),
        }
    }
}

macro_rules! choices_on_sums {
    ($($Word:ident $Sum:ident;)*) => {$(
        impl<S: Pop<$Word, Top: $Sum>> Choice<$Word> for S {
            type First = <S::Top as $Sum>::First<S::Rest>;
            type Second = <S::Top as $Sum>::Second<S::Rest>;

            #[inline]
            fn choose(self) -> Result<Self::First, Self::Second> {
                let (sum, rest) = self.pop_top();
                sum.open(rest)
            }
        }
    )*};
}

choices_on_sums! {
    IfSome IsOption;
    IfOk IsResult;
}

macro_rules! branches {
    ($($(#[$doc:meta])* $Word:ident;)*) => {$(
        $(#[$doc])*
        ///
        /// Both blocks must leave the same stack. For no `else`, give `()`.
        // The defaults let errors name the word without its blocks.
        #[derive(Clone, Copy, Debug)]
        pub struct $Word<Then = (), Else = ()>(pub Then, pub Else);

        impl<E, N: Names, X, L, S, Then, Else> Step<E, N, X, L, S> for $Word<Then, Else>
        where
            E: Allows<$Word, S> + Observes<Joined<Then::Out, Then::Live, Else::Out, Else::Live>, N>,
            S: Choice<$Word>,
            Then: Step<E, N, X, L, S::First>,
            Else: Step<E, N, X, L, S::Second>,
            Then::Out: Join<Then::Live, Else::Out, Else::Live, Branches>,
        {
            type Out = Joined<Then::Out, Then::Live, Else::Out, Else::Live>;
            type Live = JoinedLive<Then::Out, Then::Live, Else::Out, Else::Live>;

            #[inline]
            fn step<const CHECKED: bool>(&self, stack: S, frame: &mut impl Frame<Names = N>) -> Result<Self::Out, X> {
                let out = match stack.choose() {
                    Ok(stack) => self.0.step::<CHECKED>(stack, frame)?.first(),
                    Err(stack) => Then::Out::second(self.1.step::<CHECKED>(stack, frame)?),
                };
                finish!(self, frame, out)
            }

            fn walk(&self, sink: &mut E::Sink<'_>) {
                E::mark(sink, Mark::Open(Block::$Word, None));
                self.0.walk(sink);
                E::mark(sink, Mark::Else);
                self.1.walk(sink);
                E::mark(sink, Mark::End);
            }
        }

        as_word! {
            $Word(Then 0: S::First, Else 1: S::Second) -> Joined<Then::Out, HNil, Else::Out, HNil>
            where S: Choice<$Word>, Then::Out: Join<HNil, Else::Out, HNil, Branches>
        }
    )*};
}

branches! {
    #[doc = crate::word::page!(If)]
    If;
    #[doc = crate::word::page!(IfSome)]
    IfSome;
    #[doc = crate::word::page!(IfOk)]
    IfOk;
}
