//! A stack of symbolic values over the registers that hold it between runs of words.

use super::graph::Operand;
use crate::code::back::machine::instruction::Register;

/// A stack of symbolic values. Only the part that words have touched is listed, so a deep stack costs
/// nothing at a branch.
pub struct Slots {
    /// The register of the bottom slot. The others follow it.
    first: Register,
    /// How many slots at the bottom are still in their registers.
    settled: usize,
    touched: Vec<Operand>,
}

impl Slots {
    pub fn new(first: Register, depth: usize) -> Self {
        Self { first, settled: depth, touched: Vec::new() }
    }

    /// The register of a slot, counted from the bottom.
    pub fn home(&self, slot: usize) -> Register {
        self.first.above(slot)
    }

    pub fn depth(&self) -> usize {
        self.settled + self.touched.len()
    }

    /// Starts again from a stack that is all in its registers.
    pub fn reset(&mut self, depth: usize) {
        self.settled = depth;
        self.touched.clear();
    }

    pub fn push(&mut self, value: Operand) {
        self.touched.push(value);
    }

    pub fn pop(&mut self) -> Operand {
        self.touched.pop().unwrap_or_else(|| {
            self.settled -= 1;
            Operand::Held(self.home(self.settled))
        })
    }

    /// Drops `count` values, in no time for those that are in their registers.
    pub fn discard(&mut self, count: usize) {
        let depth = self.depth() - count;
        self.settled = self.settled.min(depth);
        self.touched.truncate(depth - self.settled);
    }

    /// The value at a place, counted from the top.
    pub fn at(&self, place: usize) -> Operand {
        let slot = self.depth() - 1 - place;
        match slot.checked_sub(self.settled) {
            Some(index) => self.touched[index],
            None => Operand::Held(self.home(slot)),
        }
    }

    /// Pops `count` values, and returns them bottom to top.
    pub fn take(&mut self, count: usize) -> Vec<Operand> {
        let mut values: Vec<Operand> = (0..count).map(|_| self.pop()).collect();
        values.reverse();
        values
    }

    pub fn rearrange(&mut self, count: usize, how: impl FnOnce(&mut Vec<Operand>)) {
        let mut values = self.take(count);
        how(&mut values);
        self.touched.append(&mut values);
    }

    /// The writes that put each value in its register. The caller sees to them.
    pub fn settle(&mut self) -> impl Iterator<Item = (Register, Operand)> {
        let homes = self.home(self.settled).onwards();
        self.settled += self.touched.len();
        homes.zip(self.touched.drain(..)).filter(|&(home, value)| value != Operand::Held(home))
    }
}
