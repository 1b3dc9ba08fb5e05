//! The methods that give WebAssembly.

use super::{Code, DynCode};
use crate::code::back::wasm::{self, WasmError, WasmFunction};
use crate::code::bytecode::{Module, Scalars, link};

impl DynCode {
    /// The bytes of a module that exports the code as the function `name`.
    ///
    /// Parameters and results read bottom to top. A `bool` is an `i32`: any argument but 0 is true,
    /// and a result is 0 or 1. The function traps where the machine has a [`Fault`](crate::Fault),
    /// but it has no fuel. It imports the host's functions from the module `host`, and the maths
    /// words that WebAssembly lacks from `math`.
    ///
    /// # Errors
    /// If the module would be past a [`WasmLimit`](crate::code::WasmLimit).
    ///
    /// ```
    /// let module = "1 2 +".parse::<typed_stack::DynCode>().unwrap().to_wasm("main").unwrap();
    /// assert!(module.starts_with(b"\0asm"));
    /// ```
    pub fn to_wasm(&self, name: &str) -> Result<Vec<u8>, WasmError> {
        wasm::module(&self.linked()?, self.outputs(), name)
    }

    /// The function of [`to_wasm`](Self::to_wasm) and its type, without a module around them.
    ///
    /// ```
    /// use typed_stack::DynCode;
    ///
    /// assert!("( i64 -- i64 ) dup *".parse::<DynCode>()?.to_wasm_function().is_ok());
    /// assert!("( f64 -- f64 ) sin".parse::<DynCode>()?.to_wasm_function().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `to_wasm`, and if the code calls a function, needs an import or has an array.
    pub fn to_wasm_function(&self) -> Result<WasmFunction, WasmError> {
        wasm::lone_function(&self.linked()?, self.outputs())
    }

    fn linked(&self) -> Result<Module, WasmError> {
        link(&self.body.rope, self.inputs(), false).map_err(|fault| WasmError::for_unlinked(&fault))
    }
}

impl<In: Scalars, Out: Scalars> Code<In, Out> {
    /// The bytes of a module that exports the code as the function `name`.
    ///
    /// ```
    /// let module = typed_stack::program! { ( i64 -- i64 ) dup * }.compile().to_wasm("square")?;
    /// assert!(module.starts_with(b"\0asm"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
