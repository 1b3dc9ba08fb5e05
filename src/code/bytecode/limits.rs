//! How large code may be.

use std::fmt;

/// The most words that code may have. It also bounds the depth of its stack and of its nesting.
pub const MAX_WORDS: usize = 1 << 24;

/// The most moves that code may have: see [`Limits::moves`].
pub const MAX_MOVES: usize = 1 << 25;

/// The most elements that the arrays of one piece of code may have between them: 128 MB of `i64`s.
pub const MAX_ELEMENTS: usize = 1 << 24;

/// The most calls of functions that may be under way at once.
pub const MAX_CALLS: usize = 1 << 17;

/// The most values that those calls may hold between them: 80 MB.
pub const MOST_CALL_VALUES: usize = 10_000_000;

/// The deepest that a call may make the stack. One call can leave many values, so the limit on words does
/// not bound this.
pub const DEEPEST_BY_CALLS: usize = 1 << 20;

/// Bounds on the size of a text, for a host that does not trust it.
///
/// Give them to a [`Dictionary`](crate::code::Dictionary). Parsing then stops at the first word that
/// is past one, with [`ErrorKind::TooLarge`](crate::code::ErrorKind::TooLarge).
///
/// ```
/// use typed_stack::code::{Dictionary, Limits};
///
/// let strict = Dictionary::new().with_limits(Limits::new().words(100).depth(2));
/// assert!(strict.parse("1 2 +").is_ok());
/// assert_eq!(strict.parse("1 2 3 + +").unwrap_err().column(), 5);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Limits {
    pub(crate) words: usize,
    pub(crate) depth: usize,
    pub(crate) nesting: usize,
    pub(crate) moves: usize,
    pub(crate) elements: usize,
}

impl Limits {
    /// The limits that all code has: [`MAX_WORDS`], [`MAX_MOVES`] and [`MAX_ELEMENTS`]. They cannot be raised.
    pub const fn new() -> Self {
        Self {
            words: MAX_WORDS,
            depth: usize::MAX,
            nesting: usize::MAX,
            moves: MAX_MOVES,
            elements: MAX_ELEMENTS,
        }
    }

    /// The most words, counting those of functions and those that the dictionary's words stand for.
    /// A word that calls the host counts as one. A text may declare as many arrays as this too.
    pub fn words(self, most: usize) -> Self {
        Self { words: most.min(MAX_WORDS), ..self }
    }

    /// The most values on the stack, counting those that are named or set aside by `dip`.
    pub fn depth(self, most: usize) -> Self {
        Self { depth: most, ..self }
    }

    /// The most elements in all arrays together, counting those that the dictionary's words use.
    ///
    /// ```
    /// use typed_stack::code::{Dictionary, Limits};
    ///
    /// let strict = Dictionary::new().with_limits(Limits::new().elements(8));
    /// assert!(strict.parse("array a: [i64; 8]").is_ok() && strict.parse("array a: [i64; 9]").is_err());
    /// ```
    pub fn elements(self, most: usize) -> Self {
        Self { elements: most.min(MAX_ELEMENTS), ..self }
    }

    /// The most blocks inside one another.
    ///
    /// ```
    /// use typed_stack::code::{Dictionary, Limits};
    ///
    /// let strict = Dictionary::new().with_limits(Limits::new().nesting(1));
    /// assert!(strict.parse("1 times { }").is_ok() && strict.parse("1 times { 1 times { } }").is_err());
    /// ```
    pub fn nesting(self, most: usize) -> Self {
        Self { nesting: most, ..self }
    }

    /// The most moves. `roll(N)`, `bury(N)` and `dip(N)` count `N` each, and a call counts its
    /// inputs and results. Where paths meet, each name that one has moved and each variable that it
    /// has first set counts one, unless the path before it shares that word.
    ///
    /// ```
    /// use typed_stack::code::{Dictionary, Limits};
    ///
    /// let strict = Dictionary::new().with_limits(Limits::new().moves(2));
    /// assert!(strict.parse("1 2 3 roll(2)").is_ok() && strict.parse("1 2 3 roll(2) roll(2)").is_err());
    /// ```
    pub fn moves(self, most: usize) -> Self {
        Self { moves: most.min(MAX_MOVES), ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// A limit that has been passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Words(usize),
    Depth(usize),
    Nesting(usize),
    Moves(usize),
    Elements(usize),
    /// The limit on words, passed by the declarations of arrays.
    Arrays(usize),
    /// The limit on moves, passed where paths meet.
    Marks(usize),
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (most, what) = match *self {
            Self::Words(most) => (most, "words"),
            Self::Arrays(most) => (most, "words, and as many arrays"),
            Self::Depth(most) => (most, "values on the stack"),
            Self::Elements(most) => (most, "elements in all arrays together"),
            Self::Nesting(most) => (most, "blocks inside one another"),
            Self::Moves(most) => (most, "values moved by `roll`, `bury`, `dip` and calls"),
            Self::Marks(most) => (
                most,
                "moves, and where paths meet, each variable that one has set and each name that it has moved is one",
            ),
        };
        write!(f, "the code is too large: the limit is {most} {what}")
    }
}
