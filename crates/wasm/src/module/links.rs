//! Giving indices to the parts of a module, as its functions ask for them.

use std::collections::{BTreeSet, HashMap};

use typed_stack::assembly::wasm::{Links, Part, Space, has_tail_calls};
use typed_stack::assembly::{AssemblyError, AssemblyErrorKind};
use wasm_encoder::{FuncType, TypeSection};

use super::{Module, error, limits};
use crate::Signature;

pub struct Linker<'a> {
    module: &'a Module,
    pub types: TypeSection,
    type_indices: HashMap<FuncType, u32>,
    /// The functions that `ref.func` names, which a module has to declare.
    pub referenced: BTreeSet<u32>,
    /// The numbers of the functions that are called inside `checked`. Each gets a copy that is
    /// checked too, and those follow all other functions.
    pub checked: Vec<u32>,
    checked_indices: HashMap<u32, u32>,
    /// For each function of the module's own, whether it may leave a number that the host gave.
    has_tail_calls: Vec<bool>,
}

impl<'a> Linker<'a> {
    pub fn new(module: &'a Module) -> Self {
        let (types, type_indices, referenced, checked, checked_indices) = Default::default();
        let bodies = module.functions.own.iter().map(|function| function.body.as_ref());
        let has_tail_calls = bodies.map(|body| body.is_some_and(has_tail_calls)).collect();
        Self { module, types, type_indices, referenced, checked, checked_indices, has_tail_calls }
    }

    /// The index of a part that is the module's own.
    pub fn index_of(&self, part: Part) -> u32 {
        let imports = match part.space {
            _ if part.is_imported => 0,
            Space::Function => self.module.functions.imported.len(),
            Space::Table => self.module.tables.imported.len(),
            Space::Memory => self.module.memories.imported.len(),
            Space::Global => self.module.globals.imported.len(),
            Space::Elements | Space::Data => 0,
        };
        imports as u32 + part.number
    }
}

impl Links for Linker<'_> {
    fn index(&mut self, part: Part) -> Result<u32, AssemblyError> {
        self.module.check_owner(part)?;
        let index = self.index_of(part);
        if part.space == Space::Function {
            self.referenced.insert(index);
        }
        Ok(index)
    }

    fn callee(&mut self, function: Part, is_checked: bool) -> Result<u32, AssemblyError> {
        self.module.check_owner(function)?;
        if !is_checked || function.is_imported {
            return Ok(self.index_of(function));
        }
        let functions = &self.module.functions;
        Ok(*self.checked_indices.entry(function.number).or_insert_with(|| {
            self.checked.push(function.number);
            (functions.imported.len() + functions.own.len() + self.checked.len() - 1) as u32
        }))
    }

    fn is_trusted(&self, function: Part) -> bool {
        !function.is_imported && !self.has_tail_calls[function.number as usize]
    }

    fn type_index(&mut self, of: &Signature, given: Option<u32>) -> Result<u32, AssemblyError> {
        if given.is_some() {
            let reason = "a type is used that was declared by index";
            return Err(error(AssemblyErrorKind::Misplaced, reason));
        }
        limits::signature(of)?;
        Ok(*self.type_indices.entry(of.into()).or_insert_with_key(|ty| {
            self.types.ty().func_type(ty);
            self.types.len() - 1
        }))
    }
}
