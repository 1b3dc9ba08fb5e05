//! `at` and `put`. With a literal index they only rename slots. With any other, `at` leaves its
//! array where it lies, and has the machine copy the element from there.

use super::stack::Entry;
use super::state::{State, Value};
use crate::assembly::item::{Access, ArrayKind};
use crate::assembly::{AssemblyError, AssemblyErrorKind, Primitive};

/// An array on the machine's stack.
struct Row {
    /// Where its first element lies, counted from the bottom.
    first: usize,
    /// What copies an element, given the place of the first.
    copy: fn(usize) -> Primitive,
}

impl State<'_> {
    pub fn access(
        &mut self,
        name: usize,
        access: Access,
        array: ArrayKind,
    ) -> Result<(), AssemblyError> {
        let ArrayKind { element, length } = array;
        let Some(index) = self.values.last().and_then(|index| index.slots.first()?.number) else {
            if access == Access::Put || element.slots != 1 || length == 0 {
                let reason =
                    "an index has to be a literal, unless it is for `at` on elements of one slot";
                return Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::Unsupported));
            }
            self.look_up(name, access, array);
            return Ok(());
        };
        let Some(index) = usize::try_from(index).ok().filter(|&index| index < length) else {
            return Err(AssemblyError::new(format!(
                "the index {index} is out of bounds for an array whose length is {length}"
            )));
        };
        self.take(1);
        let slots = &mut self.names.get_mut(&name).expect("it is needed").slots
            [index * element.slots..][..element.slots];
        if access == Access::Put {
            let mut value = self.values.pop().expect("rustc has checked the stack");
            slots.swap_with_slice(&mut value.slots);
            self.stack.release(&value.slots);
        } else {
            let value = Value { kind: element, slots: slots.to_vec() };
            self.push_copy(value);
        }
        Ok(())
    }

    fn look_up(&mut self, name: usize, access: Access, ArrayKind { element, length }: ArrayKind) {
        let context = self.stack.context;
        if context.options.tactics.clears_tables && context.rolls {
            self.roll_out_strays(name);
        }
        if access == Access::At {
            let kind = self.values[self.values.len() - 1].kind;
            self.run(&context.spell(Primitive::CheckIndex(length)), 1, &[kind], &[]);
        }
        // Bringing the index up may drop what lies between the elements, or by an exchange part them.
        self.bring_up(1);
        let Row { first, copy } = self.row(name).unwrap_or_else(|| {
            self.lay_in_a_row(name);
            self.row(name).expect("it has just been laid out")
        });
        let index = self.values.pop().map_or(0, |index| index.slots.len());
        self.stack.entries.truncate(self.stack.entries.len() - index);
        let place = self.stack.entries.len() - 1 - first;
        self.receive(&[element]);
        self.stack.spell(copy(place));
    }

    /// Where the slots of a name lie, if they are side by side in an order that the machine can index.
    fn row(&self, name: usize) -> Option<Row> {
        let slots = &self.names[&name].slots;
        let first = self.stack.find(*slots.first()?)?;
        let ids = || slots.iter().map(|slot| slot.id);
        let id = |entry: &Entry<'_>| entry.slot.id;
        let (upwards, downwards) = (&self.stack.entries[first..], &self.stack.entries[..=first]);
        if self.stack.context.reverses_tables()
            && downwards.iter().rev().map(id).take(slots.len()).eq(ids())
        {
            return Some(Row { first, copy: Primitive::CopyBelow });
        }
        let is_row = upwards.iter().map(id).take(slots.len()).eq(ids());
        is_row.then_some(Row { first, copy: Primitive::CopyAbove })
    }

    /// If the slots of a name lie in order with a few others among them, rolls those to the top.
    fn roll_out_strays(&mut self, name: usize) {
        let slots = &self.names[&name].slots;
        let Some(first) = self.stack.find(slots[0]) else { return };
        let (mut rest, mut strays) = (slots.iter().peekable(), Vec::new());
        for (at, entry) in self.stack.entries.iter().enumerate().skip(first) {
            match rest.peek() {
                Some(slot) if slot.id == entry.slot.id => drop(rest.next()),
                Some(_) => strays.push(at),
                None => break,
            }
        }
        if rest.peek().is_none() && strays.len() < slots.len() {
            // Each roll lowers the strays above it by one.
            strays.iter().enumerate().for_each(|(rolled, at)| self.stack.raise(at - rolled));
        }
    }

    /// Puts the slots of a name on top, and the top value above them.
    fn lay_in_a_row(&mut self, name: usize) {
        let (mut top, array) =
            (self.take(1).remove(0), self.names.get_mut(&name).expect("it is needed"));
        let is_reversed = array.is_literal() && self.stack.context.reverses_tables();
        self.stack.release(&array.slots);
        if is_reversed {
            array.slots.reverse();
        }
        self.stack.arrange(&[&array.slots[..], &top.slots].concat());
        array.slots = self.stack.top(array.slots.len() + top.slots.len());
        top.slots = array.slots.split_off(array.slots.len() - top.slots.len());
        if is_reversed {
            array.slots.reverse();
        }
        self.values.push(top);
    }
}
