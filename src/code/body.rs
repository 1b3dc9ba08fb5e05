//! Bytecode as a rope, so that splicing costs the same however long the fragment is.
//!
//! This is the paper's step from `ExprRep6` to `ExprRep7` again: build a tree, and flatten it once.

use std::sync::{Arc, OnceLock};
use std::{iter, mem};

use super::machine::Machine;
use super::verify::{Verified, verify};
use super::{Fault, MAX_WORDS, Op, Site, Type};
use crate::excerpt::Position;

/// A fragment with this few pieces is copied. So each shared one has several, none of them empty,
/// and a walk takes time in proportion to the words that it meets.
const FEW_PIECES: usize = 4;

#[derive(Clone)]
enum Piece {
    Op(Op),
    Shared(Arc<Body>),
}

/// Collects the operations of one fragment. Its owner vouches that they are well-shaped.
pub struct Builder {
    pieces: Vec<Piece>,
    words: usize,
    positions: Vec<(usize, Position)>,
}

impl Builder {
    pub(crate) fn new() -> Self {
        Self { pieces: Vec::new(), words: 0, positions: Vec::new() }
    }

    pub(crate) fn push(&mut self, op: Op) {
        self.words = self.words.saturating_add(op.is_word().into());
        self.pieces.push(Piece::Op(op));
    }

    /// Records where in a text the next word stands.
    pub(super) fn locate(&mut self, position: Position) {
        self.positions.push((self.words, position));
    }

    pub(super) fn splice(&mut self, body: &Arc<Body>) {
        self.words = self.words.saturating_add(body.parts.words);
        match &body.parts.pieces {
            pieces if pieces.len() <= FEW_PIECES => self.pieces.extend_from_slice(pieces),
            _ => self.pieces.push(Piece::Shared(body.clone())),
        }
    }

    pub(super) fn finish(self) -> Arc<Body> {
        Arc::new(Body { parts: self, machine: OnceLock::new() })
    }
}

/// The words of well-shaped code, and their translation once it has been needed. Every `inputs`
/// below is the stack that the code was checked against.
pub(super) struct Body {
    parts: Builder,
    machine: OnceLock<Option<Box<Machine>>>,
}

impl Body {
    /// The operations in order, unless there are too many.
    pub fn ops(&self) -> Option<impl Iterator<Item = Op>> {
        let mut pending = vec![self.parts.pieces.iter()];
        let ops = iter::from_fn(move || {
            loop {
                match pending.last_mut()?.next() {
                    Some(Piece::Op(op)) => return Some(*op),
                    Some(Piece::Shared(body)) => pending.push(body.parts.pieces.iter()),
                    None => drop(pending.pop()),
                }
            }
        });
        (self.parts.words <= MAX_WORDS).then_some(ops)
    }

    /// The operations with their types, unless the code is past the limits.
    pub fn verified(&self, inputs: &[Type]) -> Option<Verified> {
        verify(inputs, self.ops()?)
    }

    #[inline]
    pub fn machine(&self, inputs: impl FnOnce() -> Vec<Type>) -> Result<&Machine, Fault> {
        match self.machine.get_or_init(|| self.translate(&inputs())) {
            Some(machine) => Ok(machine),
            None => Err(Fault::TooLarge),
        }
    }

    fn translate(&self, inputs: &[Type]) -> Option<Box<Machine>> {
        Some(Box::new(Machine::new(&self.verified(inputs)?, |site| self.located(site))))
    }

    /// The site with its place in the text, if there was one.
    pub fn located(&self, site: Site) -> Site {
        let positions = &self.parts.positions;
        let found = positions.binary_search_by_key(&site.index, |entry| entry.0).ok();
        Site { position: found.map(|at| positions[at].1), ..site }
    }
}

impl Drop for Body {
    fn drop(&mut self) {
        let mut pending = mem::take(&mut self.parts.pieces);
        while let Some(piece) = pending.pop() {
            if let Piece::Shared(shared) = piece
                && let Some(mut body) = Arc::into_inner(shared)
            {
                pending.append(&mut body.parts.pieces);
            }
        }
    }
}
