//! Which names and labels are in sight at a word, for reading text and for writing it.

use std::collections::HashMap;

use super::{Label, LabelUse, Name, Op};

/// A list of names in which a later one hides an earlier of its spelling.
#[derive(Default)]
struct Shadowing {
    names: Vec<Name>,
    /// For each spelling, where it stands in `names`.
    places: HashMap<String, Vec<usize>>,
}

impl Shadowing {
    fn push(&mut self, name: &Name) {
        self.places.entry(name.to_string()).or_default().push(self.names.len());
        self.names.push(name.clone());
    }

    fn truncate(&mut self, count: usize) {
        for name in self.names.drain(count..) {
            self.places.get_mut(&**name).and_then(Vec::pop);
        }
    }

    /// The name, and how many were declared after it, unless it is one of the first `floor`.
    fn find(&self, name: &str, floor: usize) -> Option<(u32, Name)> {
        let place = *self.places.get(name)?.last().filter(|&&place| place >= floor)?;
        Some(((self.names.len() - 1 - place) as u32, self.names[place].clone()))
    }
}

/// What was in sight outside a block.
struct Outside {
    names: usize,
    floor: usize,
    labels: usize,
    /// The label of a `while`, which is in sight in its body alone.
    pending: Label,
}

/// Tracks the names and labels in sight, as it is shown each operation in turn.
#[derive(Default)]
pub struct Scopes {
    names: Shadowing,
    labels: Shadowing,
    /// How many names belong to code around a `Scope`, and are out of sight.
    floor: usize,
    blocks: Vec<Outside>,
}

impl Scopes {
    pub fn follow(&mut self, op: &Op) {
        let mut label = op.label().cloned();
        if !op.is_word()
            && let Some(Outside { names, floor, labels, pending }) = self.blocks.pop()
        {
            self.names.truncate(names);
            self.labels.truncate(labels);
            (self.floor, label) = (floor, pending);
        }
        if op.opens_block() || matches!(op, Op::Else | Op::Do) {
            let (names, labels) = (self.names.names.len(), self.labels.names.len());
            let pending = label.take_if(|_| matches!(op, Op::While(_)));
            self.blocks.push(Outside { names, floor: self.floor, labels, pending });
            label.iter().for_each(|label| self.labels.push(label));
        }
        match op {
            Op::Scope => self.floor = self.names.names.len(),
            Op::Let(names) => names.iter().for_each(|name| self.names.push(name)),
            _ => {}
        }
    }

    /// The name, and how many were bound after it.
    pub fn find(&self, name: &str) -> Option<(u32, Name)> {
        self.names.find(name, self.floor)
    }

    pub fn find_label(&self, label: &str) -> LabelUse {
        self.labels.find(label, 0)
    }

    pub fn in_sight(&self) -> impl Iterator<Item = &str> {
        self.names.names[self.floor..].iter().rev().map(|name| name.as_str())
    }
}
