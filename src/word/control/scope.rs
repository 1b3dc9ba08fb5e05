//! `Scope`, which makes an ordinary word out of steps that use names or exit.

use core::fmt;
use core::marker::PhantomData;

use super::step::{Exit, Step};
use crate::Word;
use crate::shape::{Gone, HNil};
use crate::word::engine::frame::{NoNames, Root};
use crate::word::engine::printer::{Direct, Text};
use crate::word::engine::walk::{Engine, Walk, Walker};
use crate::word::engine::watch::Watch;
use crate::word::rules::agree::{Join, Signature};

/// `#{ … }`: a block that keeps its names and its `return`s to itself, as a spliced program does.
///
/// In its body, a word that has blocks, uses names or exits stands as it is. Any other word is wrapped in
/// [`Plain`](super::Plain). A tuple runs up to four of those in order, and tuples nest.
///
/// ```
/// use typed_stack::word::{Get, Let, Mul, Plain, Scope};
/// use typed_stack::{Program, Stack, names};
///
/// names!(x);
/// let x_twice = (Get::<x, _>::new(), Get::<x, _>::new(), Plain(Mul));
/// let square = Program::<Stack![i64]>::new().then(Scope::new(Let::<Stack![x], _>::new(x_twice)));
/// assert_eq!(square.call(7), 49);
/// assert_eq!(square.to_string(), "( i64 -- i64 ) #{ let(x) x x * }");
/// ```
pub struct Scope<Body, Returned = Gone, const IS_SHOWN: bool = true>(
    Body,
    PhantomData<fn() -> Returned>,
);

impl<Body> Scope<Body> {
    /// A scope with no `return` and no `?`.
    pub const fn new(body: Body) -> Self {
        Self(body, PhantomData)
    }

    /// A scope whose `return`s and `?`s leave the stack `Returned`.
    pub const fn returning<Returned>(body: Body) -> Scope<Body, Returned> {
        Scope(body, PhantomData)
    }

    /// A scope that has no names and no exits, and so does not show in text.
    #[doc(hidden)]
    pub const fn unseen(body: Body) -> Scope<Body, Gone, false> {
        Scope(body, PhantomData)
    }
}

impl<Body, Returned, const IS_SHOWN: bool> Scope<Body, Returned, IS_SHOWN> {
    #[doc(hidden)]
    #[inline]
    pub const fn body(&self) -> &Body {
        &self.0
    }
}

/// The exits of a scope: only `return`.
pub type Returning<Returned> = Exit<Gone, Gone, Returned, Gone>;

/// Runs a step that has no names around it, and no loop.
#[inline]
pub fn run_alone<const CHECKED: bool, E: Engine, S, Body, Returned>(
    body: &Body,
    stack: S,
    watch: Watch<'_>,
) -> Returned::Out
where
    Body: Step<E, NoNames, Returning<Returned>, HNil, S>,
    Returned: Join<HNil, Body::Out, HNil, Signature>,
{
    match body.step::<CHECKED>(stack, &mut Root::new(watch)) {
        Ok(stack) => Returned::second(stack),
        Err(Exit::Return(stack)) => stack.first(),
    }
}

impl<S, Body, Returned, const IS_SHOWN: bool> Word<S> for Scope<Body, Returned, IS_SHOWN>
where
    Body: Step<Direct, NoNames, Returning<Returned>, HNil, S>,
    Returned: Join<HNil, Body::Out, HNil, Signature>,
{
    type Out = Returned::Out;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        run_alone::<false, Direct, S, Body, Returned>(&self.0, stack, Watch::NONE)
    }

    #[inline]
    fn run_checked(&self, stack: S) -> Self::Out {
        run_alone::<true, Direct, S, Body, Returned>(&self.0, stack, Watch::NONE)
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text::write(f, false, |sink| match IS_SHOWN {
            true => Direct::scope(sink, |sink| self.0.walk(sink)),
            false => self.0.walk(sink),
        })
    }

    fn returns(&self) -> bool {
        Text::returns(|sink| self.0.walk(sink))
    }

    fn write_body(&self, skips_first_let: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text::write(f, skips_first_let, |sink| self.0.walk(sink))
    }
}

impl<E: Walker, S, Body, Returned, const IS_SHOWN: bool> Walk<E, S>
    for Scope<Body, Returned, IS_SHOWN>
where
    Self: Word<S, Out = Returned::Out>,
    Body: Step<E, NoNames, Returning<Returned>, HNil, S>,
    Returned: Join<HNil, Body::Out, HNil, Signature>,
{
    fn walk(&self, sink: &mut E::Sink<'_>) {
        if IS_SHOWN { E::scope(sink, |sink| self.0.walk(sink)) } else { self.0.walk(sink) }
    }

    fn walk_body(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }

    fn run_watched(&self, stack: S, watch: Watch<'_>) -> Self::Out {
        match watch.is_checked {
            true => run_alone::<true, E, S, Body, Returned>(&self.0, stack, watch),
            false => run_alone::<false, E, S, Body, Returned>(&self.0, stack, watch),
        }
    }
}

impl<Body: Clone, Returned, const IS_SHOWN: bool> Clone for Scope<Body, Returned, IS_SHOWN> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<Body: Copy, Returned, const IS_SHOWN: bool> Copy for Scope<Body, Returned, IS_SHOWN> {}

impl<Body: fmt::Debug, Returned, const IS_SHOWN: bool> fmt::Debug
    for Scope<Body, Returned, IS_SHOWN>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Scope").field(&self.0).finish()
    }
}
