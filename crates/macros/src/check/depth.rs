//! Leaving out checks of depth that cannot fail, which are a third of the time for a long program.
//!
//! This decides nothing. A word's own rule is checked in any case, and holds only on a stack that
//! is deep enough: the check of depth merely gives an underflow its own wording.

use crate::syntax::Kind;

/// How many values the stack has at least, if the words so far are right.
#[derive(Default)]
pub struct Floor {
    values: usize,
    /// Whether the stack is known to be deep enough for the word that is being expanded.
    pub is_enough: bool,
}

impl Floor {
    pub fn new(values: usize) -> Self {
        Self { values, is_enough: false }
    }

    pub fn follow(&mut self, word: &Kind) {
        let Some((takes, leaves)) = effect(word) else { return *self = Self::default() };
        self.is_enough = self.values >= takes;
        self.values = self.values.saturating_sub(takes) + leaves;
    }
}

/// How many values a word takes, and how many it leaves at least.
fn effect(word: &Kind) -> Option<(usize, usize)> {
    Some(match word {
        Kind::Literal(_) | Kind::Get(_) | Kind::Move(_) | Kind::Push(_) => (0, 1),
        Kind::Eval(rust) => (0, usize::from(!crate::tokens::is_statement(rust))),
        Kind::Set(_) => (1, 0),
        Kind::Simple(entry) => {
            (entry.takes, entry.takes.checked_add_signed(crate::growth::of_word(word)?)?)
        }
        _ => return None,
    })
}
