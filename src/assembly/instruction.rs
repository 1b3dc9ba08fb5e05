//! An instruction, without its types.

use std::borrow::Cow;

use super::AssemblyError;
use crate::printable::printable_line;

/// The text and the bytes of an instruction, or of a few that always go together.
///
/// One of no bytes only gives its operands other types, so nothing is shuffled for it.
///
/// ```
/// use typed_stack::assembly::Instruction;
///
/// let less = Instruction::new("lt", [0x10]).or_mirrored(Instruction::new("gt", [0x11]));
/// assert_eq!((less.text(), less.bytes()), ("lt", &[0x10][..]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Instruction {
    text: Cow<'static, str>,
    bytes: Vec<u8>,
    pub(super) scratch: usize,
    pub(super) is_top_first: bool,
    pub(super) mirror: Option<Box<Self>>,
    pub(super) counts_the_stack: bool,
    pub(super) refusal: Option<Box<AssemblyError>>,
}

impl Instruction {
    /// An instruction that is listed as `text`.
    pub fn new(text: impl Into<Cow<'static, str>>, bytes: impl Into<Vec<u8>>) -> Self {
        let (text, bytes) = (text.into(), bytes.into());
        Self {
            text,
            bytes,
            scratch: 0,
            is_top_first: false,
            mirror: None,
            counts_the_stack: false,
            refusal: None,
        }
    }

    /// Stands for what the machine cannot do, such as pushing a literal that is too large. Code
    /// that holds it gets an error with this reason from [`to_bytes`](super::Assembly::to_bytes).
    pub fn refused(text: impl Into<Cow<'static, str>>, reason: impl Into<String>) -> Self {
        Self::failing_with(text, AssemblyError::new(printable_line(&reason.into())))
    }

    pub(super) fn failing_with(text: impl Into<Cow<'static, str>>, error: AssemblyError) -> Self {
        Self { refusal: Some(error.into()), ..Self::new(text, []) }
    }

    /// Says that it can tell how deep the stack is. Before it, each value and each name in scope
    /// that has not been moved gets slots of its own, and no other slot is left.
    pub fn counting_the_stack(self) -> Self {
        Self { counts_the_stack: true, ..self }
    }

    /// Says that the stack is at times this many slots deeper than it is before and after.
    pub fn with_scratch(self, slots: usize) -> Self {
        Self { scratch: slots, ..self }
    }

    /// Says that the machine wants the operands in reverse, with the first one on top.
    pub fn top_first(self) -> Self {
        Self { is_top_first: true, ..self }
    }

    /// Offers an instruction that gives the same result from the operands in the opposite order,
    /// as `>` does for `<`. The assembler takes the one that needs fewer shuffles.
    pub fn or_mirrored(self, mirror: Self) -> Self {
        Self { mirror: Some(mirror.into()), ..self }
    }

    /// Says that the order of the operands does not matter.
    pub fn commutative(self) -> Self {
        self.clone().or_mirrored(self)
    }

    /// Whether its operands have to lie as they do in the program.
    pub(super) fn has_fixed_order(&self) -> bool {
        !self.is_top_first && self.mirror.is_none()
    }

    /// How it is listed.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its bytes.
    #[must_use]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}
