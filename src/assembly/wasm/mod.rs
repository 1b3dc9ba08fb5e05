//! WebAssembly as a machine, and the one way from stack code to its structured code.
//!
//! This is the part of typed-stack-wasm that needs the insides of this crate. Use it through that
//! crate: nothing here is API under this path.

// `machine` and `func` put `step`s among the items of a rope. `items` reads a rope out to `lower`,
// as `Code::to_wasm` does its bytecode, and both take their arithmetic from `operator`.
mod func;
mod items;
pub(crate) mod lower;
mod machine;
pub(crate) mod operator;
mod packed;
mod step;
mod types;

pub use func::Func;
pub use items::{has_tail_calls, lower_function};
pub use machine::{Pieces, Wasm, constant_of, encode, of_step, retyped};
pub(super) use machine::{peak_depth, write_listing};
pub(super) use packed::Packed;
pub use step::{Call, Callee, Immediates, Links, Owner, Part, Simple, Space, Step, unique};
pub use types::{ExternRef, FuncRef, Signature, Type, V128, Value, Values};

/// The name of a user's function or export, cut short and made safe to print.
#[must_use]
pub fn quote(name: &str) -> String {
    crate::printable::quote(name)
}
