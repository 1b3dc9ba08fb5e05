//! A mistake in a text, with its place.

use std::error::Error;
use std::fmt;
use std::ops::Range;

use crate::code::bytecode::Rejection;
use crate::code::bytecode::{ErrorKind, Type};
use crate::excerpt::Excerpt;

/// The first mistake in the text of a program. Displayed, it points at the word.
///
/// ```
/// use typed_stack::DynCode;
/// use typed_stack::code::{ErrorKind, Type};
///
/// let error = "1 2.5 +".parse::<DynCode>().unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::TypeMismatch, 6..7));
/// assert_eq!(error.actual(), Some(&[Type::I64, Type::F64][..]));
/// assert_eq!(
///     error.to_string(),
///     "type mismatch: `+` expects [i64, i64] but finds [i64, f64]
///  --> line 1, column 7
///   | 1 2.5 +
///   |       ^"
/// );
/// ```
#[derive(Clone)]
pub struct ParseError(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    excerpt: Excerpt,
    stacks: Option<Rejection>,
}

impl ParseError {
    pub(crate) fn new(kind: ErrorKind, message: String, text: &str, span: Range<usize>) -> Self {
        Self(Box::new(Details { kind, message, excerpt: Excerpt::new(text, span), stacks: None }))
    }

    pub(super) fn with_stacks(mut self, rejection: Rejection) -> Self {
        self.0.stacks = Some(rejection);
        self
    }

    /// Which kind of mistake it is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the text that are at fault.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.excerpt.span.clone()
    }

    /// The line on which the span starts, from 1.
    ///
    /// ```
    /// let error = "1 2 +\n  sqrt".parse::<typed_stack::DynCode>().unwrap_err();
    /// assert_eq!((error.line(), error.column()), (2, 3));
    /// ```
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.excerpt.position.line
    }

    /// The column at which the span starts, in characters from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.excerpt.position.column
    }

    /// For a mistake in shape, what was wanted, bottom to top: the values that a word takes, or
    /// the whole stack where that is prescribed. An element of `None` stands for any type.
    ///
    /// ```
    /// let error = "1 swap".parse::<typed_stack::DynCode>().unwrap_err();
    /// assert_eq!(error.expected(), Some(&[None, None][..]));
    /// ```
    #[must_use]
    pub fn expected(&self) -> Option<&[Option<Type>]> {
        self.0.stacks.as_ref()?.expected()
    }

    /// For a mistake in shape, the whole stack that was found, bottom to top.
    #[must_use]
    pub fn actual(&self) -> Option<&[Type]> {
        self.0.stacks.as_ref()?.actual()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.0.message, self.0.excerpt)
    }
}

/// The debug form leaves out the stacks, which can be far longer than the text.
impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, message, excerpt, .. } = &*self.0;
        let mut error = f.debug_struct("ParseError");
        error
            .field("kind", kind)
            .field("message", message)
            .field("at", &excerpt.position)
            .finish_non_exhaustive()
    }
}

impl PartialEq for ParseError {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        (a.kind, &a.message, &a.excerpt, self.actual())
            == (b.kind, &b.message, &b.excerpt, other.actual())
    }
}

impl Eq for ParseError {}

impl Error for ParseError {}
