//! Why a builder has refused a word.

use std::error::Error;
use std::fmt;

use crate::code::bytecode::{ErrorKind, Rejection, Type};

/// A word that the verifier has refused to a [`Builder`](super::Builder).
///
/// ```
/// use typed_stack::code::{ErrorKind, Type};
/// use typed_stack::{DynCode, word};
///
/// let error = DynCode::builder(&[Type::I64]).then(word::Sqrt).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::TypeMismatch);
/// assert_eq!((error.expected(), error.actual()), (Some(&[Some(Type::F64)][..]), Some(&[Type::I64][..])));
/// ```
#[derive(Clone)]
pub struct BuildError {
    kind: ErrorKind,
    message: String,
    stacks: Option<Box<Rejection>>,
}

impl BuildError {
    pub(super) fn new(rejection: Rejection, word: &str) -> Self {
        Self {
            kind: rejection.kind,
            message: rejection.describe(word),
            stacks: Some(rejection.into()),
        }
    }

    pub(super) fn saying(kind: ErrorKind, message: String) -> Self {
        Self { kind, message, stacks: None }
    }

    /// Which kind of mistake it is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The types that were wanted, in the form that
    /// [`ParseError::expected`](crate::code::ParseError::expected) has.
    #[must_use]
    pub fn expected(&self) -> Option<&[Option<Type>]> {
        self.stacks.as_ref()?.expected()
    }

    /// The stack that was found, in the form that [`ParseError::actual`](crate::code::ParseError::actual)
    /// has.
    #[must_use]
    pub fn actual(&self) -> Option<&[Type]> {
        self.stacks.as_ref()?.actual()
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BuildError")
            .field("kind", &self.kind)
            .field("message", &self.message)
            .finish_non_exhaustive()
    }
}

impl Error for BuildError {}
