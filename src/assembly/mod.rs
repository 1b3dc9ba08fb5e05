//! Checked code for other stack machines.
//!
//! Describe a [`Machine`], and [`Program::assemble`](crate::Program::assemble) turns programs into
//! its instructions. The page `guide::machines` builds a small one.

// The way through: `engine` collects a program's words as the `item`s of a rope. `plan` flattens
// that and finds where names die, `lower` turns it into lines, `routines` joins those of
// subroutines to them, and `listing` gives those addresses.
pub mod branched;
mod code;
mod either;
pub(crate) mod engine;
mod error;
mod instruction;
mod item;
pub mod layout;
mod listing;
mod lower;
mod machine;
mod macros;
mod plan;
mod routines;
mod target;
mod uncallable;
mod value;
#[cfg(feature = "wasm-machine")]
#[doc(hidden)]
pub mod wasm;

pub use code::Assembly;
pub use either::OneOf;
pub use error::{AssemblyError, AssemblyErrorKind};
pub use instruction::Instruction;
pub use machine::{Has, Machine, Primitive, Slots};
pub use value::{Held, HeldValues, Literal};

#[doc(inline)]
pub use crate::{__instructions as instructions, __words as words};
