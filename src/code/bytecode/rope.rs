//! Bytecode as a rope, so that splicing costs the same however long the fragment is.
//!
//! This is the paper's step from `ExprRep6` to `ExprRep7` again: build a tree, and flatten it once.

use std::sync::Arc;
use std::{iter, mem};

use super::{Host, MAX_WORDS, Name, Op};
use crate::excerpt::Position;

/// A fragment with this few pieces is copied. So each shared one has several, and a walk takes time
/// in proportion to the words that it meets.
const FEW_PIECES: usize = 4;

#[derive(Clone)]
enum Piece {
    Op(Op),
    Shared(Arc<Rope>),
    /// No operations: it keeps the bodies of functions alive.
    Kept(Arc<Rope>),
}

/// The operations of one fragment. Whoever builds it vouches that they are well-shaped.
#[derive(Clone, Default)]
pub struct Rope {
    pieces: Vec<Piece>,
    pub words: usize,
    pub moves: usize,
    pub calls_host: bool,
    /// Whether the first operation is the `Let` of a signature with names.
    pub has_named_inputs: bool,
    /// Empty, or one for each result.
    pub result_names: Vec<Option<String>>,
    /// The places in a text of the words that can fault, by index.
    positions: Vec<(usize, Position)>,
    /// Whether its names or its `return` would reach code that it is spliced into.
    pub needs_scope: bool,
}

impl Rope {
    pub fn of(op: Op) -> Self {
        let mut rope = Self::default();
        rope.push(op);
        rope
    }

    pub fn push(&mut self, op: Op) {
        self.words = self.words.saturating_add(op.is_word().into());
        self.moves = self.moves.saturating_add(op.moves());
        self.needs_scope |= matches!(op, Op::Let(_) | Op::Return);
        self.calls_host |= matches!(&op, Op::Host(_)) || matches!(&op, Op::Call(f) if f.is_lent);
        self.pieces.push(Piece::Op(op));
    }

    /// Records where in a text the next word stands.
    pub(crate) fn locate(&mut self, position: Position) {
        self.positions.push((self.words, position));
    }

    /// The position that was recorded last for this word or an earlier one.
    pub(crate) fn position(&self, word: usize) -> Option<Position> {
        let after = self.positions.partition_point(|entry| entry.0 <= word);
        Some(self.positions[after.checked_sub(1)?].1)
    }

    pub fn splice(&mut self, other: &Arc<Self>) {
        if other.words == 0 {
            return;
        }
        if other.needs_scope {
            self.push(Op::Scope);
        }
        self.words = self.words.saturating_add(other.words);
        self.moves = self.moves.saturating_add(other.moves);
        self.calls_host |= other.calls_host;
        match &other.pieces {
            pieces if pieces.len() <= FEW_PIECES => self.pieces.extend_from_slice(pieces),
            _ => self.pieces.push(Piece::Shared(other.clone())),
        }
        if other.needs_scope {
            self.push(Op::End);
        }
    }

    /// Keeps the bodies of functions alive for as long as this rope is, or one that splices it.
    pub fn keep(&mut self, bodies: Vec<Arc<Self>>) {
        if bodies.is_empty() {
            return;
        }
        self.calls_host |= bodies.iter().any(|body| body.calls_host);
        let mut all = Self::default();
        all.pieces = bodies.into_iter().map(Piece::Kept).collect();
        self.pieces.push(Piece::Kept(all.into()));
    }

    pub fn input_names(&self) -> &[Name] {
        match self.pieces.first() {
            Some(Piece::Op(Op::Let(names))) if self.has_named_inputs => names,
            _ => &[],
        }
    }

    /// The function of the host that it calls, if it does nothing else.
    pub fn only_host(&self) -> Option<&Host> {
        if let [Piece::Op(Op::Host(host))] = &self.pieces[..] { Some(host) } else { None }
    }

    /// The operations in order, unless there are too many.
    pub fn ops(&self) -> Option<impl Iterator<Item = &Op>> {
        let mut pending = vec![self.pieces.iter()];
        let ops = iter::from_fn(move || {
            loop {
                match pending.last_mut()?.next() {
                    Some(Piece::Op(op)) => return Some(op),
                    Some(Piece::Shared(rope)) => pending.push(rope.pieces.iter()),
                    Some(Piece::Kept(_)) => {}
                    None => drop(pending.pop()),
                }
            }
        });
        (self.words <= MAX_WORDS).then_some(ops)
    }
}

impl Drop for Rope {
    fn drop(&mut self) {
        let mut pending = mem::take(&mut self.pieces);
        while let Some(piece) = pending.pop() {
            if let Piece::Shared(shared) | Piece::Kept(shared) = piece
                && let Some(mut rope) = Arc::into_inner(shared)
            {
                pending.append(&mut rope.pieces);
            }
        }
    }
}
