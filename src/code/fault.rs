//! The ways in which a run can end without a result.

use std::error::Error;
use std::fmt;

use super::value::picture;
use super::{MAX_MOVES, MAX_WORDS, Type};
use crate::excerpt::Position;

/// Why a run gave no result. A stack underflow is not among the reasons.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// An `i64` was divided by zero.
    #[non_exhaustive]
    DivisionByZero {
        /// The `/` or `%`.
        at: Site,
    },
    /// `i64::MIN` was divided by -1.
    #[non_exhaustive]
    DivisionOverflow {
        /// The `/`.
        at: Site,
    },
    /// A loop was about to start a turn, and no fuel was left.
    #[non_exhaustive]
    OutOfFuel {
        /// The `while` or `times`.
        at: Site,
    },
    /// The arguments given to [`DynCode`](super::DynCode) do not fit its signature.
    #[non_exhaustive]
    WrongArguments {
        /// The inputs of the signature.
        expected: Vec<Type>,
        /// The types of the arguments.
        actual: Vec<Type>,
    },
    /// Splicing has made code that is past [`MAX_WORDS`] or [`MAX_MOVES`].
    #[non_exhaustive]
    TooLarge,
}

impl Fault {
    /// The word that failed, if the run began.
    #[must_use]
    pub fn site(&self) -> Option<Site> {
        match *self {
            Self::DivisionByZero { at } | Self::DivisionOverflow { at } => Some(at),
            Self::OutOfFuel { at } => Some(at),
            Self::WrongArguments { .. } | Self::TooLarge => None,
        }
    }

    pub(super) fn division(divisor: u64, at: Site) -> Self {
        if divisor == 0 { Self::DivisionByZero { at } } else { Self::DivisionOverflow { at } }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero { at } => write!(f, "division by zero in {at}"),
            Self::DivisionOverflow { at } => {
                write!(f, "{} / -1 does not fit in an `i64`, in {at}", i64::MIN)
            }
            Self::OutOfFuel { at } => write!(f, "out of fuel in {at}"),
            Self::WrongArguments { expected, actual } => {
                let (expected, actual) = (picture(expected), picture(actual));
                write!(f, "wrong arguments: the code takes {expected} but is given {actual}")
            }
            Self::TooLarge => write!(
                f,
                "the code is too large: the limits are {MAX_WORDS} words, and {MAX_MOVES} values \
                 moved by `roll`, `bury` and `dip`"
            ),
        }
    }
}

impl Error for Fault {}

/// The word at which a [`Fault`] happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub(super) word: &'static str,
    pub(super) index: usize,
    pub(super) position: Option<Position>,
}

impl Site {
    /// The name of the word.
    #[must_use]
    pub fn word(&self) -> &'static str {
        self.word
    }

    /// How many words come before it when the code is printed. `else`, `do` and braces do not count.
    #[must_use]
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its line, from 1, if the code that was called came straight from text.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.position.map(|position| position.line)
    }

    /// Its column, in characters from 1, if the code that was called came straight from text.
    #[must_use]
    pub fn column(&self) -> Option<usize> {
        self.position.map(|position| position.column)
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position {
            Some(position) => write!(f, "`{}` at {position}", self.word),
            None => write!(f, "`{}`, word {} of the code", self.word, self.index + 1),
        }
    }
}
