//! Code as WebAssembly.

mod emitter;
mod imports;
mod in_locals;
mod limits;
mod memory;
mod operator;

use imports::Imports;
pub use limits::{WasmError, WasmLimit};
use memory::Memory;
use wasm_encoder::{
    CodeSection, DataCountSection, EntityType, ExportKind, ExportSection, FuncType, Function,
    FunctionSection, ImportSection, StartSection, TypeSection, ValType,
};

use crate::code::bytecode::{Module, Routine, Type};

/// Code as one function, for a module that you assemble with [`wasm_encoder`].
///
/// It refers to nothing outside itself, so it is valid at any index in any module.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WasmFunction {
    /// For the type section.
    pub ty: FuncType,
    /// For the code section.
    pub body: Function,
}

fn value_type(ty: Type) -> ValType {
    emitter::wasm_type(ty).into()
}

fn function_type(inputs: &[Type], outputs: &[Type]) -> Result<FuncType, WasmError> {
    WasmLimit::Parameters.check(inputs.len(), "parameters in one function")?;
    WasmLimit::Results.check(outputs.len(), "results in one function")?;
    Ok(FuncType::new(
        inputs.iter().copied().map(value_type),
        outputs.iter().copied().map(value_type),
    ))
}

/// `outputs` are the results of the main routine, and `earlier` the bytes of the other functions.
fn function(
    routine: &Routine,
    outputs: &[Type],
    imports: &Imports<'_>,
    memory: &Memory<'_>,
    earlier: usize,
) -> Result<WasmFunction, WasmError> {
    let outputs = routine.function.as_ref().map_or(outputs, |function| &function.signature.outputs);
    Ok(WasmFunction {
        ty: function_type(&routine.inputs, outputs)?,
        body: emitter::function(routine, imports, memory, earlier)?,
    })
}

pub fn lone_function(code: &Module, outputs: &[Type]) -> Result<WasmFunction, WasmError> {
    let imports = Imports::of(code);
    let hosts = imports.all.iter().filter(|import| import.module == "host").count();
    WasmLimit::Callees.check(hosts, "a call of the host")?;
    WasmLimit::Callees.check(imports.all.len(), "a maths word that WebAssembly must import")?;
    WasmLimit::Callees.check(code.routines.len() - 1, "a call of a function")?;
    WasmLimit::Callees.check(code.arrays.len(), "an array")?;
    function(&code.routines[0], outputs, &imports, &Memory::of(code), 0)
}

const EXPORTED_NAME: &str = "bytes in the name under which it is exported";

/// What [`WasmLimit::TypeSize`] limits.
fn type_size(code: &Module, outputs: &[Type], imports: &Imports<'_>) -> usize {
    let size = |inputs: &[Type], outputs: &[Type]| 2 + inputs.len() + outputs.len();
    let imported: usize = imports.all.iter().map(|it| size(it.inputs, it.outputs)).sum();
    let main = size(&code.routines[0].inputs, outputs);
    // With arrays the main routine is exported twice, and the memory once.
    let exported = if code.arrays.is_empty() { main } else { 2 * main + 1 + code.arrays.len() };
    1 + imported + exported
}

/// The imports come first among its functions, and then the routines in their order. With arrays, two
/// more follow: one that makes those fresh, and one that does so and then calls the main routine.
pub fn module(code: &Module, outputs: &[Type], name: &str) -> Result<Vec<u8>, WasmError> {
    WasmLimit::NameBytes.check(name.len(), EXPORTED_NAME)?;
    let (imports, memory) = (Imports::of(code), Memory::of(code));
    WasmLimit::Functions.check(
        imports.all.len() + code.routines.len() + if memory.is_empty() { 0 } else { 2 },
        "functions, imports included",
    )?;
    let (mut types, mut imported) = (TypeSection::new(), ImportSection::new());
    for import in &imports.all {
        WasmLimit::NameBytes.check(import.name.len(), "bytes in the name of a host function")?;
        imported.import(import.module, import.name, EntityType::Function(types.len()));
        types.ty().func_type(&function_type(import.inputs, import.outputs)?);
    }
    let (mut functions, mut bodies, mut bytes) = (FunctionSection::new(), CodeSection::new(), 0);
    for routine in &code.routines {
        let WasmFunction { ty, body } = function(routine, outputs, &imports, &memory, bytes)?;
        bytes += body.byte_len();
        functions.function(types.len());
        types.ty().func_type(&ty);
        bodies.function(&body);
    }
    let size = type_size(code, outputs, &imports);
    WasmLimit::TypeSize.check(size, "parts in the types of its imports and exports")?;
    let (main, reset) = (imported.len(), types.len());
    let (mut exports, (data, resetting)) = (ExportSection::new(), memory.data());
    if !memory.is_empty() {
        let mut fresh = Function::new([]);
        fresh.instructions().call(reset);
        (0..code.routines[0].inputs.len())
            .for_each(|input| _ = fresh.instructions().local_get(input as u32));
        fresh.instructions().call(main).end();
        types.ty().function([], []);
        functions.function(reset).function(main);
        bodies.function(&resetting).function(&fresh);
    }

    let mut module = wasm_encoder::Module::new();
    module.section(&types);
    if !imported.is_empty() {
        module.section(&imported);
    }
    module.section(&functions);
    if memory.is_empty() {
        module.section(exports.export(name, ExportKind::Func, main)).section(&bodies);
        return Ok(module.finish());
    }
    let keeping = format!("{name}_keeping_arrays");
    WasmLimit::NameBytes.check(keeping.len(), EXPORTED_NAME)?;
    exports.export(name, ExportKind::Func, reset + 1).export(&keeping, ExportKind::Func, main);
    let globals = memory.export([name.into(), keeping].into(), &mut exports)?;
    module
        .section(&memory.section())
        .section(&globals)
        .section(&exports)
        .section(&StartSection { function_index: reset });
    module.section(&DataCountSection { count: data.len() }).section(&bodies).section(&data);
    Ok(module.finish())
}
