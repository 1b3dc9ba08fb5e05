//! What the observer of a trace is shown, and what a traced word has to pass on for that.

use core::fmt::{self, Debug, Display};

use crate::newer_std::written_by;

/// A function that is given a name, spelled as in text, and its value.
pub type ShowName<'a> = &'a mut dyn FnMut(&dyn Display, &dyn Display) -> fmt::Result;

/// Shows each name that has a value, outermost first.
pub type NamedValues<'a> = &'a dyn Fn(ShowName<'_>) -> fmt::Result;

/// A word that has just run, and the stack and the names that it left. It displays as one line.
///
/// ```
/// let mut last = String::new();
/// typed_stack::program! { 3 dup }.trace((), |step| last = format!("{} leaves {}", step.word(), step.stack()));
/// assert_eq!(last, "dup leaves [3, 3]");
/// ```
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
        written_by(move |f| {
            let mut lead = lead;
            (self.names)(&mut |name, value| {
                write!(f, "{}{name} = {value}", core::mem::replace(&mut lead, ", "))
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
    pub observer: &'a dyn Fn(TraceStep<'_>),
    pub names: NamedValues<'a>,
    pub is_checked: bool,
}

impl<'a> Watch<'a> {
    pub fn by(observer: &'a dyn Fn(TraceStep<'_>)) -> Self {
        Self { observer, ..Self::NONE }
    }

    pub const NONE: Self = Self { observer: &|_| {}, names: &|_| Ok(()), is_checked: false };
}
