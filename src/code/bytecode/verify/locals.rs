//! The names and the variables of one routine, and which of them hold a value.
//!
//! A name is *marked* once it has been moved, and a variable once it has been set. Along one path a
//! mark stays. To follow another path, the marks that were made since a checkpoint are taken back.

use std::collections::HashMap;
use std::sync::Arc;

use super::journal::{Journal, Path};
use super::moved::MovedNames;
use crate::code::bytecode::{Identity, Local, Name, Type, Variable};

pub struct Bound {
    pub name: Name,
    pub ty: Type,
    is_moved: bool,
}

#[derive(Default)]
pub struct Locals {
    /// The names in scope, outermost first.
    pub names: Vec<Bound>,
    variables: HashMap<Identity<Variable>, Local>,
    is_set: Vec<bool>,
    journal: Journal,
    moved: MovedNames,
}

/// The state at the start of a block.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    pub names: usize,
    journal: usize,
}

impl Checkpoint {
    /// Whether the local is still there after the block, as all but the block's own names are.
    fn outlives_block(self, local: Local) -> bool {
        !matches!(local, Local::Name(index) if index as usize >= self.names)
    }
}

/// What the paths that lead to the end of one block have marked.
pub struct Arrivals {
    latest: Path,
    /// The variables that some of these paths have set and others have not.
    disputed: Vec<Local>,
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
            if let Local::Name(index) = local {
                self.moved.record(self.journal.len(), index as usize);
            }
            self.journal.push(local);
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { names: self.names.len(), journal: self.journal.len() }
    }

    /// A name from outside a block that the current path has moved inside it.
    pub fn moved_inside(&self, start: Checkpoint) -> Option<&Name> {
        let index = self.moved.outermost_since(start.journal)?;
        (index < start.names).then(|| &self.names[index].name)
    }

    /// How many of the current path's marks inside a block the path that arrived last did not make.
    pub fn marks_to_compare(&self, start: Checkpoint, arrivals: Option<&Arrivals>) -> usize {
        let shared = arrivals.map_or(start.journal, |it| self.journal.shared_with(it.latest));
        self.journal.len() - shared
    }

    /// Adds the current path to the arrivals. The error is a name that only some of them have moved.
    pub fn arrive(&self, start: Checkpoint, arrivals: &mut Option<Arrivals>) -> Result<(), &Name> {
        let current = self.journal.path();
        let arrivals = arrivals.get_or_insert(Arrivals { latest: current, disputed: Vec::new() });
        let shared = self.journal.shared_with(arrivals.latest);
        let [earlier, later] = [arrivals.latest, current].map(|path| {
            let mut marks = self.marks_after(path, shared, start);
            marks.sort_unstable();
            marks
        });
        for (side, other) in [(&earlier, &later), (&later, &earlier)] {
            for &local in side.iter().filter(|local| other.binary_search(local).is_err()) {
                match local {
                    Local::Name(index) => return Err(&self.names[index as usize].name),
                    Local::Variable(_) => arrivals.disputed.push(local),
                }
            }
        }
        arrivals.latest = current;
        Ok(())
    }

    /// Makes the marks that all the arrivals have made. Those of the block must have been taken back.
    pub fn mark_as(&mut self, start: Checkpoint, Arrivals { latest, mut disputed }: Arrivals) {
        disputed.sort_unstable();
        for local in self.marks_after(latest, start.journal, start) {
            if disputed.binary_search(&local).is_err() {
                self.mark(local);
            }
        }
    }

    pub fn unmark_since(&mut self, start: Checkpoint) {
        for local in self.marks_after(self.journal.path(), start.journal, start) {
            *self.mark_of(local) = false;
        }
        self.journal.truncate(start.journal);
        self.moved.truncate(start.journal);
    }

    /// The marks of a path after its first `length`, less those of the block's own names.
    fn marks_after(&self, path: Path, length: usize, start: Checkpoint) -> Vec<Local> {
        let mut marks = self.journal.marks_after(path, length);
        marks.retain(|&local| start.outlives_block(local));
        marks
    }
}
