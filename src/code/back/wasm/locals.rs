//! Which local holds which value.

use std::collections::HashMap;

use wasm_encoder::ValType;

use super::value_type;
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
}

impl Locals {
    pub fn new(parameters: &[Type]) -> Self {
        let places = parameters.iter().enumerate().map(|(slot, &ty)| (Place::Stack(slot), ty));
        Self { indices: places.zip(0..).collect(), declared: Vec::new() }
    }

    pub fn index(&mut self, place: Place, ty: Type) -> u32 {
        let next = self.indices.len() as u32;
        *self.indices.entry((place, ty)).or_insert_with(|| {
            self.declared.push(value_type(ty));
            next
        })
    }

    pub fn count(&self) -> usize {
        self.indices.len()
    }

    /// The types of those that are not parameters.
    pub fn into_declared(self) -> Vec<ValType> {
        self.declared
    }
}
