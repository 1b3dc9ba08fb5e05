//! What a host adds to the language, and takes from it.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::code::bytecode::{Limits, Name, Rope, Signature, Type};

#[derive(Clone, Default)]
pub struct Lexicon {
    pub words: BTreeMap<String, (Arc<Signature>, Arc<Rope>)>,
    pub inputs: Vec<(Name, Type)>,
    pub is_checked: bool,
    pub limits: Limits,
}
