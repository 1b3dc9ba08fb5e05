//! From the checked words to a program.

use super::Checker;
use crate::Program;
use crate::program::lowered::ChecksHold;
use crate::program::lowered::paths::Ending;
use crate::shape::HNil;
use crate::shape::picture::{IfWhole, Known, Pictured};
use crate::word::{Labelled, Scope};

/// A call that makes a `program!` in a `static` one error, which quotes this name as the fix.
///
/// The checks are `const fn`s and this is not, so rustc has nothing to say about each word.
#[inline]
pub fn needs_boxed_sync_and_a_lazy_lock() {}

/// The body of a program is unknown after a mistake, so that using the program adds no second error.
type Finished<Checked, Verdict, Body> = <Verdict as Known>::Pass<IfWhole<Checked, Body>>;

impl<S> Checker<S> {
    #[inline]
    pub const fn choose<Live, Dead>(
        self,
        _: Checker<Live>,
        _: Checker<Dead>,
    ) -> Checker<S::Choose<Live, Dead>>
    where
        S: Ending,
    {
        Checker::NEW
    }

    /// The results of a program without a signature. One that never ends has none.
    #[inline]
    pub const fn results(self) -> Checker<S::Choose<S, HNil>>
    where
        S: Ending,
    {
        Checker::NEW
    }

    /// The gate of the run, which stays unknown after a mistake.
    #[inline]
    pub const fn gate(self) -> Checker<IfWhole<S, ChecksHold>>
    where
        S: Pictured,
    {
        Checker::NEW
    }

    /// A scope that returns `S`.
    #[inline]
    pub const fn scope<Body>(self, body: Body) -> Scope<Body, S> {
        Scope::returning(body)
    }

    /// A block that `break` leaves with `S`.
    #[inline]
    pub const fn labelled<Label, Body>(self, body: Body) -> Labelled<Label, S, Body> {
        Labelled::new(body)
    }

    /// The program of this body, whose signature is the expected one if `Verdict` is known.
    #[inline]
    pub const fn finish<In, Out, Expected, Verdict, Body>(
        self,
        _: Checker<Program<In, Out, Expected>>,
        _: Checker<Verdict>,
        body: Body,
    ) -> Program<In, Out, Finished<S, Verdict, Body>>
    where
        S: Pictured,
    {
        Program::from_body(body)
    }
}
