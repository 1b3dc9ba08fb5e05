//! The locals of a function.

use wasm_encoder::Function;

use crate::assembly::wasm::Type;

/// The parameters come first.
pub struct Locals {
    types: Vec<Type>,
    parameters: usize,
}

impl Locals {
    pub fn new(parameters: impl Iterator<Item = Type>) -> Self {
        let types: Vec<_> = parameters.collect();
        Self { parameters: types.len(), types }
    }

    /// A new local, which starts as zero.
    pub fn declare(&mut self, ty: Type) -> u32 {
        self.types.push(ty);
        self.types.len() as u32 - 1
    }

    pub fn count(&self) -> usize {
        self.types.len()
    }

    pub fn parameters(&self) -> &[Type] {
        &self.types[..self.parameters]
    }

    /// A function that declares them and has no code yet.
    pub fn function(&self) -> Function {
        Function::new_with_locals_types(self.types[self.parameters..].iter().map(|&ty| ty.into()))
    }
}

/// Locals that can be used again, by their type in the module.
#[derive(Default)]
pub struct Spares([Vec<u32>; Type::ALL.len()]);

impl Spares {
    pub fn of(&mut self, ty: Type) -> &mut Vec<u32> {
        &mut self.0[ty.stored() as usize]
    }
}
