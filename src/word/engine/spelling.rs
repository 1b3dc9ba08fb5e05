//! How names and messages are written, so that any text comes back as the same text.

use core::fmt::{self, Display, Write};
use core::iter;

use typed_stack_vocabulary::{is_plain_name, look_up};

use crate::newer_std::written_by;

fn escaped(text: &str) -> impl Display {
    written_by(move |f| {
        text.chars().try_for_each(|c| match c {
            '\'' => f.write_char(c),
            _ => c.escape_debug().fmt(f),
        })
    })
}

/// Displays text in double quotes, with the escapes that Rust and program text share.
pub fn quoted(text: &str) -> impl Display {
    written_by(move |f| write!(f, "\"{}\"", escaped(text)))
}

/// Displays a name, in quotes only if it needs them.
pub fn written_name(name: &str) -> impl Display {
    written_by(move |f| if is_plain_name(name) { f.write_str(name) } else { quoted(name).fmt(f) })
}

/// The names, or the labels, that are in scope: a list that starts at the innermost.
#[derive(Clone, Copy)]
pub struct InScope(Option<&'static Declared>);

pub struct Declared {
    pub text: &'static str,
    /// Whether this name hides earlier names and words of its spelling: see
    /// [`Name::HIDES`](crate::word::Name::HIDES).
    pub hides: bool,
    pub outer: InScope,
}

impl InScope {
    pub const NONE: Self = Self(None);

    pub const fn new(innermost: &'static Declared) -> Self {
        Self(Some(innermost))
    }

    fn all(self) -> impl Iterator<Item = &'static Declared> {
        iter::successors(self.0, |declared| declared.outer.0)
    }

    /// The name that has `distance` names declared after it.
    pub fn at(self, distance: u32) -> Mention {
        Mention { distance, declared: self.all().nth(distance as usize).expect("it is in scope") }
    }

    /// The innermost `count` names, outermost first.
    pub fn latest(self, count: u32) -> impl Iterator<Item = Mention> + Clone {
        (0..count).rev().map(move |distance| self.at(distance))
    }
}

/// A name or a label, where a word binds it or uses it. It displays as its spelling.
///
/// Types and hygiene can tell two names of one spelling apart, and text cannot. So the second is
/// spelled `t#2`, which no identifier is.
#[derive(Clone, Copy)]
pub struct Mention {
    /// How many names were declared after this one.
    pub distance: u32,
    declared: &'static Declared,
}

impl Mention {
    fn number(self) -> Option<usize> {
        let Declared { text, hides, outer } = *self.declared;
        if hides {
            return None;
        }
        let namesakes = outer.all().filter(|other| other.text == text).count();
        (namesakes > 0 || look_up(text).is_some_and(|word| word.can_be_hidden() && !word.is_late))
            .then_some(namesakes + 1)
    }

    /// Displays the name as text spells it, in quotes if it needs them.
    pub fn written(self) -> impl Display {
        let text = self.declared.text;
        written_by(move |f| match self.number() {
            Some(number) => write!(f, "\"{}#{number}\"", escaped(text)),
            None => written_name(text).fmt(f),
        })
    }
}

impl Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.declared.text)?;
        self.number().map_or(Ok(()), |number| write!(f, "#{number}"))
    }
}
