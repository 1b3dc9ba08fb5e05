//! `at` and `put`. With a literal index they only rename slots. With any other, `at` leaves its
//! array where it lies, and has the machine copy the element from there.

use super::state::{State, Value};
use crate::assembly::item::{Access, ArrayKind};
use crate::assembly::{AssemblyError, AssemblyErrorKind, Primitive};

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
        if access == Access::At {
            let kind = self.values[self.values.len() - 1].kind;
            self.run(&context.spell(Primitive::CheckIndex(length)), 1, &[kind], &[]);
        }
        // Bringing the index up may drop what lies between the elements, or by an exchange part them.
        self.bring_up_top();
        let start = self.start_of_row(name).unwrap_or_else(|| {
            self.lay_in_a_row(name);
            self.start_of_row(name).expect("it has just been laid out")
        });
        let index = self.values.pop().map_or(0, |index| index.slots.len());
        self.stack.entries.truncate(self.stack.entries.len() - index);
        let place = self.stack.entries.len() - 1 - start;
        self.receive(&[element]);
        self.stack.spell(Primitive::CopyAbove(place));
    }

    /// Makes the top value the top of the machine's stack, in slots of its own.
    fn bring_up_top(&mut self) {
        let mut top = self.take(1).remove(0);
        self.stack.arrange(&top.slots);
        top.slots = self.stack.top(top.slots.len());
        self.values.push(top);
    }

    /// Where the first slot of a name lies, if the others follow it in order.
    fn start_of_row(&self, name: usize) -> Option<usize> {
        let slots = &self.names[&name].slots;
        let start = self.stack.find(*slots.first()?)?;
        let row = self.stack.entries.get(start..start + slots.len())?;
        row.iter().zip(slots).all(|(entry, slot)| entry.slot.id == slot.id).then_some(start)
    }

    /// Puts the slots of a name on top, and the top value above them.
    fn lay_in_a_row(&mut self, name: usize) {
        let (mut top, array) =
            (self.take(1).remove(0), self.names.get_mut(&name).expect("it is needed"));
        self.stack.release(&array.slots);
        self.stack.arrange(&[&array.slots[..], &top.slots].concat());
        array.slots = self.stack.top(array.slots.len() + top.slots.len());
        top.slots = array.slots.split_off(array.slots.len() - top.slots.len());
        self.values.push(top);
    }
}
