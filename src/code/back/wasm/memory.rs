//! Arrays, as parts of a module's memory.

use std::collections::{HashMap, HashSet};

use wasm_encoder::{
    ConstExpr, DataSection, ExportKind, ExportSection, Function, GlobalSection, GlobalType, MemArg,
    MemArgTarget, MemorySection, MemoryType, ValType,
};

use super::{WasmError, WasmLimit};
use crate::code::bytecode::{Array, ArrayIndex, ArrayUse, Module, Type};

const PAGE: u64 = 1 << 16;

/// An element takes `1 << shift` bytes.
pub(super) fn shift(ty: Type) -> u32 {
    if ty == Type::Bool { 0 } else { 3 }
}

/// The arrays lie one after another, each at a multiple of eight.
pub(super) struct Memory<'a> {
    /// Each with its address.
    arrays: Vec<(&'a Array, u64)>,
    bytes: u64,
}

impl<'a> Memory<'a> {
    pub fn of(code: &'a Module) -> Self {
        let mut memory = Self { arrays: Vec::new(), bytes: 0 };
        for ArrayUse { array, .. } in &code.arrays {
            memory.arrays.push((array, memory.bytes));
            memory.bytes += ((array.length as u64) << shift(array.ty)).next_multiple_of(8);
        }
        memory
    }

    pub fn is_empty(&self) -> bool {
        self.arrays.is_empty()
    }

    /// What a load or a store adds to the offset of an element.
    pub fn start(&self, array: ArrayIndex) -> MemArg {
        let (array, offset) = self.arrays[array.0 as usize];
        MemArg { offset, align: shift(array.ty), target: MemArgTarget::Memory(0), ordering: None }
    }

    pub fn section(&self) -> MemorySection {
        let (pages, mut section) = (self.bytes.div_ceil(PAGE), MemorySection::new());
        section.memory(MemoryType {
            minimum: pages,
            maximum: Some(pages),
            memory64: false,
            shared: false,
            page_size_log2: None,
        });
        section
    }

    /// The arrays that do not start as zeros, with their addresses and their bytes.
    fn given(&self) -> impl Iterator<Item = (u64, Vec<u8>)> {
        let bytes = |array: &Array| -> Vec<u8> {
            array
                .given()
                .flat_map(|bits| bits.to_le_bytes().into_iter().take(1 << shift(array.ty)))
                .collect()
        };
        self.arrays
            .iter()
            .map(move |&(array, address)| (address, bytes(array)))
            .filter(|it| !it.1.is_empty())
    }

    /// The data, and a function that makes all arrays fresh from it.
    pub fn data(&self) -> (DataSection, Function) {
        let (mut data, mut reset) = (DataSection::new(), Function::new([]));
        reset.instructions().i32_const(0).i32_const(0).i32_const(self.bytes as i32).memory_fill(0);
        for (address, bytes) in self.given() {
            reset
                .instructions()
                .i32_const(address as i32)
                .i32_const(0)
                .i32_const(bytes.len() as i32)
                .memory_init(0, data.len());
            data.passive(bytes);
        }
        reset.instructions().end();
        (data, reset)
    }

    /// Exports the memory, and the address of each array as the global `array.name`. A name that
    /// is taken gets a number, as in `array.xs.2`.
    pub fn export(
        &self,
        mut taken: HashSet<String>,
        exports: &mut ExportSection,
    ) -> Result<GlobalSection, WasmError> {
        WasmLimit::Functions
            .check(self.arrays.len() + taken.len() + 1, "exports, as each array is one")?;
        let mut uses = HashMap::<String, usize>::new();
        let mut export = |wanted: String, kind, index| {
            let mut name = wanted.clone();
            while !taken.insert(name.clone()) {
                name = format!(
                    "{wanted}.{}",
                    uses.entry(wanted.clone()).and_modify(|uses| *uses += 1).or_insert(2)
                );
            }
            WasmLimit::NameBytes
                .check(name.len(), "bytes in the name of an array")
                .map(|()| _ = exports.export(&name, kind, index))
        };
        export("memory".into(), ExportKind::Memory, 0)?;
        let mut globals = GlobalSection::new();
        for &(array, address) in &self.arrays {
            export(format!("array.{}", array.name), ExportKind::Global, globals.len())?;
            let ty = GlobalType { val_type: ValType::I32, mutable: false, shared: false };
            globals.global(ty, &ConstExpr::i32_const(address as i32));
        }
        Ok(globals)
    }
}
