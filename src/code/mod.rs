//! Programs that are built or read at run time, and the machine that runs them.
//!
//! [`Code`] is bytecode whose type is its shape alone, so a recursive function can return it while
//! rustc checks each fragment. [`DynCode`] is the same bytecode with its signature as a value, for
//! text that is known only at run time; a verifier then does what rustc would have done.
//!
//! ```
//! use typed_stack::{Code, DynCode, Stack, Value, program};
//!
//! fn power(exponent: u32) -> Code<Stack![i64], Stack![i64]> {
//!     match exponent {
//!         0 => program! { ( i64 -- i64 ) drop 1 }.compile(),
//!         _ => program! { ( i64 -- i64 ) dup #(power(exponent - 1)) * }.compile(),
//!     }
//! }
//! assert_eq!(power(2).call(7), Ok(49));
//! assert_eq!(power(2).to_string(), "( i64 -- i64 ) dup dup drop 1 * *");
//!
//! let reread: DynCode = power(2).to_string().parse()?;
//! assert_eq!(reread.run(&[Value::I64(7)])?, [Value::I64(49)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The values are `i64`, `f64` and `bool`, and arithmetic is WebAssembly's: `i64` wraps, shift
//! counts are taken modulo 64, `/` and `%` truncate, and a zero divisor or `i64::MIN / -1` is a
//! [`Fault`].

// Imports run one way: `front` and `back` use `bytecode`, and `api` uses all three.
mod api;
mod back;
pub(crate) mod bytecode;
pub(crate) mod front;

pub use api::{
    Array, ArraysMut, BuildError, Builder, CastError, Code, Columns, Dictionary, DynCode, Exit,
    Function, HostResult, Part, Session, Var,
};
#[cfg(feature = "wasm")]
pub use back::wasm::{WasmError, WasmFunction, WasmLimit};
pub use bytecode::{
    Arrays, Column, ColumnsError, ErrorKind, Fault, Limits, MAX_CALLS, MAX_ELEMENTS, MAX_MOVES,
    MAX_WORDS, Numeric, Scalar, Scalars, Site, Type, Value,
};
pub use front::emit::Emit;
pub use front::text::ParseError;
#[cfg(feature = "wasm")]
#[doc(no_inline)]
pub use wasm_encoder;
