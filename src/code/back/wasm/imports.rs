//! What a module has to import: the host's functions, and the maths that WebAssembly lacks.

use std::collections::HashMap;

use super::operator;
use crate::code::bytecode::{Module, Op, Type, TypedOp};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Import<'a> {
    pub module: &'static str,
    pub name: &'a str,
    pub inputs: &'a [Type],
    pub outputs: &'a [Type],
}

impl<'a> Import<'a> {
    fn of(step: &'a TypedOp) -> Option<Self> {
        let (name, inputs): (_, &[Type]) = match &step.op {
            Op::Host(host) => {
                let (inputs, outputs) = (&host.signature.inputs, &host.signature.outputs);
                return Some(Self { module: "host", name: &host.name, inputs, outputs });
            }
            Op::Unary(word) if operator::of(step).is_none() => (word.name(), &[Type::F64]),
            Op::Binary(word) if operator::of(step).is_none() => (word.name(), &[Type::F64; 2]),
            _ => return None,
        };
        Some(Self { module: "math", name, inputs, outputs: &[Type::F64] })
    }
}

#[derive(Default)]
pub(super) struct Imports<'a> {
    pub all: Vec<Import<'a>>,
    indices: HashMap<Import<'a>, u32>,
}

impl<'a> Imports<'a> {
    pub fn of(code: &'a Module) -> Self {
        let mut imports = Self::default();
        for import in code.routines.iter().flat_map(|routine| &routine.steps).filter_map(Import::of)
        {
            imports.indices.entry(import).or_insert_with(|| {
                imports.all.push(import);
                imports.all.len() as u32 - 1
            });
        }
        imports
    }

    /// The function that a step calls, and how many values that takes and which it leaves.
    pub fn callee<'s>(&self, step: &'s TypedOp) -> Option<(u32, usize, &'s [Type])> {
        if let Op::Call(function) = &step.op {
            let signature = &function.signature;
            return Some((
                self.all.len() as u32 + step.callee().0,
                signature.inputs.len(),
                &signature.outputs,
            ));
        }
        Import::of(step).map(|import| (self.indices[&import], import.inputs.len(), import.outputs))
    }
}
