//! Giving an instruction its operands.

use super::line::Action;
use super::stack::{Slot, Stack};
use super::state::{State, Value, slots_of};
use crate::assembly::Instruction;
use crate::assembly::item::Item;
use crate::assembly::plan::{Fate, Plan};
use crate::assembly::value::Kind;

impl<'a> State<'a> {
    /// The values under the operands of the instruction `at` that should be in place before it
    /// runs, by their indices, lowest first. So code in the machine's own order stays as it is.
    pub fn wanted_early(
        &self,
        plan: &Plan<'_>,
        at: usize,
        takes: usize,
        leaves: usize,
    ) -> Vec<usize> {
        if self.stack.context.options.saves_slots {
            return Vec::new();
        }
        // Nothing comes between an instruction of no operands and the next, if that takes its result.
        let for_the_next = match plan.nodes.get(at + 1).map(|node| node.item) {
            Some(Item::Instruction { instruction, takes: next_takes, .. })
                if takes == 0
                    && leaves > 0
                    && instruction.has_fixed_order()
                    && !instruction.bytes().is_empty() =>
            {
                next_takes.saturating_sub(leaves)
            }
            _ => 0,
        };
        let (under, mut early) = (self.values.len() - takes, Vec::new());
        for (index, fate) in (0..under).rev().zip(plan.fates.under(at)) {
            let slots = &self.values[index].slots;
            let is_literal = self.values[index].is_literal();
            let is_copy = || slots.len() == 1 && self.is_shared(slots[0]);
            match fate {
                _ if under - index <= for_the_next => early.push(index),
                Fate::Stays if is_literal || is_copy() => early.push(index),
                Fate::Unknown if is_literal => early.push(index),
                _ if is_literal => {}
                _ => break,
            }
        }
        early.reverse();
        early
    }

    fn is_shared(&self, slot: Slot<'_>) -> bool {
        self.stack.find(slot).is_some_and(|at| self.stack.entries[at].uses > 1)
    }

    /// Emits an instruction, after the shuffles that bring the `early` values and its operands to the top.
    pub fn run(
        &mut self,
        instruction: &Instruction,
        takes: usize,
        leaves: &[Kind],
        early: &[usize],
    ) {
        if self.only_renames(instruction, takes, leaves) {
            return self.rename(instruction, takes, leaves);
        }
        let mut operands = self.take(takes);
        if instruction.0.is_top_first {
            operands.reverse();
        }
        let lower = slots_of(early.iter().map(|&index| &self.values[index]));
        self.stack.release(&lower);
        let chosen = self.arrange_for(instruction, &lower, &operands);

        let operand_slots: usize = operands.iter().map(|value| value.slots.len()).sum();
        self.stack.entries.truncate(self.stack.entries.len() - operand_slots);
        let mut placed = self.stack.entries[self.stack.entries.len() - lower.len()..].iter();
        for &index in early {
            self.values[index]
                .slots
                .iter_mut()
                .zip(placed.by_ref())
                .for_each(|(slot, entry)| *slot = entry.slot);
        }
        self.receive(leaves);
        self.stack.emit(Action::Plain(chosen.clone()));
    }

    /// Returns the instruction or its mirror, whichever makes the shorter code.
    fn arrange_for<'i>(
        &mut self,
        instruction: &'i Instruction,
        lower: &[Slot<'a>],
        operands: &[Value<'a>],
    ) -> &'i Instruction {
        let wanted = [lower, &slots_of(operands)].concat();
        let Some(mirror) = &instruction.0.mirror else {
            self.stack.arrange(&wanted);
            return instruction;
        };
        // Both are tried on a copy of just the part of the stack that they can touch.
        let unused = self.stack.unused().into_iter();
        let touched = wanted.iter().filter_map(|&slot| self.stack.find(slot)).chain(unused).min();
        let start = if self.stack.context.options.shows_stacks {
            0
        } else {
            touched.unwrap_or(self.stack.entries.len())
        };
        let (entries, aside) = (self.stack.entries.split_off(start), self.stack.aside);
        let beneath = self.stack.beneath + start;
        let mut straight = Stack { entries, aside, beneath, ..Stack::new(self.stack.context) };
        let mut mirrored = straight.clone();
        straight.arrange(&wanted);
        mirrored.arrange(&[lower, &slots_of(operands.iter().rev())].concat());
        let is_shorter =
            mirrored.cost() + mirror.bytes().len() < straight.cost() + instruction.bytes().len();
        let (mut top, chosen) =
            if is_shorter { (mirrored, mirror) } else { (straight, instruction) };
        self.stack.entries.append(&mut top.entries);
        self.stack.lines.append(&mut top.lines);
        self.stack.lowest_unused = self.stack.lowest_unused.min(start);
        chosen
    }

    /// Whether it has no bytes, and so leaves the very slots that it takes.
    fn only_renames(&self, instruction: &Instruction, takes: usize, leaves: &[Kind]) -> bool {
        let taken: usize =
            self.values[self.values.len() - takes..].iter().map(|value| value.slots.len()).sum();
        let is_empty = instruction.bytes().is_empty()
            && instruction.0.refusal.is_none()
            && !instruction.0.halts;
        is_empty
            && !instruction.0.is_top_first
            && taken == leaves.iter().map(|kind| kind.slots).sum()
    }

    fn rename(&mut self, instruction: &Instruction, takes: usize, leaves: &[Kind]) {
        let mut slots = slots_of(&self.values.split_off(self.values.len() - takes)).into_iter();
        for &kind in leaves {
            let renamed =
                (0..kind.slots).zip(slots.by_ref()).map(|(part, slot)| Slot { kind, part, ..slot });
            let value = Value { kind, slots: renamed.collect() };
            // The listing shows the new type, unless something else still has the slot by its old one.
            for &slot in &value.slots {
                if let Some(at) = self.stack.find(slot).filter(|_| !self.is_shared(slot)) {
                    self.stack.entries[at].slot = slot;
                }
            }
            self.values.push(value);
        }
        self.stack.emit(Action::Plain(instruction.clone()));
    }
}
