//! Why code is refused.

use crate::code::value::picture;
use crate::code::{Fault, Type};

/// What is wrong with the text of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A brace, a parenthesis or a keyword is missing or out of place.
    Syntax,
    /// A word or a type is not in the text language.
    UnknownWord,
    /// A number is malformed or out of range.
    InvalidNumber,
    /// A word needs more values than the stack holds.
    Underflow,
    /// A word finds values of the wrong types, or `shape` another stack.
    TypeMismatch,
    /// The branches of an `if` leave different stacks.
    BranchMismatch,
    /// A turn of a loop does not leave the stack that it started from.
    LoopMismatch,
    /// The result differs from the signature, or the signature from the Rust type.
    SignatureMismatch,
    /// The code is past [`MAX_WORDS`](super::MAX_WORDS) or [`MAX_MOVES`](super::MAX_MOVES).
    TooLarge,
}

/// A verdict of the verifier, which does not know where in a text it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::code) struct Rejection {
    pub kind: ErrorKind,
    pub expected: Vec<Option<Type>>,
    pub actual: Vec<Type>,
}

impl Rejection {
    pub fn between(kind: ErrorKind, expected: &[Type], actual: Vec<Type>) -> Self {
        Self { kind, expected: expected.iter().copied().map(Some).collect(), actual }
    }

    /// The headline, in the terms that rustc uses for the same mistake.
    pub fn describe(&self, word: &str) -> String {
        let (expected, actual) = (picture(&self.expected), picture(&self.actual));
        let headline = match self.kind {
            ErrorKind::Underflow => {
                format!("stack underflow: `{word}` needs {expected} but the stack holds {actual}")
            }
            ErrorKind::TypeMismatch => {
                format!("type mismatch: `{word}` expects {expected} but finds {actual}")
            }
            ErrorKind::BranchMismatch => format!(
                "the branches leave different stacks: the first leaves {expected} and the second \
                 {actual}"
            ),
            ErrorKind::LoopMismatch => format!(
                "the loop body changes the stack: a turn starts from {expected} but leaves {actual}"
            ),
            ErrorKind::SignatureMismatch => format!(
                "the result differs from the signature: it declares {expected} but the program \
                 leaves {actual}"
            ),
            _ => return Fault::TooLarge.to_string(),
        };
        // Deep stacks are cut short, and may then look alike.
        let mut pairs = self.expected.iter().rev().zip(self.actual.iter().rev());
        match pairs.position(|(&expected, &actual)| expected != Some(actual)) {
            Some(place) if expected == actual => {
                format!("{headline}; they differ at place {place}")
            }
            _ => headline,
        }
    }
}
