//! A limit of a machine that code has passed.

use std::error::Error;
use std::fmt;

/// The cause of an [`AssemblyError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AssemblyErrorKind {
    /// The code has too many bytes or words.
    TooLarge,
    /// The stack would have too many slots.
    TooDeep,
    /// A slot lies deeper than the machine's shuffles reach.
    OutOfReach,
    /// The machine lacks a [`Primitive`](super::Primitive) that the code needs, such as a jump.
    Unsupported,
    /// The machine's own crate objects, as it may to a literal that is too large.
    Refused,
    /// The description of the machine, or of one of its types, contradicts itself.
    Inconsistent,
    /// Something is used and never given a value, as a function of a WebAssembly module may be.
    Undefined,
    /// Something is used where it does not belong: a handle outside its module, or an exit outside its block.
    Misplaced,
    /// Types that are known only at run time do not fit.
    Mismatch,
    /// A function has two definitions, or two exports have one name.
    Duplicate,
}

/// Why code has no bytes. Its listing shows the instructions around the place.
///
/// ```
/// use typed_stack::assembly::{AssemblyError, AssemblyErrorKind};
///
/// let error = AssemblyError::new("a ROM has 256 bytes").of_kind(AssemblyErrorKind::TooLarge).at(256, "add");
/// assert_eq!((error.kind(), error.offset()), (AssemblyErrorKind::TooLarge, Some(256)));
/// assert_eq!(error.to_string(), "a ROM has 256 bytes, in `add` at byte 256");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssemblyError {
    kind: AssemblyErrorKind,
    reason: String,
    /// The offset and the text of the instruction.
    place: Option<(usize, String)>,
}

impl AssemblyError {
    /// An error about the code as a whole, for a limit that a machine's own crate checks.
    pub fn new(reason: impl Into<String>) -> Self {
        Self { kind: AssemblyErrorKind::Refused, reason: reason.into(), place: None }
    }

    /// The same error with another kind than [`Refused`](AssemblyErrorKind::Refused).
    #[must_use]
    pub fn of_kind(self, kind: AssemblyErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Its cause.
    #[must_use]
    pub fn kind(&self) -> AssemblyErrorKind {
        self.kind
    }

    /// The same error, blamed on the instruction with this offset and text.
    #[must_use]
    pub fn at(self, offset: usize, instruction: &str) -> Self {
        Self { place: Some((offset, crate::printable::quote(instruction))), ..self }
    }

    /// How many bytes come before the instruction at fault, if one is.
    #[must_use]
    pub fn offset(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.0)
    }
}

impl fmt::Display for AssemblyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)?;
        self.place.iter().try_for_each(|(offset, text)| write!(f, ", in `{text}` at byte {offset}"))
    }
}

impl Error for AssemblyError {}
