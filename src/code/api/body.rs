//! What [`Code`](super::Code) and [`DynCode`](super::DynCode) share.

use std::sync::{Arc, OnceLock};

use crate::code::back::machine::{Machine, Passes};
use crate::code::back::printer::{Printer, write_header};
use crate::code::bytecode::{
    ErrorKind, Fault, Limit, Limits, NOT_SCRATCH, Rope, ScratchChecks, Signature, Type, link,
    link_with,
};
use crate::code::front::text::{self, Lexicon, ParseError, Parsed};
use crate::newer_std::written_by;

/// The words of well-shaped code, and their translations once those have been needed.
pub struct Body {
    pub rope: Arc<Rope>,
    /// The machine for the code as it stands, and the one for the code inside `checked`.
    machines: [OnceLock<Box<Machine>>; 2],
    /// The two machines with [`ScratchChecks`] added, for code that writes to arrays.
    as_word: [OnceLock<Box<Machine>>; 2],
    blocks: OnceLock<Option<Box<Passes>>>,
}

impl Body {
    pub fn new(mut rope: Rope) -> Arc<Self> {
        rope.note_whether_it_returns();
        let (machines, as_word, blocks) = Default::default();
        Arc::new(Self { rope: rope.into(), machines, as_word, blocks })
    }

    /// Reads, verifies and translates a text.
    pub fn parse(
        text: &str,
        required: Option<Signature>,
        lexicon: &Lexicon,
    ) -> Result<(Signature, Arc<Self>), ParseError> {
        let mut parsed = text::parse(text, required, lexicon)?;
        parsed.rope.notes.source = source_if_needed(text, &parsed, lexicon);
        let Parsed { signature, rope, stand_ins, .. } = parsed;
        let body = Self::new(rope);
        // The text has been verified, so any failure here is inside the dictionary's words.
        let module = link(&body.rope, &signature.inputs, false).map_err(|fault| {
            let kind = match fault {
                Fault::Unset { .. } => ErrorKind::Unset,
                Fault::Undefined { .. } => ErrorKind::UnknownWord,
                Fault::EscapedExit { .. } => ErrorKind::Syntax,
                _ => ErrorKind::TooLarge,
            };
            ParseError::new(kind, fault.to_string(), text, 0..text.len())
        })?;
        stand_ins.refuse_mixture(&module, text)?;
        if module.arrays.iter().map(|it| it.array.length).sum::<usize>() > lexicon.limits.elements {
            let message = Limit::Elements(lexicon.limits.elements).to_string();
            return Err(ParseError::new(ErrorKind::TooLarge, message, text, 0..text.len()));
        }
        body.machines[0].get_or_init(|| Machine::new(module).into());
        Ok((signature, body))
    }

    /// The machine that runs the code, translated on first use. `inputs` gives the stack that the code was
    /// checked against.
    #[inline]
    pub fn machine(
        &self,
        inputs: impl FnOnce() -> Vec<Type>,
        is_checked: bool,
    ) -> Result<&Machine, Fault> {
        match self.machines[usize::from(is_checked)].get() {
            Some(machine) => Ok(machine),
            None => self.translate(&inputs(), is_checked),
        }
    }

    /// The machine for running it as a word of a `Program` that has not been compiled.
    ///
    /// # Panics
    /// If it writes to an array that other code can name.
    pub fn machine_as_word(
        &self,
        inputs: fn() -> Vec<Type>,
        is_checked: bool,
    ) -> Result<&Machine, Fault> {
        let plain = self.machine(inputs, is_checked)?;
        let mut written = plain.arrays.iter().filter(|it| it.is_written).peekable();
        if written.peek().is_none() {
            return Ok(plain);
        }
        assert!(written.all(|it| !it.array.has_handle()), "{NOT_SCRATCH}");
        let cached = &self.as_word[usize::from(is_checked)];
        if let Some(machine) = cached.get() {
            return Ok(machine);
        }
        let checks = ScratchChecks::for_arrays(&plain.arrays);
        let module = link_with(&checks, &self.rope, &inputs(), is_checked)?;
        Ok(cached.get_or_init(|| Machine::new(module).into()))
    }

    /// Its translation for blocks of rows, if it has one.
    pub fn blocks(&self, inputs: impl FnOnce() -> Vec<Type>) -> Option<&Passes> {
        let translate =
            || Passes::new(&link(&self.rope, &inputs(), false).ok()?.routines[0]).map(Box::new);
        self.blocks.get_or_init(translate).as_deref()
    }

    #[cold]
    fn translate(&self, inputs: &[Type], is_checked: bool) -> Result<&Machine, Fault> {
        let module = link(&self.rope, inputs, is_checked)?;
        Ok(self.machines[usize::from(is_checked)].get_or_init(|| Machine::new(module).into()))
    }
}

/// The text to store in place of the printed code, if that would be past the limits. Printed code can be
/// larger than its text: it has the words that the dictionary's words stand for, and a `#{ }` around a word
/// that a name hides.
fn source_if_needed(text: &str, parsed: &Parsed, lexicon: &Lexicon) -> Option<Box<str>> {
    let Parsed { signature, rope, .. } = parsed;
    if lexicon.limits == Limits::new() {
        return None;
    }
    let printed = written_by(|f| Printer::write_code(signature, rope, f)).to_string();
    text::parse(&printed, None, lexicon).err()?;
    Some(parsed.explicit_source(text, written_by(|f| write_header(signature, rope, f))).into())
}
