//! The parts of a printed text that stand in for what a dictionary lent it.
//!
//! Such a text has `lent(name) { … }` for a word, and `array name: lent […]` for an array that only
//! those words use. A dictionary that has the word puts its own in its place. Any other reader takes
//! the block, and so works on copies of the host's arrays and variables.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::{ParseError, Span};
use crate::code::bytecode::{Array, ErrorKind, Identity, Loan, Module, Op};
use crate::printable::quote;

#[derive(Default)]
pub struct StandIns {
    /// The words whose blocks have been read, each with the place of its first use.
    words: HashMap<String, (Arc<Loan>, Span)>,
    pub(super) arrays: HashSet<Identity<Array>>,
    /// Whether the text also has a word of the dictionary that may use the originals.
    pub(super) uses_originals: bool,
}

impl StandIns {
    pub(super) fn word(&mut self, name: &str, span: &Span) -> Arc<Loan> {
        let new = || (Arc::new(Loan { name: name.into(), calls_host: false }), span.clone());
        self.words.entry(name.into()).or_insert_with(new).0.clone()
    }

    /// Refuses code of which one part would use the host's arrays or variables and another a copy.
    pub fn refuse_mixture(&self, module: &Module, text: &str) -> Result<(), ParseError> {
        if !self.uses_originals {
            return Ok(());
        }
        let refuse =
            |message, span| Err(ParseError::new(ErrorKind::UnknownWord, message, text, span));
        for step in module.routines.iter().flat_map(|routine| &routine.steps) {
            if let Op::Lent(loan) = &step.op
                && let Some((own, span)) = self.words.get(&loan.name)
                && Arc::ptr_eq(loan, own)
            {
                let message = format!(
                    "the dictionary lacks `{}`, which may share arrays or variables with the words that it has",
                    quote(&loan.name)
                );
                return refuse(message, span.clone());
            }
        }
        match module.arrays.iter().find(|it| self.arrays.contains(&Identity::of(&it.array))) {
            Some(copy) => {
                let name = quote(&copy.array.name);
                let message = format!(
                    "the array `{name}` is lent, so only the dictionary's words may use it"
                );
                refuse(message, 0..text.len())
            }
            None => Ok(()),
        }
    }
}
