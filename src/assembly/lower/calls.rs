//! Calling a subroutine. Its inputs lie in order, with the offset to return to above them.

use std::sync::Arc;

use super::line::Action;
use super::state::{State, slots_of};
use crate::assembly::Primitive;
use crate::assembly::item::{Mode, Subroutine};
use crate::assembly::value::Kind;

const OFFSET: Kind = Kind::unnamed(|_| "return".into());

impl State<'_> {
    pub fn call(&mut self, callee: &Arc<Subroutine>, mode: Mode) {
        let (context, inputs) = (self.stack.context, slots_of(&self.take(callee.inputs.len())));
        self.stack.arrange(&inputs);
        let (under, back) = (self.stack.entries.len() - inputs.len(), context.label());
        if callee.outputs.is_some() {
            self.stack.grow(OFFSET, 0);
            self.stack.emit(Action::PushOffset(back));
        }
        self.stack.entries.truncate(under);
        self.stack.emit(Action::Enter(context.label_of(callee, mode)));
        if let Some(outputs) = &callee.outputs {
            self.receive(outputs);
            self.stack.emit(Action::Landing(back));
        }
    }

    /// Starts a subroutine that returns.
    pub fn receive_offset(&mut self) {
        self.receive(&[OFFSET]);
        self.hide(1);
    }

    pub fn return_to_offset(&mut self) {
        self.reveal(1);
        self.settle_results();
        self.stack.entries.pop();
        self.stack.spell(Primitive::JumpToTop);
    }
}
