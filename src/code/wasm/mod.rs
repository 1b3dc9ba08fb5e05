//! Code as WebAssembly.

mod emitter;
mod limits;
mod locals;
mod operator;

use wasm_encoder::{
    CodeSection, ExportKind, ExportSection, FuncType, Function, FunctionSection, Module,
    TypeSection, ValType,
};

pub use limits::{WasmError, WasmLimit};

use super::{Code, DynCode, Scalars, Type};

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

impl DynCode {
    /// The bytes of a module that exports the code as the function `name`.
    ///
    /// Parameters and results read bottom to top. A `bool` is an `i32`: any argument but 0 is true,
    /// and a result is 0 or 1. The function traps where the machine has a [`Fault`](super::Fault),
    /// but it has no fuel.
    ///
    /// # Errors
    /// If the module would be past a [`WasmLimit`].
    pub fn to_wasm(&self, name: &str) -> Result<Vec<u8>, WasmError> {
        WasmLimit::NameBytes.check(name.len())?;
        let function = self.to_wasm_function()?;
        let mut types = TypeSection::new();
        types.ty().func_type(&function.ty);
        let mut module = Module::new();
        module
            .section(&types)
            .section(FunctionSection::new().function(0))
            .section(ExportSection::new().export(name, ExportKind::Func, 0))
            .section(CodeSection::new().function(&function.body));
        Ok(module.finish())
    }

    /// The function of [`to_wasm`](Self::to_wasm) and its type, without a module around them.
    ///
    /// # Errors
    /// If the function would be past a [`WasmLimit`].
    pub fn to_wasm_function(&self) -> Result<WasmFunction, WasmError> {
        WasmLimit::Parameters.check(self.inputs().len())?;
        WasmLimit::Results.check(self.outputs().len())?;
        // Code that is past our own limits is far past this one.
        let too_large = WasmError { limit: WasmLimit::FunctionBytes };
        let code = self.body.verified(self.inputs()).ok_or(too_large)?;
        let types = |types: &[Type]| types.iter().copied().map(value_type).collect::<Vec<_>>();
        Ok(WasmFunction {
            ty: FuncType::new(types(self.inputs()), types(self.outputs())),
            body: emitter::function(self.inputs(), &code.steps)?,
        })
    }
}

impl<In: Scalars, Out: Scalars> Code<In, Out> {
    /// The bytes of a module that exports the code as the function `name`.
    ///
    /// # Errors
    /// As [`DynCode::to_wasm`], which also has the calling convention.
    pub fn to_wasm(&self, name: &str) -> Result<Vec<u8>, WasmError> {
        DynCode::from(self.clone()).to_wasm(name)
    }

    /// The function of [`to_wasm`](Self::to_wasm) and its type, without a module around them.
    ///
    /// # Errors
    /// As [`DynCode::to_wasm_function`].
    pub fn to_wasm_function(&self) -> Result<WasmFunction, WasmError> {
        DynCode::from(self.clone()).to_wasm_function()
    }
}
