//! What a module has to keep to, besides having valid code.
//!
//! Each figure is the lower of wasmparser's and that of the WebAssembly JavaScript interface.

use std::collections::HashSet;

use typed_stack::assembly::AssemblyError;
use typed_stack::assembly::AssemblyErrorKind::{Duplicate, Inconsistent, TooLarge};
use typed_stack::assembly::wasm::{Part, Space, quote};

use super::{ImportName, Module, Parts, Segment, error};
use crate::Signature;

const PAGE: u64 = 1 << 16;

pub fn at_most(most: usize, amount: usize, what: &str) -> Result<(), AssemblyError> {
    if amount <= most {
        return Ok(());
    }
    Err(error(
        TooLarge,
        format!("too large for WebAssembly: {amount} {what}, where {most} is the limit"),
    ))
}

pub fn signature(signature: &Signature) -> Result<(), AssemblyError> {
    at_most(1000, signature.inputs().len(), "parameters in one function")?;
    at_most(1000, signature.outputs().len(), "results in one function")
}

fn import_names<T>(parts: &Parts<T>) -> impl Iterator<Item = &ImportName> {
    parts.imported.iter().map(|import| &import.0)
}

/// It assumes that all handles are the module's own.
pub fn check(module: &Module) -> Result<(), AssemblyError> {
    let Module { functions, tables, memories, globals, elements, data, exports, .. } = module;
    let imports: Vec<_> = import_names(functions)
        .chain(import_names(tables))
        .chain(import_names(memories))
        .chain(import_names(globals))
        .collect();
    at_most(100_000, imports.len(), "imports")?;
    at_most(100_000, exports.len(), "exports")?;
    at_most(1_000_000, globals.all().count(), "globals")?;
    at_most(100, tables.all().count(), "tables")?;
    at_most(100, memories.all().count(), "memories")?;
    at_most(100_000, data.len(), "segments of data")?;
    // One more declares the functions whose reference is taken.
    at_most(99_999, elements.len(), "segments of elements")?;

    let names = imports.iter().copied().flatten().chain(exports.iter().map(|export| &export.0));
    for name in names.chain(functions.own.iter().map(|function| &function.name)) {
        at_most(100_000, name.len(), "bytes in a name")?;
    }
    let mut taken = HashSet::new();
    if let Some((name, _)) = exports.iter().find(|export| !taken.insert(&export.0)) {
        return Err(error(Duplicate, format!("two exports have the name `{}`", quote(name))));
    }
    let size = 1 + imports.len() + exports.len() + size_of_signatures(module);
    at_most(999_999, size, "parts in the types of imports and exports")?;

    for table in tables.all() {
        at_most(10_000_000, table.minimum as usize, "entries in a table")?;
    }
    for memory in memories.all() {
        let most = memory.maximum.unwrap_or(memory.minimum);
        at_most(1 << 16, most as usize, "pages in a memory")?;
        if memory.minimum > most {
            let reason =
                format!("a memory starts with {} pages, and may have {most}", memory.minimum);
            return Err(error(Inconsistent, reason));
        }
    }
    for segment in elements {
        at_most(10_000_000, segment.contents.len(), "elements in a segment")?;
        fits(segment, |table| tables.get(table).minimum, "elements end at index", "table")?;
    }
    let bytes = |memory| memories.get(memory).minimum * PAGE;
    data.iter().try_for_each(|segment| fits(segment, bytes, "data ends at address", "memory"))
}

/// What wasmparser counts for the functions that are imported or exported, beyond one for each.
fn size_of_signatures(module: &Module) -> usize {
    let exported = module.exports.iter().filter(|export| export.1.space == Space::Function);
    let exported = exported.map(|export| module.functions.get(export.1));
    let all = module.functions.imported.iter().map(|import| &import.1).chain(exported);
    all.map(|function| 1 + function.signature.inputs().len() + function.signature.outputs().len())
        .sum()
}

/// A segment that does not fit would validate, and trap whenever the module is instantiated.
fn fits<T>(
    segment: &Segment<T>,
    size: impl Fn(Part) -> u64,
    ends: &str,
    noun: &str,
) -> Result<(), AssemblyError> {
    let Some((part, start)) = segment.place else { return Ok(()) };
    let (end, size) = (u64::from(start) + segment.contents.len() as u64, size(part));
    if end <= size {
        return Ok(());
    }
    Err(error(TooLarge, format!("{ends} {end}, but the {noun} starts with a size of {size}")))
}
