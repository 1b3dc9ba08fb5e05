//! Holding a program to the signature that the Rust around it expects.
//!
//! The expansion is `if false { … } else { … }`. The first branch takes whatever type is expected, and so
//! learns it before the second compares it with the program's own, in words about stacks.

use super::{Check, Checker};
use crate::Program;
use crate::gate::{Decoy, Never};
use crate::program::lowered::ChecksHold;
use crate::shape::picture::{Depicts, Pictured};
use crate::word::rules::agree::Same;

#[diagnostic::on_unimplemented(
    message = "the signatures differ: this program is `{Self} -- {Out}`, but `{WantedIn} -- {WantedOut}` is expected here",
    label = "this is `{Self} -- {Out}`",
    note = "stacks read bottom to top, and a `_` is a type that is still open"
)]
pub trait AsExpected<Out, WantedIn, WantedOut, Unknown>: Sized {
    type Verdict;
    const CHECK: Check<(Self, Out), WantedIn, WantedOut, Self::Verdict> = Check::NEW;
}

#[diagnostic::do_not_recommend]
impl<In, Out, WantedIn, WantedOut> AsExpected<Out, WantedIn, WantedOut, ()> for In
where
    (In, Out): Same<(WantedIn, WantedOut)>,
{
    type Verdict = ();
}

#[diagnostic::do_not_recommend]
impl<In, Out, WantedIn, WantedOut> AsExpected<Out, WantedIn, WantedOut, ()> for In
where
    Decoy<In>: Never,
{
    type Verdict = ();
}

/// A gate through which the stacks `In` and `Out` have the pictures `P` and `Q`, and can be inferred from them.
pub trait Paints<In, Out, P, Q> {}

impl<In, Out, P: Depicts<Stack = In>, Q: Depicts<Stack = Out>> Paints<In, Out, P, Q> for ChecksHold
where
    In: Pictured<Picture = P>,
    Out: Pictured<Picture = Q>,
{
}

impl<In, Out, Body> Checker<Program<In, Out, Body>> {
    /// The pictures of the signature, unless its inputs have already been refused.
    #[inline]
    pub const fn pictures<Gate, P, Q>(self, _: Checker<Gate>) -> (Checker<P>, Checker<Q>)
    where
        Gate: Paints<In, Out, P, Q>,
    {
        (Checker::NEW, Checker::NEW)
    }
}
