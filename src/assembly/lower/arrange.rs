//! Bringing slots to the top in a given order, with few shuffles.

use super::stack::{Slot, Stack};
use crate::assembly::Primitive;

/// A buried slot that nothing needs is cheaper to drop once it has come up. So this many may wait.
const MOST_UNUSED: usize = 4;

impl<'a> Stack<'a> {
    /// Puts `wanted` on top, as slots of their own. One that has no other use is moved there.
    pub fn arrange(&mut self, wanted: &[Slot<'a>]) {
        let moved = self.claim(wanted);
        while self.entries.last().is_some_and(|top| top.uses == 0) {
            self.drop_top();
        }
        let deepest =
            wanted.iter().filter_map(|&slot| self.find(slot)).min().unwrap_or(self.entries.len());
        let is_far =
            !self.context.has(Primitive::Copy(self.entries.len() - deepest + wanted.len()));
        if is_far || self.unused().len() > MOST_UNUSED {
            self.drop_unused(0);
        }
        self.bring(wanted, &moved, None);
    }

    /// Makes `wanted` the whole stack.
    pub fn arrange_all(&mut self, wanted: &[Slot<'a>]) {
        let floor = self
            .entries
            .iter()
            .zip(wanted)
            .take_while(|(entry, slot)| entry.slot.id == slot.id)
            .count();
        self.entries
            .iter_mut()
            .enumerate()
            .for_each(|(at, entry)| entry.uses = usize::from(at < floor));
        self.lowest_unused = 0;
        let moved = self.claim(&wanted[floor..]);
        // An exchange cannot reach past what is to be dropped, so that goes first.
        let copies = moved.iter().filter(|&&is_moved| !is_moved).count();
        let farthest = (self.entries.len() + copies).saturating_sub(floor + 1);
        if !self.context.rolls && farthest > 0 && !self.context.has(Primitive::Exchange(farthest)) {
            self.drop_unused(floor);
        }
        self.bring(&wanted[floor..], &moved, Some(floor));
    }

    /// Which of the slots can be moved. Those are given a use, so that they are not dropped.
    fn claim(&mut self, wanted: &[Slot<'a>]) -> Vec<bool> {
        let claim = |&slot: &Slot<'a>| {
            let unused = self.find(slot).filter(|&at| self.entries[at].uses == 0);
            unused.map(|at| self.entries[at].uses = 1).is_some()
        };
        wanted.iter().map(claim).collect()
    }

    /// Drops the unused slots from `floor` up, as far as the machine reaches.
    pub fn drop_unused(&mut self, floor: usize) {
        let mut unused = self.unused();
        unused.retain(|&at| at >= floor);
        if unused.len() > MOST_UNUSED && self.context.rolls && self.context.has(Primitive::SetAside)
        {
            self.drop_by_setting_aside(&mut unused);
        }
        // Neither a roll nor an exchange with the top moves the slots below.
        for at in unused.into_iter().rev() {
            if !self.context.rolls
                && !self.context.has(Primitive::Exchange((self.entries.len() - 1 - at).max(1)))
            {
                return;
            }
            self.raise(at);
            self.drop_top();
        }
    }

    /// Many slots under a few are cheaper to drop while those few wait on the second stack. It takes
    /// as many of the `unused` from the top as save the most bytes.
    fn drop_by_setting_aside(&mut self, unused: &mut Vec<usize>) {
        let bytes = |primitive| self.context.spell(primitive).bytes().len();
        let round_trip = bytes(Primitive::SetAside) + bytes(Primitive::TakeBack);
        let (mut rolls, mut best) = (0, (0, unused.len()));
        for (index, &at) in unused.iter().enumerate().rev() {
            let used_above = self.entries.len() - at - (unused.len() - index);
            rolls += if used_above == 0 { 0 } else { bytes(Primitive::Roll(used_above)) };
            best = best.max((rolls.saturating_sub(used_above * round_trip), index));
        }
        let Some(&lowest) = unused.get(best.1) else { return };
        let mut waiting = Vec::new();
        while let Some(&top) = self.entries[lowest..].last() {
            if top.uses == 0 {
                self.drop_top();
            } else {
                waiting.extend(self.entries.pop());
                self.aside += 1;
                self.spell(Primitive::SetAside);
            }
        }
        while let Some(entry) = waiting.pop() {
            self.entries.push(entry);
            self.aside -= 1;
            self.spell(Primitive::TakeBack);
        }
        unused.truncate(best.1);
    }

    /// With a `floor`, nothing else may be left above that.
    fn bring(&mut self, wanted: &[Slot<'a>], moved: &[bool], floor: Option<usize>) {
        let done = if self.context.rolls {
            let (count, lowest) = self.already_in_order(wanted, moved);
            self.drop_unused(floor.unwrap_or(lowest));
            count
        } else {
            // Copies that go above the last moved slot are made in place, afterwards.
            let count = moved.iter().rposition(|&is_moved| is_moved).map_or(0, |last| last + 1);
            let own = |(&slot, &is_moved): (&Slot<'a>, &bool)| {
                if is_moved { slot } else { self.produce(slot) }
            };
            let slots: Vec<_> = wanted[..count].iter().zip(moved).map(own).collect();
            self.permute(&slots, floor.unwrap_or(self.entries.len() - count));
            count
        };
        for (&slot, &is_moved) in wanted.iter().zip(moved).skip(done) {
            match self.find(slot) {
                Some(at) if is_moved => self.raise(at),
                _ => drop(self.produce(slot)),
            }
        }
    }

    /// How many of the first slots can stay while the others are rolled over them, and where the
    /// lowest of those is.
    fn already_in_order(&self, wanted: &[Slot<'a>], moved: &[bool]) -> (usize, usize) {
        let position =
            |(&slot, &is_moved): (&Slot<'a>, &bool)| self.find(slot).filter(|_| is_moved);
        let positions: Vec<_> = wanted.iter().zip(moved).map(position).collect();
        if let Some(&Some(lowest)) = positions.first()
            && self.entries[lowest..].iter().filter(|entry| entry.uses > 0).count()
                == positions.iter().filter(|&&at| at >= Some(lowest)).count()
        {
            return (1 + positions.windows(2).take_while(|pair| pair[0] < pair[1]).count(), lowest);
        }
        (0, self.entries.len())
    }

    /// Exchanges until `slots` lie from `floor` up, and drops what is then above them.
    fn permute(&mut self, slots: &[Slot<'a>], floor: usize) {
        while let Some(top) = self.entries.last() {
            let height = self.entries.len() - 1;
            let home =
                slots.iter().position(|slot| slot.id == top.slot.id).map(|index| floor + index);
            let mut misplaced = slots
                .iter()
                .zip(&self.entries[floor..])
                .filter(|(slot, entry)| slot.id != entry.slot.id);
            match (home, misplaced.next()) {
                (None, _) if height >= floor + slots.len() => self.drop_top(),
                (Some(home), _) if home != height => self.raise(home),
                (_, Some((&slot, _))) => self.raise(self.find(slot).expect("it has been produced")),
                _ => break,
            }
        }
    }
}
