//! What `first_mistake!` expands to: the same rules, asked instead of required.
//!
//! Method lookup passes over an impl whose bounds fail. So `answer` on a [`Question`] is its own
//! method if the rule holds, and that of [`Refused`] otherwise.

use core::marker::PhantomData;

use super::Checker;
use super::rules::{Recovers, Rule};

/// The kinds of mistake that [`first_mistake!`](crate::first_mistake!) tells apart.
///
/// ```
/// use typed_stack::{Mistake, first_mistake};
///
/// assert_eq!(first_mistake! { loop { 1 } }, Some((Mistake::LoopMismatch, "loop")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mistake {
    /// A word needs more values than the stack holds.
    Underflow,
    /// A word does not work on the types that it finds.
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
    /// An exit has nothing to leave, or a word follows one that does not return.
    MisplacedExit,
    /// A name is not in scope.
    UnknownName,
    /// A name is used after `move`, or is moved in one branch only or inside a loop.
    Moved,
    /// A block that is passed to a word leaves another stack than that word wants.
    BlockMismatch,
    /// The signature ends in `; Emit` or `; Emit<Machine>`, and `Code` or that machine lacks a word or a type.
    Unsupported,
}

/// The first mistake so far, and its word.
pub type FirstMistake = Option<(Mistake, &'static str)>;

pub struct Question<R, P, A: ?Sized, B>(PhantomData<(R, P, B)>, Checker<A>);

impl<P> Checker<P> {
    #[inline]
    pub fn ask<R, A: ?Sized, B>(self, a: Checker<A>, _: Checker<B>) -> Question<R, P, A, B> {
        Question(PhantomData, a)
    }
}

impl<R: Rule<P, A, B>, P, A: ?Sized, B> Question<R, P, A, B> {
    pub fn answer(self, _: &mut FirstMistake, _: Mistake, _: &'static str) -> Checker<R::Out> {
        Checker::NEW
    }
}

pub trait Refused: Sized {
    /// The stack to go on with. The first mistake is known by now, so any stack will do for the words after
    /// it.
    type Out;

    fn answer(
        self,
        found: &mut FirstMistake,
        mistake: Mistake,
        word: &'static str,
    ) -> Checker<Self::Out> {
        found.get_or_insert((mistake, word));
        Checker::NEW
    }
}

impl<R: Recovers<A, B>, P, A: ?Sized, B> Refused for Question<R, P, A, B> {
    type Out = R::Out;
}
