//! The program's values and names, as the slots that they stand for.

use std::collections::BTreeMap;

use super::context::Context;
use super::line::Action;
use super::stack::{Slot, Stack};
use crate::assembly::item::{ArrayKind, Item};
use crate::assembly::plan::NameSet;
use crate::assembly::value::Kind;
use crate::assembly::{AssemblyError, AssemblyErrorKind, Instruction, Primitive};
use crate::newer_std::written_by;

/// A literal of more bytes is pushed once and copied, where a shorter one is pushed again.
const SHORT_LITERAL: usize = 3;

/// So is a literal of this many slots, which is likely to be a table.
const WIDE_LITERAL: usize = 16;

#[derive(Clone)]
pub struct Value<'a> {
    pub kind: Kind,
    pub slots: Vec<Slot<'a>>,
}

impl Value<'_> {
    /// Whether all its slots are literals that have not been pushed.
    pub fn is_literal(&self) -> bool {
        self.slots.iter().all(|slot| slot.literal.is_some())
    }
}

/// How much is out of the program's sight.
#[derive(Clone, Copy)]
pub struct SetAside {
    hidden_values: usize,
    slots_on_second_stack: usize,
}

#[derive(Clone)]
pub struct State<'a> {
    pub stack: Stack<'a>,
    pub values: Vec<Value<'a>>,
    /// The counts of `times`, and what `dip` sets aside on a machine with one stack.
    pub hidden: Vec<Value<'a>>,
    pub names: BTreeMap<usize, Value<'a>>,
}

pub fn slots_of<'a, 'b>(values: impl IntoIterator<Item = &'b Value<'a>>) -> Vec<Slot<'a>>
where
    'a: 'b,
{
    values.into_iter().flat_map(|value| value.slots.iter().copied()).collect()
}

impl<'a> State<'a> {
    pub fn new(context: &'a Context, inputs: &[Kind]) -> Self {
        let stack = Stack::new(context);
        let mut state =
            Self { stack, values: Vec::new(), hidden: Vec::new(), names: BTreeMap::new() };
        state.receive(inputs);
        state
    }

    /// Every slot of every name and value. Paths that meet list theirs in the same order.
    pub fn places(&mut self) -> impl Iterator<Item = &mut Slot<'a>> {
        self.names
            .values_mut()
            .chain(&mut self.hidden)
            .chain(&mut self.values)
            .flat_map(|value| &mut value.slots)
    }

    /// Forgets the names from `first` on that are not needed.
    pub fn forget_all_but(&mut self, needed: &NameSet, first: usize) {
        let names = self.names.range(first..).map(|(&name, _)| name);
        let unneeded: Vec<_> = names.filter(|name| !needed.contains(name)).collect();
        for value in unneeded.iter().filter_map(|name| self.names.remove(name)) {
            self.stack.release(&value.slots);
        }
    }

    /// An item that only changes which slots the values and names stand for.
    pub fn note(&mut self, item: &'a Item, name: usize) -> Result<(), AssemblyError> {
        let depth = self.values.len();
        match *item {
            Item::Literal { kind, ref pushes, number } => {
                let slot = |(part, push)| Slot {
                    id: self.stack.context.number(),
                    kind,
                    part,
                    literal: Some(push),
                    number,
                };
                self.regroup(pushes.iter().enumerate().map(slot).collect(), &[kind])?;
            }
            Item::Regroup { takes, ref leaves } => {
                let slots = slots_of(&self.values.split_off(depth - takes));
                self.regroup(slots, leaves)?;
            }
            Item::Shuffle(word) => {
                let (takes, leaves) = word.pattern();
                if leaves.len() > takes {
                    self.before_copying(takes);
                }
                leaves
                    .iter()
                    .for_each(|index| self.push_copy(self.values[depth - takes + index].clone()));
                self.values
                    .drain(depth - takes..depth)
                    .for_each(|value| self.stack.release(&value.slots));
            }
            Item::Pick(place) => {
                self.push_long_literals(depth - 1 - place..depth - place, SHORT_LITERAL);
                self.push_copy(self.values[depth - 1 - place].clone());
            }
            Item::Roll(place) => self.values[depth - 1 - place..].rotate_left(1),
            Item::Bury(place) => self.values[depth - 1 - place..].rotate_right(1),
            Item::Get(_) | Item::Move(_) => self.push_copy(self.names[&name].clone()),
            Item::Spread(ArrayKind { element, length }) => {
                let slots = slots_of(&self.values.split_off(depth - 1));
                self.regroup(slots, &vec![element; length])?;
                self.values[depth - 1..].reverse();
                self.hide(length);
            }
            Item::NextElement => self.reveal(1),
            Item::Let(count) => self.bind(name, count),
            Item::Set(_) => self.bind(name, 1),
            _ => unreachable!("instructions and control flow are lowered elsewhere"),
        }
        Ok(())
    }

    /// The old value of a name that is set has been forgotten, since nothing needs it.
    fn bind(&mut self, first: usize, count: usize) {
        let depth = self.values.len();
        self.push_long_literals(depth - count..depth, SHORT_LITERAL);
        self.names.extend((first..).zip(self.values.drain(depth - count..)));
    }

    pub fn push_copy(&mut self, value: Value<'a>) {
        self.stack.hold(&value.slots);
        self.values.push(value);
    }

    /// Prepares the top so many values for a shuffle that repeats some of them.
    fn before_copying(&mut self, count: usize) {
        let (depth, tactics) = (self.values.len(), self.stack.context.options.tactics);
        let is_lone = |slot: &Slot<'_>| {
            self.stack.find(*slot).is_some_and(|at| self.stack.entries[at].uses == 1)
        };
        if tactics.raises_originals
            && count == 1
            && matches!(&self.values[depth - 1].slots[..], [slot] if is_lone(slot))
        {
            self.bring_up(1);
        }
        self.push_long_literals(
            depth - count..depth,
            if tactics.copies_literals { 1 } else { SHORT_LITERAL },
        );
    }

    /// Pushes the literals among these values that are wide, or have more than `most_bytes`.
    fn push_long_literals(&mut self, values: std::ops::Range<usize>, most_bytes: usize) {
        let context = self.stack.context;
        for value in self.values[values].iter_mut().filter(|_| !context.options.saves_slots) {
            let is_wide = value.slots.len() >= WIDE_LITERAL && value.is_literal();
            let push = |slot: &mut Slot<'a>| {
                if slot.literal.is_some_and(|push| is_wide || push.bytes().len() > most_bytes) {
                    *slot = self.stack.produce(*slot);
                }
            };
            if is_wide && context.reverses_tables() {
                value.slots.iter_mut().rev().for_each(push);
            } else {
                value.slots.iter_mut().for_each(push);
            }
        }
    }

    fn regroup(&mut self, slots: Vec<Slot<'a>>, kinds: &[Kind]) -> Result<(), AssemblyError> {
        let (declared, found) = (kinds.iter().map(|kind| kind.slots).sum::<usize>(), slots.len());
        if declared != found {
            let names: Vec<_> =
                kinds.iter().map(|kind| written_by(kind.name).to_string()).collect();
            let names = names.join(", ");
            return Err(AssemblyError::new(format!(
                "`Held::SLOTS` gives {declared} for `{names}`, but the value fills {found}"
            ))
            .of_kind(AssemblyErrorKind::Inconsistent));
        }
        let mut slots = slots.into_iter();
        self.values.extend(
            kinds
                .iter()
                .map(|&kind| Value { kind, slots: slots.by_ref().take(kind.slots).collect() }),
        );
        Ok(())
    }

    /// Notes the values that an instruction has left on top.
    pub fn receive(&mut self, kinds: &[Kind]) {
        for &kind in kinds {
            self.values.push(Value {
                kind,
                slots: (0..kind.slots).map(|part| self.stack.grow(kind, part)).collect(),
            });
        }
    }

    /// Notes values that have lain under all the others, and over so many slots that are still unseen.
    pub fn receive_at_the_bottom(&mut self, kinds: &[Kind], unseen: usize) {
        let (values, entries) = (self.values.len(), self.stack.entries.len());
        self.receive(kinds);
        self.values.rotate_left(values);
        self.stack.entries.rotate_left(entries);
        self.stack.beneath = unseen;
        self.stack.emit(Action::Plain(Instruction::new("(inputs)", [])));
    }

    /// Makes the top so many values the top of the machine's stack, in slots of their own.
    pub fn bring_up(&mut self, count: usize) {
        let mut values = self.take(count);
        let wanted = slots_of(&values);
        self.stack.arrange(&wanted);
        let slots = values.iter_mut().flat_map(|value| &mut value.slots);
        slots.zip(self.stack.top(wanted.len())).for_each(|(slot, own)| *slot = own);
        self.values.extend(values);
    }

    /// Takes values off the program's stack. Their slots are still on the machine's.
    pub fn take(&mut self, count: usize) -> Vec<Value<'a>> {
        let taken = self.values.split_off(self.values.len() - count);
        taken.iter().for_each(|value| self.stack.release(&value.slots));
        taken
    }

    pub fn consume_top(&mut self, action: Action) {
        let slots = slots_of(&self.take(1));
        self.stack.arrange(&slots);
        self.stack.entries.truncate(self.stack.entries.len() - slots.len());
        self.stack.emit(action);
    }

    pub fn settle_results(&mut self) {
        self.stack.arrange_all(&slots_of(&self.values));
    }

    pub fn hide(&mut self, count: usize) {
        self.hidden.extend(self.values.drain(self.values.len() - count..));
    }

    pub fn reveal(&mut self, count: usize) {
        self.values.extend(self.hidden.drain(self.hidden.len() - count..));
    }

    pub fn copy_count(&mut self) {
        self.push_copy(self.hidden[self.hidden.len() - 1].clone());
    }

    pub fn count_down(&mut self) {
        self.reveal(1);
        let kind = self.values[self.values.len() - 1].kind;
        self.run(&self.stack.context.spell(Primitive::CountDown), 1, &[kind], &[]);
        self.hide(1);
    }

    pub fn put_on_second_stack(&mut self, count: usize) -> Vec<Kind> {
        let values = self.values.split_off(self.values.len() - count);
        for slot in slots_of(&values).into_iter().rev() {
            self.stack.release(&[slot]);
            self.stack.arrange(&[slot]);
            self.stack.entries.pop();
            self.stack.aside += 1;
            self.stack.spell(Primitive::SetAside);
        }
        values.iter().map(|value| value.kind).collect()
    }

    pub fn take_from_second_stack(&mut self, kinds: &[Kind]) {
        self.stack.arrange(&[]);
        for &kind in kinds {
            let slots = (0..kind.slots).map(|part| {
                let slot = self.stack.grow(kind, part);
                self.stack.aside -= 1;
                self.stack.spell(Primitive::TakeBack);
                slot
            });
            self.values.push(Value { kind, slots: slots.collect() });
        }
    }

    pub fn set_aside(&self) -> SetAside {
        SetAside { hidden_values: self.hidden.len(), slots_on_second_stack: self.stack.aside }
    }

    /// Drops what has been set aside since `earlier`.
    pub fn unwind(&mut self, earlier: SetAside) {
        self.hidden
            .drain(earlier.hidden_values..)
            .for_each(|value| self.stack.release(&value.slots));
        while self.stack.aside > earlier.slots_on_second_stack {
            self.take_from_second_stack(&[Kind::unnamed(|_| "_".into())]);
            self.take(1);
        }
    }
}
