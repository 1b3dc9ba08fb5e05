//! The marks of the current path in the order in which they were made, and those of earlier paths.
//!
//! Paths share their beginnings, so all of them together form a tree. A path is remembered by its
//! last entry, and two paths are compared in time for the entries in which they differ.

use crate::code::bytecode::Local;

struct Entry {
    local: Local,
    /// The path up to this entry.
    before: Path,
}

/// A path that the journal has followed, or still follows.
#[derive(Clone, Copy, Default)]
pub struct Path {
    length: usize,
    /// The index of its last entry, unless it is empty.
    last: usize,
}

#[derive(Default)]
pub struct Journal {
    entries: Vec<Entry>,
    /// The indices of the current path's entries.
    current: Vec<usize>,
}

impl Journal {
    pub fn len(&self) -> usize {
        self.current.len()
    }

    pub fn path(&self) -> Path {
        Path { length: self.len(), last: self.current.last().copied().unwrap_or(0) }
    }

    pub fn push(&mut self, local: Local) {
        self.entries.push(Entry { local, before: self.path() });
        self.current.push(self.entries.len() - 1);
    }

    pub fn truncate(&mut self, length: usize) {
        self.current.truncate(length);
    }

    /// The marks of a path after its first `length`, latest first.
    pub fn marks_after(&self, mut path: Path, length: usize) -> Vec<Local> {
        let mut marks = Vec::new();
        while path.length > length {
            marks.push(self.entries[path.last].local);
            path = self.entries[path.last].before;
        }
        marks
    }

    /// How many marks a path shares with the start of the current one.
    pub fn shared_with(&self, mut path: Path) -> usize {
        while path.length > 0 && self.current.get(path.length - 1) != Some(&path.last) {
            path = self.entries[path.last].before;
        }
        path.length
    }
}
