//! An instruction, without its types.

use std::borrow::Cow;
use std::sync::Arc;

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
pub struct Instruction(pub(super) Arc<Description>);

/// It is shared, since large code has the same few instructions millions of times.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    text: Cow<'static, str>,
    bytes: Vec<u8>,
    pub scratch: usize,
    pub is_top_first: bool,
    pub mirror: Option<Instruction>,
    pub counts_the_stack: bool,
    pub halts: bool,
    pub is_prefix: bool,
    /// Whether it is that of a word which `checked` has to check.
    pub can_wrap: bool,
    pub checked: Option<Instruction>,
    pub refusal: Option<AssemblyError>,
}

impl Instruction {
    /// An instruction that is listed as `text`.
    pub fn new(text: impl Into<Cow<'static, str>>, bytes: impl Into<Vec<u8>>) -> Self {
        Self(
            Description { text: text.into(), bytes: bytes.into(), ..Description::default() }.into(),
        )
    }

    pub(super) fn with(mut self, change: impl FnOnce(&mut Description)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }

    /// Stands for what the machine cannot do, such as pushing a literal that is too large. Code
    /// that holds it gets an error with this reason from [`to_bytes`](super::Assembly::to_bytes).
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// let code = Assembly::<Toy>::instruction(Instruction::refused("beep", "there is no speaker"));
    /// assert_eq!(code.to_bytes().unwrap_err().to_string(), "there is no speaker, in `beep` at byte 0");
    /// ```
    pub fn refused(text: impl Into<Cow<'static, str>>, reason: impl Into<String>) -> Self {
        Self::failing_with(text, AssemblyError::new(printable_line(&reason.into())))
    }

    pub(super) fn failing_with(text: impl Into<Cow<'static, str>>, error: AssemblyError) -> Self {
        Self::new(text, []).with(|it| it.refusal = Some(error))
    }

    /// Says that it can tell how deep the stack is. Before it, each value and each name in scope
    /// that has not been moved gets slots of its own, and no other slot is left.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// let depth = Instruction::new("depth", [7]).counting_the_stack();
    /// let depth = Assembly::<Toy, Stack![], Stack![u8]>::instruction(depth);
    /// // The copy is made, although it is dropped unread.
    /// let code = program! { ( u8 -- u8, u8 ) dup #depth nip }.assemble::<Toy>();
    /// assert_eq!(code.peak_depth(), 3);
    /// ```
    pub fn counting_the_stack(self) -> Self {
        self.with(|it| it.counts_the_stack = true)
    }

    /// Says that the stack is at times this many slots deeper than it is before and after.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// let square = Instruction::new("copy mul", [1, 2]).with_scratch(1);
    /// assert_eq!(Assembly::<Toy, Stack![u8]>::instruction(square).peak_depth(), 2);
    /// ```
    pub fn with_scratch(self, slots: usize) -> Self {
        self.with(|it| it.scratch = slots)
    }

    /// Says that the machine wants the operands in reverse, with the first one on top.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// words! { Toy: Sub(u8, u8) = Instruction::new("sub", [7]).top_first(); }
    /// assert_eq!(program! { ( u8, u8 -- u8 ) swap - }.assemble::<Toy>().to_bytes(), Ok(vec![7]));
    /// ```
    pub fn top_first(self) -> Self {
        self.with(|it| it.is_top_first = true)
    }

    /// Offers an instruction that gives the same result from the operands in the opposite order,
    /// as `>` does for `<`. The assembler takes the one that needs fewer shuffles.
    pub fn or_mirrored(self, mirror: Self) -> Self {
        self.with(|it| it.mirror = Some(mirror))
    }

    /// Says that the order of the operands does not matter.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// words! { Toy: Add(u8, u8) = Instruction::new("add", [7]).commutative(); }
    /// assert_eq!(program! { ( u8, u8 -- u8 ) swap + }.assemble::<Toy>().to_bytes(), Ok(vec![7]));
    /// ```
    pub fn commutative(self) -> Self {
        self.clone().or_mirrored(self)
    }

    /// Says that it does not return, so that nothing is emitted after it.
    ///
    /// The exception is instructions of no operands and no results directly behind it. Those are
    /// data, and go to the end of the code. One that is declared with the results `!` halts without this.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// let stop = Assembly::<Toy>::instruction(Instruction::new("stop", [7]).halting());
    /// assert_eq!(program! { ( u8 -- ) #stop drop }.assemble::<Toy>().to_bytes(), Ok(vec![7]));
    /// ```
    pub fn halting(self) -> Self {
        self.with(|it| it.halts = true)
    }

    /// Says that it and the instruction after it are one, if [`Machine::merge`](super::Machine::merge)
    /// has one for them, even [word for word](super::Assembly::word_for_word). So a program can ask
    /// for a form of a branch, such as one that tests for false.
    pub fn prefix(self) -> Self {
        self.with(|it| it.is_prefix = true)
    }

    /// Offers the instruction to use inside `checked`. That takes the same operands, and leaves the
    /// result and above it a `bool`, which is true if no value was lost.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// words! { Toy:
    ///     Checked;
    ///     Add(u8, u8) = Instruction::new("add", [7]).or_checked(Instruction::new("add, no carry", [8]));
    /// }
    /// let listing = program! { ( u8, u8 -- u8 ) checked { + } }.assemble::<Toy>().to_string();
    /// assert!(listing.contains("no carry") && listing.contains("Fail"));
    /// ```
    pub fn or_checked(self, checked: Self) -> Self {
        self.with(|it| it.checked = Some(checked))
    }

    /// Whether its operands have to lie as they do in the program.
    pub(super) fn has_fixed_order(&self) -> bool {
        !self.0.is_top_first && self.0.mirror.is_none()
    }

    /// How it is listed.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Its bytes.
    #[must_use]
    pub fn bytes(&self) -> &[u8] {
        &self.0.bytes
    }
}
