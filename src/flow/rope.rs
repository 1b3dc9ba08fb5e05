//! Code as a rope: a tree of shared pieces, so that splicing costs the same however long the
//! fragment is.
//!
//! This is the paper's step from `ExprRep6` to `ExprRep7` again: build a tree, and flatten it once.

use std::sync::Arc;
use std::{iter, mem};

use super::{Flow, Jump};

/// A fragment with this few pieces is copied. So each shared one has several, and a walk takes time
/// in proportion to the words that it meets.
const FEW_PIECES: usize = 4;

/// An element of an engine's code.
pub trait Element: Clone {
    /// What the engine wants to know of a whole rope without walking it.
    type Notes: Clone + Default;

    /// The opener and the end of a [`Block::Scope`](super::Block::Scope).
    const SCOPE: [Self; 2];

    fn flow(&self) -> Flow;

    /// Becomes one element that stands for this one and the next, if it can, and says whether it has.
    fn absorb(&mut self, _next: &Self) -> bool {
        false
    }

    /// Brings the notes up to date with one more element.
    fn note(&self, _notes: &mut Self::Notes) {}

    /// Adds the notes of a rope that is spliced in.
    fn note_all(_spliced: &Self::Notes, _notes: &mut Self::Notes) {}
}

#[derive(Clone)]
enum Piece<T: Element> {
    One(T),
    Shared(Arc<Rope<T>>),
    /// A piece with no elements, which keeps the bodies of functions alive.
    #[cfg(feature = "code")]
    Kept(Arc<Rope<T>>),
}

/// The elements of one fragment of code. Whoever builds the rope vouches that they are well-shaped.
#[derive(Clone)]
pub struct Rope<T: Element> {
    pieces: Vec<Piece<T>>,
    pub words: usize,
    /// Whether its names or its `return` would reach code that it is spliced into.
    pub needs_scope: bool,
    pub notes: T::Notes,
}

impl<T: Element> Default for Rope<T> {
    fn default() -> Self {
        Self { pieces: Vec::new(), words: 0, needs_scope: false, notes: T::Notes::default() }
    }
}

impl<T: Element> Rope<T> {
    pub fn of(element: T) -> Self {
        let mut rope = Self::default();
        rope.push(element);
        rope
    }

    pub fn push(&mut self, element: T) {
        let flow = element.flow();
        self.words = self.words.saturating_add(flow.is_word().into());
        self.needs_scope |= matches!(flow, Flow::Bind | Flow::Exit(Jump::Return, _));
        element.note(&mut self.notes);
        if !self.absorbs(&element) {
            self.pieces.push(Piece::One(element));
        }
    }

    fn absorbs(&mut self, next: &T) -> bool {
        if let Some(Piece::One(last)) = self.pieces.last_mut() { last.absorb(next) } else { false }
    }

    fn copy(&mut self, pieces: &[Piece<T>]) {
        let is_absorbed = matches!(pieces.first(), Some(Piece::One(first)) if self.absorbs(first));
        self.pieces.extend_from_slice(&pieces[is_absorbed.into()..]);
    }

    /// Puts a scope around what `fill` adds.
    pub fn confine(&mut self, fill: impl FnOnce(&mut Self)) {
        let ([open, end], needed_scope) = (T::SCOPE, self.needs_scope);
        self.push(open);
        fill(self);
        self.push(end);
        self.needs_scope = needed_scope;
    }

    pub fn splice(&mut self, other: &Arc<Self>) {
        let append = |rope: &mut Self| {
            rope.words = rope.words.saturating_add(other.words);
            T::note_all(&other.notes, &mut rope.notes);
            match &other.pieces {
                pieces if pieces.len() <= FEW_PIECES => rope.copy(pieces),
                _ => rope.pieces.push(Piece::Shared(other.clone())),
            }
        };
        match other.words {
            0 => {}
            _ if other.needs_scope => self.confine(append),
            _ => append(self),
        }
    }

    /// Keeps other ropes alive for as long as this one is, or one that splices it.
    #[cfg(feature = "code")]
    pub fn keep_alive(&mut self, others: Vec<Arc<Self>>) {
        if !others.is_empty() {
            let mut all = Self::default();
            all.pieces = others.into_iter().map(Piece::Kept).collect();
            self.pieces.push(Piece::Kept(all.into()));
        }
    }

    /// The first element, if it is this rope's own.
    #[cfg(feature = "code")]
    pub fn first(&self) -> Option<&T> {
        if let Some(Piece::One(element)) = self.pieces.first() { Some(element) } else { None }
    }

    /// The flow of this rope's own elements. Each rope that it shares counts as one element, so this takes
    /// no time for the words of those.
    #[cfg(feature = "code")]
    pub fn outline(
        &self,
        of_element: fn(&T) -> Flow,
        of_shared: fn(&Self) -> Flow,
    ) -> impl Iterator<Item = Flow> {
        self.pieces.iter().filter_map(move |piece| match piece {
            Piece::One(element) => Some(of_element(element)),
            Piece::Shared(rope) => Some(of_shared(rope)),
            Piece::Kept(_) => None,
        })
    }

    /// All elements in order, those that can never run too. Doubling a fragment 64 times is quick,
    /// so look at [`words`](Self::words) first.
    pub fn elements(&self) -> impl Iterator<Item = &T> {
        let mut pending = vec![self.pieces.iter()];
        iter::from_fn(move || {
            loop {
                match pending.last_mut()?.next() {
                    Some(Piece::One(element)) => return Some(element),
                    Some(Piece::Shared(rope)) => pending.push(rope.pieces.iter()),
                    #[cfg(feature = "code")]
                    Some(Piece::Kept(_)) => {}
                    None => drop(pending.pop()),
                }
            }
        })
    }
}

/// Drops the pieces without recursion, since splices nest to any depth.
impl<T: Element> Drop for Rope<T> {
    fn drop(&mut self) {
        let mut pending = mem::take(&mut self.pieces);
        while let Some(piece) = pending.pop() {
            let shared = match piece {
                Piece::One(_) => continue,
                Piece::Shared(rope) => rope,
                #[cfg(feature = "code")]
                Piece::Kept(rope) => rope,
            };
            if let Some(mut rope) = Arc::into_inner(shared) {
                pending.append(&mut rope.pieces);
            }
        }
    }
}
