//! Tracing: the same program, with an observer after each word.

use core::cell::RefCell;

use super::Program;
use crate::shape::Values;
use crate::word::engine::tracer::Tracer;
use crate::word::engine::walk::Walk;
use crate::word::engine::watch::{TraceStep, Watch};

impl<In, Out, Body> Program<In, Out, Body> {
    /// Like [`call`](Self::call), and shows `observer` the stack after every word.
    ///
    /// A word with blocks is shown after the words in them, and a spliced program is one word.
    /// Every value on the stack, and every one that has a name, must be `Debug`.
    ///
    /// ```
    /// let mut lines = Vec::new();
    /// typed_stack::program! { 3 4 - }.trace((), |step| lines.push(step.to_string()));
    /// assert_eq!(lines, ["3 → [3]", "4 → [3, 4]", "- → [-1]"]);
    /// ```
    pub fn trace(&self, args: In::Plain, observer: impl FnMut(TraceStep<'_>)) -> Out::Plain
    where
        In: Values,
        Out: Values,
        Body: Trace<In, Out = Out>,
    {
        let observer = RefCell::new(observer);
        let observer = |step: TraceStep<'_>| observer.borrow_mut()(step);
        self.body.run_watched(In::from_plain(args), Watch::by(&observer)).into_plain()
    }
}

/// A word that can be traced from a stack of shape `S`: one from the vocabulary, or any other in a
/// [`Splice`](crate::word::Splice), that puts only `Debug` values on the stack. Sealed.
pub trait Trace<S>: Walk<Tracer, S> {}

impl<S, W: Walk<Tracer, S> + ?Sized> Trace<S> for W {}
