//! Leaving out checks of depth that cannot fail, which are a third of the time for a long program.
//!
//! This decides nothing. A word's own rule is checked in any case, and holds only on a stack that
//! is deep enough: the check of depth merely gives an underflow its own wording.

use typed_stack_vocabulary::Form;

use crate::syntax::Kind;

/// How many values the stack has at least, if the words so far are right.
#[derive(Default)]
pub struct Floor {
    values: usize,
    /// Whether those are enough for the word that is being expanded.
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
        Kind::Literal(_) | Kind::Get(_) => (0, 1),
        Kind::Set(_) => (1, 0),
        Kind::Simple(entry) if entry.in_text => {
            let leaves = match (entry.form, entry.text) {
                (Form::Shuffle, "dup" | "over" | "tuck" | "2dup" | "2over") => entry.takes + 1,
                (Form::Shuffle, "drop" | "2drop") => 0,
                (Form::Shuffle, "swap" | "rot" | "2swap") => entry.takes,
                _ => 1,
            };
            (entry.takes, leaves)
        }
        _ => return None,
    })
}
