//! Finding the outermost name that a path has moved since some point, without a walk over its moves.

/// A `move`: its position in the journal, and how many names are bound outside the name.
#[derive(Clone, Copy)]
struct Move {
    position: usize,
    name: usize,
}

/// What recording one move has overwritten.
struct Undo {
    position: usize,
    slot: usize,
    displaced: Option<Move>,
    count: usize,
}

/// The moves of the current path.
#[derive(Default)]
pub struct MovedNames {
    /// The first `count` entries are the moves that no later move of a name further out has followed. So
    /// both their positions and their names ascend. The entries behind them are kept for `truncate` to
    /// restore.
    candidates: Vec<Move>,
    count: usize,
    history: Vec<Undo>,
}

impl MovedNames {
    pub fn record(&mut self, position: usize, name: usize) {
        let slot = self.candidates[..self.count].partition_point(|earlier| earlier.name < name);
        let displaced = self.candidates.get(slot).copied();
        self.history.push(Undo { position, slot, displaced, count: self.count });
        match self.candidates.get_mut(slot) {
            Some(candidate) => *candidate = Move { position, name },
            None => self.candidates.push(Move { position, name }),
        }
        self.count = slot + 1;
    }

    /// Takes back the moves from this position on.
    pub fn truncate(&mut self, position: usize) {
        while let Some(undo) = self.history.pop_if(|undo| undo.position >= position) {
            if let Some(displaced) = undo.displaced {
                self.candidates[undo.slot] = displaced;
            }
            self.count = undo.count;
        }
    }

    /// The outermost name that has been moved from this position on.
    pub fn outermost_since(&self, position: usize) -> Option<usize> {
        let candidates = &self.candidates[..self.count];
        let first = candidates.partition_point(|candidate| candidate.position < position);
        candidates.get(first).map(|candidate| candidate.name)
    }
}
