//! The words of a program without their types, as a rope that splices in constant time.

use std::sync::Arc;
use std::{iter, mem};

use super::Instruction;
use super::value::Kind;
use crate::code::bytecode::Shuffle;

/// The most items that code may have, with splices written out and loops unrolled.
pub const MOST_ITEMS: usize = 1 << 22;

pub enum Item {
    Instruction {
        instruction: Instruction,
        takes: usize,
        leaves: Vec<Kind>,
    },
    Literal {
        kind: Kind,
        pushes: Vec<Instruction>,
        /// Its value as the count of a `times`, if it is an integer.
        count: Option<usize>,
    },
    /// `pack` or `unpack`: the same slots, as other values.
    Regroup {
        takes: usize,
        leaves: Vec<Kind>,
    },
    Shuffle(Shuffle),
    Pick(usize),
    Roll(usize),
    Bury(usize),
    Let(usize),
    /// The number counts the names that were bound after this one.
    Get(usize),
    Set(usize),
    Break,
    Continue,
    Return,
    Open(Block),
    /// `else` or `do`.
    Middle,
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Block {
    If,
    While,
    Times,
    Dip(usize),
    /// It confines names and `return`.
    Scope,
    /// It confines only names: a turn of a loop that has been unrolled.
    Turn,
}

enum Piece {
    Item(Item),
    Shared(Arc<Rope>),
}

#[derive(Default)]
pub struct Rope {
    pieces: Vec<Piece>,
    /// The pieces of this rope and of all that it splices.
    size: usize,
    /// Whether its names or its `return` would reach code that it is spliced into.
    needs_scope: bool,
}

impl Rope {
    pub fn push(&mut self, item: Item) {
        self.needs_scope |= matches!(item, Item::Let(_) | Item::Return);
        self.size = self.size.saturating_add(1);
        self.pieces.push(Piece::Item(item));
    }

    pub fn splice(&mut self, other: Arc<Self>) {
        if other.size == 0 {
            return;
        }
        let needs_scope = other.needs_scope;
        if needs_scope {
            self.push(Item::Open(Block::Scope));
        }
        self.size = self.size.saturating_add(other.size).saturating_add(1);
        self.pieces.push(Piece::Shared(other));
        if needs_scope {
            self.push(Item::End);
        }
    }

    /// The items in order, unless there are far too many.
    pub fn items(&self) -> Option<impl Iterator<Item = &Item>> {
        let mut pending = vec![self.pieces.iter()];
        let items = iter::from_fn(move || {
            loop {
                match pending.last_mut()?.next() {
                    Some(Piece::Item(item)) => return Some(item),
                    Some(Piece::Shared(rope)) => pending.push(rope.pieces.iter()),
                    None => drop(pending.pop()),
                }
            }
        });
        (self.size <= 8 * MOST_ITEMS).then_some(items)
    }
}

/// Without recursion, since splices nest to any depth.
impl Drop for Rope {
    fn drop(&mut self) {
        let mut pending = mem::take(&mut self.pieces);
        while let Some(piece) = pending.pop() {
            if let Piece::Shared(shared) = piece
                && let Some(mut rope) = Arc::into_inner(shared)
            {
                pending.append(&mut rope.pieces);
            }
        }
    }
}
