#![cfg_attr(feature = "std", doc = include_str!("../docs/rustdoc.link"))]
#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "Stack programs that cannot underflow: see [`program!`].")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "std")]
pub mod assembly;
#[cfg(feature = "std")]
pub mod code;
pub mod compose;
#[cfg(feature = "std")]
mod excerpt;
mod gate;
#[cfg(all(doc, feature = "std"))]
pub mod guide;
#[cfg(feature = "std")]
pub mod paper;
mod program;
mod seal;
pub mod shape;
pub mod word;

#[cfg(feature = "std")]
#[doc(inline)]
pub use code::{Code, DynCode, Emit, Fault, Value};
pub use frunk;
#[cfg(feature = "alloc")]
pub use program::BoxedProgram;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use program::SyncProgram;
pub use program::checker::probe::Mistake;
pub use program::{Program, Trace};
pub use typenum;
#[doc(inline)]
pub use word::Word;
pub use word::watch::TraceStep;

/// What the macros expand to. It is no part of the API.
#[doc(hidden)]
pub mod __private {
    pub use frunk::indices::{Here, There};
    pub use typed_stack_macros::{assembly_type, first_mistake, program, program_type};

    pub use crate::program::checker::*;
    pub use crate::word::control::NoNames;
    pub use crate::word::rules::{Int, Labelled, Labels, Named, infinity, nan, untied};
}
