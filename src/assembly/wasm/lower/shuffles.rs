//! The first pass, as far as it is about whole values, which may be several slots wide.

use super::Body;
use super::op::{Op, Slot};
use crate::flow::shuffle::Shuffle;

/// The local of each slot of a value, from the lowest.
pub type Name = Vec<(u32, Slot)>;

impl Body {
    /// How many slots the top so many values fill.
    pub fn slots(&self, values: usize) -> usize {
        if !self.has_wide_values || values == 0 {
            return values;
        }
        let starts = (1..).zip(self.stack.iter().rev()).filter(|(_, slot)| !slot.continues);
        starts.map(|(slots, _)| slots).nth(values - 1).expect("checked code does not underflow")
    }

    /// Does the op once for each slot of the value at the place `moved`. It is told the place of
    /// the lowest slot of the value at `far`.
    fn for_each_slot(
        &mut self,
        (moved, far): (usize, usize),
        op: fn(usize) -> Op,
        change: fn(&mut Vec<Slot>, usize),
    ) {
        let (width, reached) = (self.slots(moved + 1) - self.slots(moved), self.slots(far + 1));
        for _ in 0..width {
            let lowest = self.depth() - reached;
            self.moves += if let Op::Pick(_) = op(0) { 1 } else { reached };
            self.change(op(reached - 1), reached, lowest, |stack| change(stack, lowest));
        }
    }

    pub fn pick(&mut self, place: usize) {
        self.for_each_slot((place, place), Op::Pick, |stack, at| stack.push(stack[at]));
    }

    pub fn roll(&mut self, place: usize) {
        if place > 0 {
            self.for_each_slot((place, place), Op::Roll, |stack, at| stack[at..].rotate_left(1));
        }
    }

    pub fn bury(&mut self, place: usize) {
        if place > 0 {
            self.for_each_slot((0, place), Op::Bury, |stack, at| stack[at..].rotate_right(1));
        }
    }

    pub fn drop(&mut self, values: usize) {
        let count = self.slots(values);
        let rest = self.depth() - count;
        self.moves += count;
        self.change(Op::Drop(count), count, rest, |stack| stack.truncate(rest));
    }

    pub fn shuffle(&mut self, word: Shuffle) {
        match word {
            Shuffle::Dup => self.pick(0),
            Shuffle::Drop => self.drop(1),
            Shuffle::Swap => self.roll(1),
            Shuffle::Over => self.pick(1),
            Shuffle::Rot => self.roll(2),
            Shuffle::Nip => {
                self.roll(1);
                self.drop(1);
            }
            Shuffle::Tuck => {
                self.pick(0);
                self.bury(2);
            }
            Shuffle::TwoDup => (0..2).for_each(|_| self.pick(1)),
            Shuffle::TwoDrop => self.drop(2),
            Shuffle::TwoSwap => (0..2).for_each(|_| self.roll(3)),
            Shuffle::TwoOver => (0..2).for_each(|_| self.pick(3)),
        }
    }

    /// Takes values off the stack, for [`take_back`](Self::take_back).
    pub(super) fn set_aside(&mut self, values: usize) -> Vec<Slot> {
        let count = self.slots(values);
        let rest = self.depth() - count;
        let aside = self.stack[rest..].to_vec();
        self.moves += count;
        self.change(Op::SetAside(count), count, rest, |stack| stack.truncate(rest));
        aside
    }

    pub(super) fn take_back(&mut self, aside: &[Slot]) {
        self.change(Op::TakeBack(aside.len()), 0, self.depth(), |stack| stack.extend(aside));
    }

    /// Pops a value into locals.
    pub fn bind_value(&mut self) -> Name {
        let slots = self.stack[self.depth() - self.slots(1)..].to_vec();
        let mut name: Name = slots.into_iter().rev().map(|slot| (self.bind(true), slot)).collect();
        name.reverse();
        name
    }

    #[inline]
    pub fn get_value(&mut self, name: &[(u32, Slot)]) {
        for &(local, slot) in name {
            self.get(local, slot.ty);
            *self.stack.last_mut().expect("it has just been pushed") = slot;
        }
    }

    pub fn set_value(&mut self, name: &[(u32, Slot)]) {
        name.iter().rev().for_each(|&(local, _)| self.set(local));
    }

    pub fn release_value(&mut self, name: &[(u32, Slot)]) {
        name.iter().for_each(|&(local, slot)| self.release(local, slot.ty));
    }
}
