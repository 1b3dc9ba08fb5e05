//! Which local holds which value.

use std::collections::HashMap;

use wasm_encoder::ValType;

use super::{WasmError, WasmLimit, value_type};
use crate::code::bytecode::{Local, Type};

/// A position, from the bottom, on the stack or among the values that blocks have set aside, or a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Stack(usize),
    Aside(usize),
    Named(Local),
}

/// One local for each place and each type that it holds. The parameters are the first.
pub(super) struct Locals {
    indices: HashMap<(Place, Type), u32>,
    declared: Vec<ValType>,
    /// How many of them are for names and variables.
    named: usize,
}

impl Locals {
    pub fn new(parameters: &[Type]) -> Self {
        let places = parameters.iter().enumerate().map(|(slot, &ty)| (Place::Stack(slot), ty));
        Self { indices: places.zip(0..).collect(), declared: Vec::new(), named: 0 }
    }

    pub fn index(&mut self, place: Place, ty: Type) -> u32 {
        let next = self.indices.len() as u32;
        *self.indices.entry((place, ty)).or_insert_with(|| {
            self.declared.push(value_type(ty));
            self.named += usize::from(matches!(place, Place::Named(_)));
            next
        })
    }

    pub fn check_count(&self) -> Result<(), WasmError> {
        let what = match self.named > self.indices.len() / 2 {
            true => "locals in one function, as that has too many names and variables",
            false => "locals in one function, as its stack is too deep",
        };
        WasmLimit::Locals.check(self.indices.len(), what)
    }

    /// The types of those that are not parameters.
    pub fn into_declared(self) -> Vec<ValType> {
        self.declared
    }
}
