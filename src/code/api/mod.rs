//! The types that users hold. Each joins a front end to the back ends.

// rustdoc lists methods in the order of these modules, and `call` and `run` should come first.
mod dynamic;
mod typed;

mod array;
mod block;
mod body;
mod builder;
mod columns;
mod compile;
mod definition;
mod dictionary;
mod function;
mod host;
#[cfg(feature = "serde")]
mod serde;
mod session;
mod variable;
#[cfg(feature = "wasm")]
mod wasm;

pub use array::{Array, ArraysMut};
pub use block::Exit;
pub use builder::{BuildError, Builder, Part};
pub use columns::Columns;
pub use dictionary::Dictionary;
pub use dynamic::{CastError, DynCode};
pub use function::Function;
pub use host::HostResult;
pub use session::Session;
pub use typed::Code;
pub use variable::Var;
