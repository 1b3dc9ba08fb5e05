//! The names and the variables of one routine, and which of them hold a value.

use std::collections::HashMap;
use std::sync::Arc;

use crate::code::bytecode::{Name, Type, Variable};

/// Name `n`, counted from the outermost, has slot `2n`, and variable `n` has slot `2n + 1`.
pub type Slot = u32;

/// A name is *marked* once it has been moved, and a variable once it has been set.
#[derive(Default)]
pub struct Locals {
    pub names: Vec<(Name, Type)>,
    /// By address. Each is kept alive, so that the address stays its own.
    variables: HashMap<usize, (Slot, Arc<Variable>)>,
    is_marked: Vec<bool>,
    /// The slots in the order in which they were marked.
    journal: Vec<Slot>,
}

/// The state at the start of a block.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    pub names: usize,
    journal: usize,
}

pub fn is_name(slot: Slot) -> bool {
    slot.is_multiple_of(2)
}

impl Locals {
    pub fn next_name(&self) -> Slot {
        2 * self.names.len() as Slot
    }

    pub fn bind(&mut self, name: Name, ty: Type) {
        self.set_mark(self.next_name(), false);
        self.names.push((name, ty));
    }

    pub fn variable(&mut self, variable: &Arc<Variable>) -> Slot {
        let next = 2 * self.variables.len() as Slot + 1;
        self.variables
            .entry(Arc::as_ptr(variable).addr())
            .or_insert_with(|| (next, variable.clone()))
            .0
    }

    pub fn is_marked(&self, slot: Slot) -> bool {
        self.is_marked.get(slot as usize) == Some(&true)
    }

    pub fn mark(&mut self, slot: Slot) {
        if !self.is_marked(slot) {
            self.set_mark(slot, true);
            self.journal.push(slot);
        }
    }

    fn set_mark(&mut self, slot: Slot, is_marked: bool) {
        self.is_marked.resize(self.is_marked.len().max(slot as usize + 1), false);
        self.is_marked[slot as usize] = is_marked;
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { names: self.names.len(), journal: self.journal.len() }
    }

    pub fn marks_made_since(&self, start: Checkpoint) -> usize {
        self.journal.len() - start.journal
    }

    /// The slots that a block has marked, less its own names.
    pub fn marked_since(&self, start: Checkpoint) -> Vec<Slot> {
        let outlives = |&slot: &Slot| !is_name(slot) || slot as usize / 2 < start.names;
        self.journal[start.journal..].iter().copied().filter(outlives).collect()
    }

    pub fn unmark_since(&mut self, start: Checkpoint) {
        self.marked_since(start).into_iter().for_each(|slot| self.set_mark(slot, false));
        self.journal.truncate(start.journal);
    }
}
