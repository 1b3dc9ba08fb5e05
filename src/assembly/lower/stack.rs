//! The machine's own stack, and the lines that have changed it.

use std::fmt::Write;

use super::context::Context;
use super::line::{Action, Line};
use crate::assembly::value::Kind;
use crate::assembly::{Instruction, Primitive, Slots};
use crate::printable::printable_line;

/// The most slots that a line of a listing shows.
const MOST_SHOWN: usize = 12;

/// One slot's worth of a value. It is on the stack, or else it is a literal not yet pushed.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    pub id: usize,
    pub kind: Kind,
    pub part: usize,
    pub literal: Option<&'a Instruction>,
    /// The value of a literal that is an integer.
    pub number: Option<i64>,
}

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub slot: Slot<'a>,
    /// How many values and names stand for it. With none, it can be moved or dropped.
    pub uses: usize,
}

#[derive(Clone)]
pub struct Stack<'a> {
    pub context: &'a Context,
    pub entries: Vec<Entry<'a>>,
    /// How many slots are on the machine's second stack.
    pub aside: usize,
    pub lines: Vec<Line>,
    /// How many slots lie under `entries`, while only the top is being worked on.
    pub beneath: usize,
    /// No entry below this one is unused. So what lies deep costs nothing while it is left alone.
    pub lowest_unused: usize,
}

impl<'a> Stack<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self {
            context,
            entries: Vec::new(),
            aside: 0,
            lines: Vec::new(),
            beneath: 0,
            lowest_unused: 0,
        }
    }

    pub fn depth(&self) -> usize {
        self.beneath + self.entries.len() + self.aside
    }

    pub fn emit(&mut self, action: Action) {
        let picture = self.context.options.shows_stacks.then(|| self.picture().into());
        self.lines.push(Line { action, depth: self.depth(), picture });
    }

    pub fn spell(&mut self, primitive: Primitive) {
        self.emit(Action::Plain(self.context.spell(primitive)));
    }

    /// The instruction for a shuffle of the stack as it is now.
    fn shuffle(&self, primitive: Primitive) -> Action {
        let label = |place| {
            self.entries.iter().nth_back(place).map(|it| (it.slot.kind.label)(it.slot.part))
        };
        let typed = (self.context.target.spell_shuffle)(primitive, Slots(&label));
        Action::Plain(typed.unwrap_or_else(|| self.context.spell(primitive)))
    }

    /// The indices of the unused entries, from the bottom.
    pub fn unused(&mut self) -> Vec<usize> {
        let start = self.lowest_unused.min(self.entries.len());
        let unused: Vec<_> =
            (start..self.entries.len()).filter(|&at| self.entries[at].uses == 0).collect();
        self.lowest_unused = unused.first().copied().unwrap_or(self.entries.len());
        unused
    }

    /// The bytes of the lines so far. One that the machine lacks counts as very long.
    pub fn cost(&self) -> usize {
        let cost = |line: &Line| match &line.action {
            Action::Plain(instruction) if instruction.0.refusal.is_none() => {
                instruction.bytes().len()
            }
            _ => 1 << 16,
        };
        self.lines.iter().map(cost).sum()
    }

    /// Where the slot is, counted from the bottom, unless it is a literal.
    pub fn find(&self, slot: Slot<'_>) -> Option<usize> {
        if slot.literal.is_some() {
            None
        } else {
            self.entries.iter().rposition(|entry| entry.slot.id == slot.id)
        }
    }

    /// Visits the entry of each slot that has one. The slots of a value mostly lie in a row, which
    /// runs downwards for a table that has been reversed.
    fn each_entry(&mut self, slots: &[Slot<'a>], visit: impl Fn(&mut Self, usize)) {
        let mut last = self.entries.len();
        for &slot in slots.iter().filter(|slot| slot.literal.is_none()) {
            let is_at =
                |at: usize| self.entries.get(at).is_some_and(|entry| entry.slot.id == slot.id);
            let found = if is_at(last + 1) {
                Some(last + 1)
            } else if is_at(last.wrapping_sub(1)) {
                Some(last - 1)
            } else {
                self.find(slot)
            };
            if let Some(at) = found {
                visit(self, at);
                last = at;
            }
        }
    }

    pub fn hold(&mut self, slots: &[Slot<'a>]) {
        self.each_entry(slots, |stack, at| stack.entries[at].uses += 1);
    }

    pub fn release(&mut self, slots: &[Slot<'a>]) {
        self.each_entry(slots, |stack, at| {
            stack.entries[at].uses -= 1;
            if stack.entries[at].uses == 0 {
                stack.lowest_unused = stack.lowest_unused.min(at);
            }
        });
    }

    /// The top so many slots, from the lowest.
    pub fn top(&self, count: usize) -> Vec<Slot<'a>> {
        self.entries[self.entries.len() - count..].iter().map(|entry| entry.slot).collect()
    }

    /// Notes a new slot on top, which has one use.
    pub fn grow(&mut self, kind: Kind, part: usize) -> Slot<'a> {
        let slot = Slot { id: self.context.number(), kind, part, literal: None, number: None };
        self.entries.push(Entry { slot, uses: 1 });
        slot
    }

    /// Pushes a literal, or a copy of a slot.
    pub fn produce(&mut self, slot: Slot<'a>) -> Slot<'a> {
        let action = match (slot.literal, self.find(slot)) {
            (Some(push), _) => Action::Plain(push.clone()),
            (_, at) => self.shuffle(Primitive::Copy(
                self.entries.len() - 1 - at.expect("a slot that is needed is on the stack"),
            )),
        };
        let copy = self.grow(slot.kind, slot.part);
        self.emit(action);
        copy
    }

    /// Brings a slot to the top, in the way that the machine has.
    pub fn raise(&mut self, at: usize) {
        let place = self.entries.len() - 1 - at;
        if place == 0 {
            return;
        }
        let action = self.shuffle(if self.context.rolls {
            Primitive::Roll(place)
        } else {
            Primitive::Exchange(place)
        });
        if self.context.rolls {
            self.entries[at..].rotate_left(1);
        } else {
            self.entries.swap(at, at + place);
        }
        self.lowest_unused = self.lowest_unused.min(at);
        self.emit(action);
    }

    pub fn drop_top(&mut self) {
        let action = self.shuffle(Primitive::Drop);
        self.entries.pop();
        self.emit(action);
    }

    fn picture(&self) -> String {
        let hidden = self.entries.len().saturating_sub(MOST_SHOWN);
        let name = |&Entry { slot, .. }: &Entry<'_>| printable_line(&(slot.kind.label)(slot.part));
        let unseen = self.beneath + hidden;
        let more = (unseen > 0).then(|| format!("… {unseen} more"));
        let names: Vec<_> =
            more.into_iter().chain(self.entries[hidden..].iter().map(name)).collect();
        let mut picture = format!("[{}]", names.join(", "));
        if self.aside > 0 {
            // Writing to a `String` cannot fail.
            let _ = write!(picture, " and {} aside", self.aside);
        }
        picture
    }
}
