//! Why code is refused.

use std::sync::OnceLock;

use crate::code::bytecode::value::{picture, picture_of_any};
use crate::code::bytecode::{Limit, Name, Type};
use crate::printable::quote;

/// What is wrong with the text of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A brace, a parenthesis or a keyword is missing or out of place.
    Syntax,
    /// A word, a name or a type is not in the text language.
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
    /// The code is past its [`Limits`](crate::code::Limits).
    TooLarge,
    /// `break`, `continue` or `return` finds another stack than the one that it leads to.
    ExitMismatch,
    /// A name is used after `move`, or is moved in one branch only or inside a loop.
    Moved,
    /// A variable may be read before it is set.
    Unset,
}

/// A verdict of the verifier, which does not know where in a text it is.
#[derive(Clone)]
pub struct Rejection {
    pub kind: ErrorKind,
    detail: Detail,
}

#[derive(Clone)]
enum Detail {
    Stacks {
        expected: Vec<Option<Type>>,
        actual: Vec<Type>,
    },
    /// A short word can want millions of values, so they are listed only if someone asks.
    TooFew {
        wanted: usize,
        listed: OnceLock<Box<[Option<Type>]>>,
        actual: Vec<Type>,
    },
    /// What follows the word in a sentence.
    Reason(&'static str),
    MovedInOneBranch(Name),
    MovedInLoop(Name),
    Limit(Limit),
}

impl From<Limit> for Rejection {
    fn from(limit: Limit) -> Self {
        Self { kind: ErrorKind::TooLarge, detail: Detail::Limit(limit) }
    }
}

impl Rejection {
    pub fn between(kind: ErrorKind, expected: &[Type], actual: Vec<Type>) -> Self {
        let expected = expected.iter().copied().map(Some).collect();
        Self { kind, detail: Detail::Stacks { expected, actual } }
    }

    pub fn too_few(wanted: usize, actual: Vec<Type>) -> Self {
        Self {
            kind: ErrorKind::Underflow,
            detail: Detail::TooFew { wanted, listed: OnceLock::new(), actual },
        }
    }

    pub fn saying(kind: ErrorKind, reason: &'static str) -> Self {
        Self { kind, detail: Detail::Reason(reason) }
    }

    pub fn moved_in_one_branch(name: &Name) -> Self {
        Self { kind: ErrorKind::Moved, detail: Detail::MovedInOneBranch(name.clone()) }
    }

    pub fn moved_in_loop(name: &Name) -> Self {
        Self { kind: ErrorKind::Moved, detail: Detail::MovedInLoop(name.clone()) }
    }

    /// The name whose `move` is at fault, where that is not the word that was refused.
    pub fn moved_name(&self) -> Option<&Name> {
        if let Detail::MovedInOneBranch(name) | Detail::MovedInLoop(name) = &self.detail {
            Some(name)
        } else {
            None
        }
    }

    pub fn expected(&self) -> Option<&[Option<Type>]> {
        match &self.detail {
            Detail::Stacks { expected, .. } => Some(expected),
            Detail::TooFew { wanted, listed, .. } => {
                Some(listed.get_or_init(|| vec![None; *wanted].into()))
            }
            _ => None,
        }
    }

    pub fn actual(&self) -> Option<&[Type]> {
        match &self.detail {
            Detail::Stacks { actual, .. } | Detail::TooFew { actual, .. } => Some(actual),
            _ => None,
        }
    }

    /// The headline, in the terms that rustc uses for the same mistake.
    pub fn describe(&self, word: &str) -> String {
        match &self.detail {
            Detail::Reason(reason) => format!("`{word}` {reason}"),
            Detail::Limit(limit) => limit.to_string(),
            Detail::MovedInOneBranch(name) => {
                format!("`{}` is moved in one branch only: move it in the other too", quote(name))
            }
            Detail::MovedInLoop(name) => format!(
                "`move({})` is inside a loop or a labelled block, so a later word could find the value gone",
                quote(name)
            ),
            Detail::TooFew { wanted, actual, .. } => {
                self.headline(word, &picture_of_any(*wanted), &picture(actual))
            }
            Detail::Stacks { expected, actual } => {
                let pictures = (picture(expected), picture(actual));
                let headline = self.headline(word, &pictures.0, &pictures.1);
                // A message cuts deep stacks short, and they may then look alike.
                let mut pairs = expected.iter().rev().zip(actual.iter().rev());
                match pairs.position(|(&expected, &actual)| expected != Some(actual)) {
                    Some(place) if pictures.0 == pictures.1 => {
                        format!("{headline}; they differ at place {place}")
                    }
                    _ => headline,
                }
            }
        }
    }

    fn headline(&self, word: &str, expected: &str, actual: &str) -> String {
        match self.kind {
            ErrorKind::Underflow => {
                format!("stack underflow: `{word}` needs {expected} but the stack holds {actual}")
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
            ErrorKind::ExitMismatch => {
                format!("`{word}` must leave {expected} but the stack holds {actual}")
            }
            _ => format!("type mismatch: `{word}` expects {expected} but finds {actual}"),
        }
    }
}
