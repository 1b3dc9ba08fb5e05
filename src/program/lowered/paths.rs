//! Where paths through a run meet, if only the types say which of them have ended.
//!
//! A splice may leave [`Gone`], which the macro cannot see. These traits let such a path fit any stack.

use crate::shape::Gone;
use crate::shape::sealed::Sealed;

/// The stack at the end of a path, which may be [`Gone`].
pub trait Ending: Sized {
    /// `Live`, or `Dead` if the path has ended.
    type Choose<Live, Dead>;

    fn or_declared<Declared>(self) -> Self::Choose<Self, Declared>;
}

impl<S: Sealed> Ending for S {
    type Choose<Live, Dead> = Live;

    #[inline]
    fn or_declared<Declared>(self) -> S {
        self
    }
}

impl Ending for Gone {
    type Choose<Live, Dead> = Dead;

    fn or_declared<Declared>(self) -> Declared {
        match self {}
    }
}

/// The stack `Wanted`, or one that is gone.
pub trait Becomes<Wanted> {
    fn becomes(self) -> Wanted;
}

impl<S: Sealed> Becomes<S> for S {
    #[inline]
    fn becomes(self) -> S {
        self
    }
}

impl<Wanted> Becomes<Wanted> for Gone {
    fn becomes(self) -> Wanted {
        match self {}
    }
}

/// The stack that one branch leaves.
pub struct Path<S>(pub S);

/// A [`Path`], or a `Result` of two such choices. `Out` is the stack of any path that has not ended.
pub trait Merges {
    type Out;
    fn merge(self) -> Self::Out;
}

impl<S> Merges for Path<S> {
    type Out = S;

    #[inline]
    fn merge(self) -> S {
        self.0
    }
}

type Merged<First, Second> = <First as Ending>::Choose<First, Second>;

impl<First: Merges<Out: Ending>, Second: Merges> Merges for Result<First, Second>
where
    Second::Out: Becomes<Merged<First::Out, Second::Out>>,
{
    type Out = Merged<First::Out, Second::Out>;

    #[inline]
    fn merge(self) -> Self::Out {
        match self {
            Ok(first) => first.merge().or_declared(),
            Err(second) => second.merge().becomes(),
        }
    }
}
