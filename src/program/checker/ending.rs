//! From the checked words to a program.

use super::Checker;
use crate::Program;
use crate::shape::picture::{IfWhole, Pictured};
use crate::shape::sealed::Sealed;
use crate::shape::{Gone, HNil};
use crate::word::plain::splice::Diverging;
use crate::word::{Labelled, Scope};

/// The checks are `const fn`s and this is not. So a program in a `static` gets an error that quotes
/// this name, and not one at every word.
#[inline]
pub fn needs_boxed_sync_and_a_lazy_lock() {}

/// `Out` is held back too, or the type that a caller expects would fill in what a mistake left open.
type Finished<In, Out, Body> = Program<In, IfWhole<Out, Out>, IfWhole<Out, Body>>;

/// The stack at the end of a path, which may be [`Gone`].
pub trait Ending {
    /// `Live`, or `Dead` if the path has ended.
    type Choose<Live, Dead>;
    type Closed<Body, Out>;

    fn close<Body, Out>(body: Body) -> Self::Closed<Body, Out>;
}

impl<S: Sealed> Ending for S {
    type Choose<Live, Dead> = Live;
    type Closed<Body, Out> = Body;

    #[inline]
    fn close<Body, Out>(body: Body) -> Body {
        body
    }
}

impl Ending for Gone {
    type Choose<Live, Dead> = Dead;
    type Closed<Body, Out> = Diverging<Body, Out>;

    #[inline]
    fn close<Body, Out>(body: Body) -> Diverging<Body, Out> {
        Diverging::new(body)
    }
}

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

    /// Words that end in `S`, as words that leave the results `Out`.
    #[inline]
    pub fn close<Body, Out>(self, _: Checker<Out>, body: Body) -> S::Closed<Body, Out>
    where
        S: Ending,
    {
        S::close(body)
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

    /// After a mistake the body stays unknown, so that using the program adds no second error.
    #[inline]
    pub const fn finish<In, Body>(self, _: Checker<In>, body: Body) -> Finished<In, S, Body>
    where
        S: Pictured,
    {
        Program::from_body(body)
    }
}
