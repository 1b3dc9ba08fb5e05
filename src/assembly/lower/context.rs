//! What all the paths of all the routines share.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::sync::Arc;

use super::line::Label;
use crate::assembly::item::{Mode, Subroutine};
use crate::assembly::layout::Tactics;
use crate::assembly::target::Target;
use crate::assembly::{Instruction, Primitive};

#[derive(Clone, Copy)]
pub struct Options {
    pub shows_stacks: bool,
    /// Whether to keep literals off the stack for as long as possible, at some cost in bytes.
    pub saves_slots: bool,
    pub tactics: Tactics,
}

/// A subroutine that has been called.
#[derive(Clone)]
pub struct Callee {
    pub subroutine: Arc<Subroutine>,
    pub mode: Mode,
    pub label: Label,
}

pub struct Context {
    pub target: Target,
    pub options: Options,
    /// Whether the machine moves slots by `Roll`, and not by `Exchange`.
    pub rolls: bool,
    pub has_jumps: bool,
    numbers: Cell<usize>,
    spellings: RefCell<HashMap<Primitive, Instruction>>,
    callees: RefCell<Vec<Callee>>,
    /// By the address of the subroutine, which `callees` keeps alive.
    labels: RefCell<HashMap<(*const Subroutine, Mode), Label>>,
}

impl Context {
    pub fn new(target: Target, options: Options) -> Self {
        let (numbers, spellings, callees, labels) = Default::default();
        let (rolls, has_jumps) = (target.has(Primitive::Roll(1)), target.has_jumps());
        Self { target, options, rolls, has_jumps, numbers, spellings, callees, labels }
    }

    /// A new number, for a slot.
    pub fn number(&self) -> usize {
        self.numbers.replace(self.numbers.get() + 1)
    }

    pub fn label(&self) -> Label {
        Label(self.number())
    }

    pub fn spell(&self, primitive: Primitive) -> Instruction {
        self.spellings
            .borrow_mut()
            .entry(primitive)
            .or_insert_with(|| self.target.spell(primitive))
            .clone()
    }

    pub fn has(&self, primitive: Primitive) -> bool {
        self.spell(primitive).0.refusal.is_none()
    }

    pub fn reverses_tables(&self) -> bool {
        self.options.tactics.reverses_tables && self.has(Primitive::CopyBelow(0))
    }

    pub fn label_of(&self, subroutine: &Arc<Subroutine>, mode: Mode) -> Label {
        *self.labels.borrow_mut().entry((Arc::as_ptr(subroutine), mode)).or_insert_with(|| {
            let label = self.label();
            self.callees.borrow_mut().push(Callee { subroutine: subroutine.clone(), mode, label });
            label
        })
    }

    /// The callees are numbered as they are first called.
    pub fn callee(&self, number: usize) -> Option<Callee> {
        self.callees.borrow().get(number).cloned()
    }
}
