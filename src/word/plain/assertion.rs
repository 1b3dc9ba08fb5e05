//! Words that say what must hold.

use core::fmt;
use core::marker::PhantomData;

use crate::Stack;
use crate::shape::{Gone, Shape, Takes, write_types};
use crate::word::engine::spelling::quoted;
use crate::word::rules::agree::{Assertion, Matches};
use crate::word::{Word, leaf, name};

#[doc = crate::word::page!(Assert)]
/// In a `Program` the failure is a panic, and in `Code` it is a `Fault`.
#[derive(Clone, Copy, Debug)]
pub struct Assert(pub &'static str);

impl<S: Takes<Stack![bool], Self>> Word<S> for Assert {
    type Out = S::Rest;

    #[inline]
    #[track_caller]
    fn run(&self, stack: S) -> S::Rest {
        let (holds, rest) = stack.take();
        if holds.head { rest } else { fail(&self.0, self.0.is_empty()) }
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_message(name!(Assert), self.0, f)
    }
}

#[doc = crate::word::page!(Fail)]
/// It fails as [`Assert`] does. It does not return, so its block fits any stack.
#[derive(Clone, Copy, Debug)]
pub struct Fail(pub &'static str);

impl<S> Word<S> for Fail {
    type Out = Gone;

    #[inline]
    #[track_caller]
    fn run(&self, _: S) -> Gone {
        fail(&self.0, self.0.is_empty())
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_message(name!(Fail), self.0, f)
    }

    fn returns(&self) -> bool {
        false
    }
}

leaf!([] Assert, [] Fail);

#[cold]
#[track_caller]
pub fn fail(message: &dyn fmt::Display, is_empty: bool) -> ! {
    panic!("assertion failed{}{message}", if is_empty { "" } else { ": " })
}

fn write_with_message(word: &str, message: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(word)?;
    if message.is_empty() { Ok(()) } else { write!(f, "({})", quoted(message)) }
}

#[doc = crate::word::page!(AssertShape)]
/// `Asserted` is the whole stack. The word does nothing at run time.
pub struct AssertShape<Asserted>(PhantomData<fn() -> Asserted>);

impl<Asserted> AssertShape<Asserted> {
    /// Makes the word, which holds no data.
    #[must_use]
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<S: Matches<Asserted, Assertion>, Asserted: Shape> Word<S> for AssertShape<Asserted> {
    type Out = S::Pass<Asserted>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        S::pass(stack.cast())
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

leaf!([Asserted] AssertShape<Asserted>);

impl<Asserted> Default for AssertShape<Asserted> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Asserted> Clone for AssertShape<Asserted> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Asserted> Copy for AssertShape<Asserted> {}

impl<Asserted: Shape> fmt::Debug for AssertShape<Asserted> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("shape(")?;
        write_types::<Asserted>("", &[], f)?;
        f.write_str(")")
    }
}
