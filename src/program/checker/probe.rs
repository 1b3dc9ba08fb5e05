//! What `first_mistake!` expands to: the same rules, asked instead of required.
//!
//! Method lookup passes over an impl whose bounds fail, and tries again one dereference further.
//! So `(&&&Question).answer(…)` finds [`Passes`] if the rule holds, and a refusal otherwise.

use core::marker::PhantomData;

use frunk::indices::Here;

use super::{Among, Checker, Open, Rule, Run, Within};
use crate::shape::HNil;
use crate::word::control::NoNames;
use crate::word::{ApplyMut, ApplyRef, Match, Max, Min};

/// The kinds of mistake that [`first_mistake!`](crate::first_mistake!) tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mistake {
    /// A word needs more values than the stack holds.
    Underflow,
    /// A word does not work on the types that it finds. So is any misuse of a word of your own.
    TypeMismatch,
    /// A word copies a value that is not `Clone`.
    NotClone,
    /// Branches, or the arms of a `match`, leave different stacks.
    BranchMismatch,
    /// A turn of a loop does not leave the stack that it started from.
    LoopMismatch,
    /// The result differs from the signature. The word is then `--`.
    SignatureMismatch,
    /// `break`, `continue` or `return` finds another stack than the one that it leads to.
    ExitMismatch,
    /// An exit has nothing to leave, or a word follows an exit.
    MisplacedExit,
    /// A name is not in scope.
    UnknownName,
    /// A name is used after `move`, or is moved in one branch only or inside a loop.
    Moved,
}

/// The first mistake so far, and its word.
pub type Found = Option<(Mistake, &'static str)>;

pub struct Question<S, R, M>(PhantomData<(S, R, M)>);

impl<S, M> Checker<S, M> {
    #[inline]
    pub fn ask<R>(self, _: R) -> Question<S, R, M> {
        Question(PhantomData)
    }
}

/// The stack must be as deep as `Needs`.
pub struct Suffices<Needs, M>(pub Checker<Needs, M>);

impl<S, Needs: Within<S>, M> Rule<S> for Suffices<Needs, M> {
    type Out = S;
}

pub trait Passes<M>: Sized {
    type Out;

    fn answer(self, _: &mut Found, _: Mistake, _: &'static str) -> Checker<Self::Out, M> {
        Checker::NEW
    }
}

impl<S, R: Rule<S>, M> Passes<M> for &&&Question<S, R, M> {
    type Out = R::Out;
}

macro_rules! refusal {
    ($(#[$doc:meta])* $Trait:ident { $([$($generics:tt)*] $Question:ty => $Out:ty;)* }) => {
        $(#[$doc])*
        pub trait $Trait<M>: Sized {
            type Out;

            fn answer(self, found: &mut Found, mistake: Mistake, word: &'static str) -> Checker<Self::Out, M> {
                found.get_or_insert((mistake, word));
                Checker::NEW
            }
        }

        $(impl<S, M, $($generics)*> $Trait<M> for $Question {
            type Out = $Out;
        })*
    };
}

refusal! {
    /// Refuses the rules that need more than an empty stack to carry on with, or that leave
    /// parameters which a well-shaped stack would have determined.
    FailsSpecially {
        [Group, N] &&Question<S, Open<(Checker<Group, M>, N)>, M> => (HNil, NoNames);
        [] &&Question<S, Run<Min>, M> => HNil;
        [] &&Question<S, Run<Max>, M> => HNil;
        [It, I, F, T: ?Sized, A, N, L, R] &&Question<S, Among<ApplyRef<It, I, F, T, Here, A>, N, L, R>, M> => HNil;
        [It, I, F, T: ?Sized, A, N, L, R] &&Question<S, Among<ApplyMut<It, I, F, T, Here, A>, N, L, R>, M> => HNil;
    }
}

/// Refuses a `match`, and leaves the type of its value to its patterns.
pub trait FailsToMatch<M>: Sized {
    fn answer<T>(
        self,
        found: &mut Found,
        mistake: Mistake,
        word: &'static str,
    ) -> Checker<(HNil, T), M> {
        found.get_or_insert((mistake, word));
        Checker::NEW
    }
}

impl<S, M> FailsToMatch<M> for &&Question<S, Open<Match>, M> {}

refusal! {
    /// Refuses any other word that opens a block.
    FailsToOpen { [W] &Question<S, Open<W>, M> => (HNil, HNil); }
}

/// Refuses any other rule. The answer is settled, so any stack will do for the words after it.
impl<S, R, M> Question<S, R, M> {
    pub fn answer(
        self,
        found: &mut Found,
        mistake: Mistake,
        word: &'static str,
    ) -> Checker<HNil, M> {
        found.get_or_insert((mistake, word));
        Checker::NEW
    }
}

impl<S, R, M> Clone for Question<S, R, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, R, M> Copy for Question<S, R, M> {}
