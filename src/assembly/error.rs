//! A limit of a machine that code has passed.

use std::error::Error;
use std::fmt;

/// Why code has no bytes. Its listing shows the instructions around the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssemblyError {
    reason: String,
    /// The offset and the text of the instruction.
    place: Option<(usize, String)>,
}

impl AssemblyError {
    /// An error about the code as a whole, for a limit that a machine's own crate checks.
    pub fn new(reason: impl Into<String>) -> Self {
        Self { reason: reason.into(), place: None }
    }

    /// The same error, blamed on the instruction with this offset and text.
    #[must_use]
    pub fn at(self, offset: usize, instruction: &str) -> Self {
        Self { place: Some((offset, crate::excerpt::quote(instruction))), ..self }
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
