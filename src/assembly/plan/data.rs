//! Telling data from code that cannot run.
//!
//! *Data* is an instruction of no operands and no results that stands where a path has ended, with
//! no other word left out before it. Instructions that only halt are kept with the data that
//! follows them, since they commonly mark where it starts.

use crate::assembly::item::Item;
use crate::flow::rope::Element;
use crate::flow::{Block, Flow};

/// What has been seen since the last item that can run.
#[derive(Default)]
pub struct Trailer<'a> {
    /// Whether a word has been left out, so that no data can follow.
    is_closed: bool,
    /// They wait to see whether data follows.
    halts: Vec<&'a Item>,
    has_jumps: bool,
    /// How many blocks are open, and how many were at each `if` among them.
    blocks: usize,
    branches: Vec<usize>,
}

impl<'a> Trailer<'a> {
    pub fn new(has_jumps: bool) -> Self {
        Self { has_jumps, ..Self::default() }
    }

    /// Follows an item that can run, or the end of such a block.
    pub fn runs(&mut self, flow: Flow) {
        match flow {
            Flow::Open { block, .. } => {
                self.branches.extend((block == Block::If).then_some(self.blocks));
                self.blocks += 1;
            }
            Flow::End => {
                self.blocks -= 1;
                self.branches.pop_if(|outside| *outside == self.blocks);
            }
            _ => {}
        }
        if flow != Flow::End {
            self.halts.clear();
        }
        self.is_closed = flow != Flow::Stop && self.is_inside_code();
    }

    /// Follows an item that cannot run, and returns the items that are kept because of it.
    pub fn cannot_run(&mut self, item: &'a Item, is_verbatim: bool) -> Vec<&'a Item> {
        match *item {
            _ if self.is_closed => {}
            _ if self.is_inside_code() && item.flow() == Flow::Stop => self.is_closed = true,
            Item::Instruction { ref instruction, takes: 0, ref leaves } if leaves.is_empty() => {
                self.halts.push(item);
                if !instruction.0.halts || is_verbatim {
                    return std::mem::take(&mut self.halts);
                }
            }
            _ => self.is_closed = self.is_inside_code() || !is_wrapping(item),
        }
        Vec::new()
    }

    /// Without jumps, what is in a branch stays amid the code. Only what directly follows a halt is
    /// data there, or else scripts would have other bytes than layout 1 fixes.
    fn is_inside_code(&self) -> bool {
        !self.has_jumps && !self.branches.is_empty()
    }
}

/// Whether it is what a splice or an unrolled loop puts around its words.
pub fn is_wrapping(item: &Item) -> bool {
    matches!(item.flow(), Flow::Open { block: Block::Scope | Block::Bare, .. } | Flow::End)
}
