//! The machine's own stack, and the lines that have changed it.

use std::cell::Cell;
use std::fmt::Write;

use crate::assembly::target::Target;
use crate::assembly::value::Kind;
use crate::assembly::{Instruction, Primitive};
use crate::printable::printable_line;

/// The most slots that a line of a listing shows.
const MOST_SHOWN: usize = 12;

/// What all paths share.
pub struct Context {
    pub target: Target,
    pub shows_stacks: bool,
    /// Whether the machine moves slots by `Roll`, and not by `Exchange`.
    pub rolls: bool,
    pub numbers: Cell<usize>,
}

impl Context {
    /// A new number, for a slot or a label.
    pub fn number(&self) -> usize {
        self.numbers.replace(self.numbers.get() + 1)
    }
}

#[derive(Clone)]
pub enum Action {
    Plain(Instruction),
    Jump(usize),
    /// A conditional jump to a label.
    Branch(fn(usize) -> Primitive, usize),
    Landing(usize),
}

impl Action {
    pub fn target(&self) -> Option<usize> {
        if let Self::Jump(label) | Self::Branch(_, label) = self { Some(*label) } else { None }
    }

    pub fn landing(&self) -> Option<usize> {
        if let Self::Landing(label) = self { Some(*label) } else { None }
    }
}

/// An action, with the stack after it.
#[derive(Clone)]
pub struct Line {
    pub action: Action,
    pub depth: usize,
    pub picture: String,
}

/// One slot's worth of a value. It is on the stack, or else it is a literal not yet pushed.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    pub id: usize,
    pub kind: Kind,
    pub part: usize,
    pub literal: Option<&'a Instruction>,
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
}

impl<'a> Stack<'a> {
    pub fn emit(&mut self, action: Action) {
        let picture = if self.context.shows_stacks { self.picture() } else { String::new() };
        self.lines.push(Line { action, depth: self.entries.len() + self.aside, picture });
    }

    pub fn spell(&mut self, primitive: Primitive) {
        self.emit(Action::Plain(self.context.target.spell(primitive)));
    }

    /// The bytes of the lines so far. One that the machine lacks counts as very long.
    pub fn cost(&self) -> usize {
        let cost = |line: &Line| match &line.action {
            Action::Plain(instruction) if instruction.refusal.is_none() => {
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

    pub fn hold(&mut self, slots: &[Slot<'a>]) {
        slots.iter().for_each(|&slot| {
            self.find(slot).into_iter().for_each(|at| self.entries[at].uses += 1)
        });
    }

    pub fn release(&mut self, slots: &[Slot<'a>]) {
        slots.iter().for_each(|&slot| {
            self.find(slot).into_iter().for_each(|at| self.entries[at].uses -= 1)
        });
    }

    /// Notes a new slot on top, which has one use.
    pub fn grow(&mut self, kind: Kind, part: usize) -> Slot<'a> {
        let slot = Slot { id: self.context.number(), kind, part, literal: None };
        self.entries.push(Entry { slot, uses: 1 });
        slot
    }

    /// Pushes a literal, or a copy of a slot.
    pub fn produce(&mut self, slot: Slot<'a>) -> Slot<'a> {
        let place = self.find(slot).map(|at| self.entries.len() - 1 - at);
        let copy = self.grow(slot.kind, slot.part);
        match (slot.literal, place) {
            (Some(push), _) => self.emit(Action::Plain(push.clone())),
            (_, place) => {
                self.spell(Primitive::Copy(place.expect("a slot that is needed is on the stack")))
            }
        }
        copy
    }

    /// Brings a slot to the top, in the way that the machine has.
    pub fn raise(&mut self, at: usize) {
        match self.entries.len() - 1 - at {
            0 => {}
            place if self.context.rolls => {
                self.entries[at..].rotate_left(1);
                self.spell(Primitive::Roll(place));
            }
            place => {
                self.entries.swap(at, at + place);
                self.spell(Primitive::Exchange(place));
            }
        }
    }

    pub fn drop_top(&mut self) {
        self.entries.pop();
        self.spell(Primitive::Drop);
    }

    fn picture(&self) -> String {
        let hidden = self.entries.len().saturating_sub(MOST_SHOWN);
        let name = |&Entry { slot, .. }: &Entry<'_>| printable_line(&(slot.kind.label)(slot.part));
        let more = (hidden > 0).then(|| format!("… {hidden} more"));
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
