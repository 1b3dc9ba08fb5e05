//! Which names are in sight at a word, for reading text and for writing it.

use std::collections::HashMap;

use super::{Name, Op};

/// It is shown each operation in turn.
#[derive(Default)]
pub struct Scopes {
    names: Vec<Name>,
    /// For each spelling, where it stands in `names`.
    places: HashMap<String, Vec<usize>>,
    /// How many names belong to code around a `Scope`, and are out of sight.
    floor: usize,
    /// For each open block, the number of names and the floor outside it.
    blocks: Vec<(usize, usize)>,
}

impl Scopes {
    pub fn follow(&mut self, op: &Op) {
        if !op.is_word()
            && let Some((count, floor)) = self.blocks.pop()
        {
            for name in self.names.drain(count..) {
                self.places.get_mut(&**name).and_then(Vec::pop);
            }
            self.floor = floor;
        }
        if op.opens_block() || matches!(op, Op::Else | Op::Do) {
            self.blocks.push((self.names.len(), self.floor));
        }
        match op {
            Op::Scope => self.floor = self.names.len(),
            Op::Let(names) => {
                for name in names.iter() {
                    self.places.entry(name.to_string()).or_default().push(self.names.len());
                    self.names.push(name.clone());
                }
            }
            _ => {}
        }
    }

    /// The name, and how many were bound after it.
    pub fn find(&self, name: &str) -> Option<(u32, Name)> {
        let place = *self.places.get(name)?.last().filter(|&&place| place >= self.floor)?;
        Some(((self.names.len() - 1 - place) as u32, self.names[place].clone()))
    }

    pub fn in_sight(&self) -> impl Iterator<Item = &str> {
        self.names[self.floor..].iter().rev().map(|name| name.as_str())
    }
}
