//! The names and the variables of one routine, and which of them hold a value.
//!
//! A name is *marked* once it has been moved, and a variable once it has been set. Along one path a
//! mark stays. To follow another path, the marks that were made since a checkpoint are taken back.

use std::collections::HashMap;
use std::sync::Arc;

use crate::code::bytecode::{Identity, Local, Name, Type, Variable};

pub struct Bound {
    pub name: Name,
    pub ty: Type,
    is_moved: bool,
}

#[derive(Default)]
pub struct Locals {
    /// Outermost first.
    pub names: Vec<Bound>,
    variables: HashMap<Identity<Variable>, Local>,
    is_set: Vec<bool>,
    /// The locals in the order in which they were marked.
    journal: Vec<Local>,
}

/// The state at the start of a block.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    pub names: usize,
    journal: usize,
}

impl Locals {
    pub fn bind(&mut self, name: Name, ty: Type) {
        self.names.push(Bound { name, ty, is_moved: false });
    }

    pub fn variable(&mut self, variable: &Arc<Variable>) -> Local {
        *self.variables.entry(Identity::of(variable)).or_insert_with(|| {
            self.is_set.push(false);
            Local::Variable(self.is_set.len() as u32 - 1)
        })
    }

    fn mark_of(&mut self, local: Local) -> &mut bool {
        match local {
            Local::Name(index) => &mut self.names[index as usize].is_moved,
            Local::Variable(index) => &mut self.is_set[index as usize],
        }
    }

    pub fn is_marked(&mut self, local: Local) -> bool {
        *self.mark_of(local)
    }

    pub fn mark(&mut self, local: Local) {
        if !std::mem::replace(self.mark_of(local), true) {
            self.journal.push(local);
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { names: self.names.len(), journal: self.journal.len() }
    }

    pub fn marks_made_since(&self, start: Checkpoint) -> usize {
        self.journal.len() - start.journal
    }

    /// The locals that a block has marked, less its own names.
    pub fn marked_since(&self, start: Checkpoint) -> Vec<Local> {
        let is_own =
            |local: &Local| matches!(*local, Local::Name(index) if index as usize >= start.names);
        self.journal[start.journal..].iter().copied().filter(|local| !is_own(local)).collect()
    }

    pub fn unmark_since(&mut self, start: Checkpoint) {
        self.marked_since(start).into_iter().for_each(|local| *self.mark_of(local) = false);
        self.journal.truncate(start.journal);
    }
}
