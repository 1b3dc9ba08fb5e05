//! The back ends: what can be done with verified code.

pub mod machine;
pub mod printer;
pub mod trace;
#[cfg(feature = "wasm")]
pub mod wasm;
