//! Code as WebAssembly.

mod emitter;
mod imports;
mod limits;
mod locals;
mod operator;

use imports::Imports;
pub use limits::{WasmError, WasmLimit};
use wasm_encoder::{
    CodeSection, EntityType, ExportKind, ExportSection, FuncType, Function, FunctionSection,
    ImportSection, TypeSection, ValType,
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
    match ty {
        Type::I64 => ValType::I64,
        Type::F64 => ValType::F64,
        Type::Bool => ValType::I32,
    }
}

fn function_type(inputs: &[Type], outputs: &[Type]) -> Result<FuncType, WasmError> {
    WasmLimit::Parameters.check(inputs.len())?;
    WasmLimit::Results.check(outputs.len())?;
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
    earlier: usize,
) -> Result<WasmFunction, WasmError> {
    let outputs = routine.function.as_ref().map_or(outputs, |function| &function.signature.outputs);
    Ok(WasmFunction {
        ty: function_type(&routine.inputs, outputs)?,
        body: emitter::function(routine, imports, earlier)?,
    })
}

pub fn lone_function(code: &Module, outputs: &[Type]) -> Result<WasmFunction, WasmError> {
    let imports = Imports::of(code);
    WasmLimit::Callees.check(imports.all.len() + code.routines.len() - 1)?;
    function(&code.routines[0], outputs, &imports, 0)
}

/// The imports come first among its functions, and then the routines in their order.
pub fn module(code: &Module, outputs: &[Type], name: &str) -> Result<Vec<u8>, WasmError> {
    WasmLimit::NameBytes.check(name.len())?;
    let imports = Imports::of(code);
    WasmLimit::Functions.check(imports.all.len() + code.routines.len())?;
    let (mut types, mut imported) = (TypeSection::new(), ImportSection::new());
    for import in &imports.all {
        WasmLimit::NameBytes.check(import.name.len())?;
        imported.import(import.module, import.name, EntityType::Function(types.len()));
        types.ty().func_type(&function_type(import.inputs, import.outputs)?);
    }
    let (mut functions, mut bodies, mut bytes) = (FunctionSection::new(), CodeSection::new(), 0);
    for routine in &code.routines {
        let WasmFunction { ty, body } = function(routine, outputs, &imports, bytes)?;
        bytes += body.byte_len();
        functions.function(types.len());
        types.ty().func_type(&ty);
        bodies.function(&body);
    }
    let mut module = wasm_encoder::Module::new();
    module.section(&types);
    if !imported.is_empty() {
        module.section(&imported);
    }
    module
        .section(&functions)
        .section(ExportSection::new().export(name, ExportKind::Func, imported.len()))
        .section(&bodies);
    Ok(module.finish())
}
