//! The blocks that may `move` a name from outside them, since text version 3 let them.
//!
//! A loop or a labelled block *pins* the names outside it. Version 3 remembered one move of a pinned name
//! at a time, so such a move in an inner block, once that had ended, could hide an earlier one. Stored text
//! has to open, so the blocks in which the later name is bound are *lenient*: their pins do not hold.
//! That is safe because every engine keeps the value of a moved name, for the next turn to find.

/// Which open blocks are lenient. Both fields count open blocks, from the outermost.
#[derive(Default)]
pub struct Leniency {
    granted: usize,
    /// The blocks that become lenient when a block that pins names ends.
    earned: usize,
}

impl Leniency {
    pub fn covers(&self, block: usize) -> bool {
        block < self.granted
    }

    /// A pinned name has been moved, which is bound in the first `blocks`.
    pub fn note_move(&mut self, blocks: usize) {
        self.earned = self.earned.max(blocks);
        // Version 3 may have lost track already, and then any such move could hide the one before it.
        if self.granted > 0 {
            self.granted = self.earned;
        }
    }

    /// The block of this index has ended.
    pub fn note_end(&mut self, block: usize, pins_names: bool) {
        self.earned = self.earned.min(block);
        self.granted = if pins_names { self.earned } else { self.granted.min(block) };
    }
}
