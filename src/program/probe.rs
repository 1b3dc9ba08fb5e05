//! What `is_well_shaped!` expands to: the checker's rules, asked instead of required.
//!
//! Method lookup passes over an impl whose bounds fail, and tries again one dereference further.
//! So `(&&&Question).answer(…)` finds [`Holds`] if the rule does, and a refusal otherwise.
#![allow(missing_docs)]

use core::marker::PhantomData;

use super::checker::{Checker, Open, Rule};
use crate::shape::HNil;
use crate::word::{Max, Min, Word};

pub struct Question<S, R>(PhantomData<(S, R)>);

impl<S> Checker<S> {
    #[inline]
    pub fn ask<R>(self, _: R) -> Question<S, R> {
        Question(PhantomData)
    }
}

impl<S, W: Word<S>> Rule<S> for &W {
    type Out = W::Out;
}

pub trait Holds {
    type Out;

    fn answer(self, _well_shaped: &mut bool) -> Checker<Self::Out>
    where
        Self: Sized,
    {
        Checker::NEW
    }
}

impl<S, R: Rule<S>> Holds for &&&Question<S, R> {
    type Out = R::Out;
}

macro_rules! refusal {
    ($(#[$doc:meta])* $Trait:ident) => {
        $(#[$doc])*
        pub trait $Trait: Sized {
            type Out;

            fn answer(self, well_shaped: &mut bool) -> Checker<Self::Out> {
                *well_shaped = false;
                Checker::NEW
            }
        }
    };
}

refusal! {
    /// Refuses the rules that need more than an empty stack to carry on with.
    FailsSpecially
}

impl<S, W> FailsSpecially for &&Question<S, Open<W>> {
    type Out = (HNil, HNil);
}

// These two settle the marker that a well-shaped stack would have determined.
impl<S> FailsSpecially for &&Question<S, &Min> {
    type Out = HNil;
}

impl<S> FailsSpecially for &&Question<S, &Max> {
    type Out = HNil;
}

refusal! {
    /// Refuses any other rule. The answer is settled, so any stack will do for the words after it.
    Fails
}

impl<S, R> Fails for &Question<S, R> {
    type Out = HNil;
}
