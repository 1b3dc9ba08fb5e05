//! The engine that traces: it shows an observer the stack and the names after each word.

use core::fmt::{self, Debug, Display};

use super::Word;
use super::agree::Gone;
use super::control::{Binding, Frame, Name, Names, NoNames};
use super::printer::Text;
use super::walk::{Allows, Engine, Mark, Visit, Walker};
use crate::shape::{DebugStack, show};

/// Takes a name and its value.
type ShowName<'a> = &'a mut dyn FnMut(&str, &dyn Display) -> fmt::Result;

/// Shows each name that has a value, outermost first.
type NamedValues<'a> = &'a dyn Fn(ShowName<'_>) -> fmt::Result;

/// A word that has just run, and the stack and the names that it left. It displays as one line.
#[derive(Clone, Copy)]
pub struct TraceStep<'a> {
    pub(crate) word: &'a dyn Display,
    pub(crate) stack: &'a dyn Display,
    pub(crate) names: NamedValues<'a>,
}

impl<'a> TraceStep<'a> {
    /// The text of the word.
    #[must_use]
    pub fn word(&self) -> impl Display + use<'a> {
        self.word
    }

    /// The stack, bottom to top. Inside `dip`, it lacks the values that were set aside.
    #[must_use]
    pub fn stack(&self) -> impl Display + use<'a> {
        self.stack
    }

    /// The names in scope that hold a value, as in `x = 3, y = 4`. It is empty if there are none.
    #[must_use]
    pub fn names(&self) -> impl Display + use<'a> {
        self.names_after("")
    }

    fn names_after(self, lead: &'static str) -> impl Display + use<'a> {
        fmt::from_fn(move |f| {
            let mut lead = lead;
            (self.names)(&mut |name, value| {
                write!(
                    f,
                    "{}{} = {value}",
                    core::mem::replace(&mut lead, ", "),
                    super::spelling::written_name(name)
                )
            })
        })
    }
}

impl Display for TraceStep<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} → {}{}", self.word, self.stack, self.names_after(" with "))
    }
}

impl Debug for TraceStep<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "TraceStep({self})")
    }
}

/// What a traced word needs from the words around it.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    observer: &'a dyn Fn(TraceStep<'_>),
    names: NamedValues<'a>,
    pub is_checked: bool,
}

impl<'a> Watch<'a> {
    pub fn by(observer: &'a dyn Fn(TraceStep<'_>)) -> Self {
        Self { observer, ..Self::NONE }
    }

    pub const NONE: Self = Self { observer: &|_| {}, names: &|_| Ok(()), is_checked: false };
}

/// An engine that can look at the stack `S` and the names `N` during a run.
pub trait Observes<S, N: Names>: Engine {
    #[inline]
    fn after(_frame: &mut impl Frame<Names = N>, _stack: &S, _word: impl Fn(&mut Self::Sink<'_>)) {}

    fn watching<Y>(
        _frame: &mut impl Frame<Names = N>,
        is_checked: bool,
        run: impl FnOnce(Watch<'_>) -> Y,
    ) -> Y {
        run(Watch { is_checked, ..Watch::NONE })
    }
}

/// An engine that does not look.
pub trait Blind: Engine {}

impl<E: Blind, S, N: Names> Observes<S, N> for E {}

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
                word: &fmt::from_fn(|f| Text::write(f, false, &word)),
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

impl<N: Names> Observes<Gone, N> for Tracer {}

/// Names whose values are all [`Debug`].
pub trait DebugNames: Names + Sized {
    fn list(frame: &impl Frame<Names = Self>, show: ShowName<'_>) -> fmt::Result;
}

impl DebugNames for NoNames {
    fn list(frame: &impl Frame<Names = Self>, show: ShowName<'_>) -> fmt::Result {
        (frame.watch().names)(show)
    }
}

impl<It: Name, T: Debug, Outer: DebugNames> DebugNames for Binding<It, T, Outer> {
    fn list(frame: &impl Frame<Names = Self>, show: ShowName<'_>) -> fmt::Result {
        let (value, outer) = frame.parts();
        Outer::list(outer, show)?;
        value.as_ref().map_or(Ok(()), |value| show(It::TEXT, &format_args!("{value:?}")))
    }
}
