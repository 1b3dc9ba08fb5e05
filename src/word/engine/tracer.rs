//! The engine that traces: it shows an observer the stack and the names after each word.

use core::fmt::{self, Debug};

use super::frame::{Bound, Frame, Names, NoNames};
use super::printer::Text;
use super::walk::{Allows, Engine, Mark, Observes, Visit, Walker};
use super::watch::{ShowName, TraceStep, Watch};
use crate::newer_std::written_by;
use crate::shape::{DebugStack, show};
use crate::word::{Name, Word};

pub struct Tracer;

impl Engine for Tracer {
    type Sink<'a> = Text<'a>;

    fn mark(text: &mut Text<'_>, mark: Mark<'_>) {
        text.mark(mark);
    }
}

impl Walker for Tracer {}

impl<W, S> Allows<W, S> for Tracer {}

impl<W: Word<S>, S> Visit<W, S> for Tracer {
    fn visit(word: &W, text: &mut Text<'_>) {
        text.word(word);
    }
}

impl<S: DebugStack, N: DebugNames> Observes<S, N> for Tracer {
    fn after(frame: &mut impl Frame<Names = N>, stack: &S, word: impl Fn(&mut Text<'_>)) {
        <Self as Observes<S, N>>::watching(frame, false, |Watch { observer, names, .. }| {
            observer(TraceStep {
                word: &written_by(|f| Text::write(f, false, &word)),
                stack: &show(stack),
                names,
            });
        });
    }

    fn watching<Y>(
        frame: &mut impl Frame<Names = N>,
        is_checked: bool,
        run: impl FnOnce(Watch<'_>) -> Y,
    ) -> Y {
        let frame = &*frame;
        run(Watch {
            observer: frame.watch().observer,
            names: &|show| N::list(frame, show),
            is_checked,
        })
    }
}

/// Names whose values are all [`Debug`].
pub trait DebugNames: Names + Sized {
    fn list(frame: &impl Frame<Names = Self>, show: ShowName<'_>) -> fmt::Result;
}

impl DebugNames for NoNames {
    fn list(frame: &impl Frame<Names = Self>, show: ShowName<'_>) -> fmt::Result {
        (frame.watch().names)(show)
    }
}

impl<It: Name, T: Debug, Outer: DebugNames> DebugNames for Bound<It, T, Outer> {
    fn list(frame: &impl Frame<Names = Self>, show: ShowName<'_>) -> fmt::Result {
        let (value, outer) = frame.parts();
        Outer::list(outer, show)?;
        value.as_ref().map_or(Ok(()), |value| {
            show(&Self::IN_SCOPE.at(0).written(), &format_args!("{value:?}"))
        })
    }
}
