#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![allow(clippy::type_complexity, reason = "an effect reads best when it is written out")]

mod control;
mod dynamic;
mod instruction;
mod memory;
mod module;
pub mod op;
mod table;
mod variable;

#[cfg(test)]
mod every_instruction;

pub use control::{Exit, block, switch, try_block};
pub use dynamic::{DynAssembly, DynFunc, DynLocal};
pub use memory::{Data, Memory, Narrow, Stored};
pub use module::{Export, Module};
pub use table::{Elements, Reference, Table};
#[doc(inline)]
pub use typed_stack::assembly::wasm::{
    ExternRef, Func, FuncRef, Signature, Type, V128, Value, Values, Wasm, encode,
};
pub use variable::{Global, Local};
pub use wasm_encoder;
