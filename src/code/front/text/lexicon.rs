//! What a host adds to the language, and takes from it.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::code::bytecode::{HidingNames, Limits, Name, Rope, Signature, Type};

#[derive(Clone, Default)]
pub struct Lexicon {
    pub words: BTreeMap<String, LentWord>,
    pub hiding: HidingNames,
    pub inputs: Vec<(Name, Type)>,
    pub is_checked: bool,
    pub limits: Limits,
}

/// A word of a dictionary.
#[derive(Clone)]
pub struct LentWord {
    pub signature: Arc<Signature>,
    /// What the text gets in its place.
    pub code: Arc<Rope>,
    /// How many words each use counts as, towards the limits. `moves` does that job for moves.
    pub words: usize,
    pub moves: usize,
    /// Whether it may use arrays or variables of the host.
    pub has_state: bool,
}
