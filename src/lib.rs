#![cfg_attr(feature = "std", doc = include_str!("../docs/rustdoc.link"))]
#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "Stack programs that cannot underflow: see [`program!`].")]
#![cfg_attr(not(any(feature = "assembly", feature = "code", feature = "paper")), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "assembly")]
pub mod assembly;
#[cfg(feature = "code")]
pub mod code;
#[allow(unreachable_code, reason = "Rust 1.88 sees that the checks of an `eval` never run")]
pub mod combinator;
pub mod compose;
#[cfg(any(feature = "code", feature = "paper"))]
mod excerpt;
mod flow;
mod gate;
#[cfg(all(doc, feature = "std"))]
pub mod guide;
mod newer_std;
#[cfg(feature = "paper")]
pub mod paper;
pub mod prelude;
#[cfg(any(feature = "assembly", feature = "code", feature = "paper"))]
mod printable;
mod program;
mod seal;
pub mod shape;
pub mod word;

#[cfg(feature = "code")]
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
pub use word::engine::watch::TraceStep;

/// What the macros expand to. It is no part of the API.
#[doc(hidden)]
pub mod __private {
    pub use core::marker::PhantomData;

    pub use frunk::indices::{Here, There};
    pub use typed_stack_macros::{assembly_type, define, first_mistake, program, program_type};

    #[cfg(feature = "assembly")]
    pub use crate::assembly::engine::Assemble;
    pub use crate::flow::{Block, Jump};
    pub use crate::program::checker::*;
    pub use crate::program::definition::Deferred;
    pub use crate::program::editor::vocabulary;
    pub use crate::program::lowered::*;
    pub use crate::word::SignatureNames;
    pub use crate::word::control::Eval;
    pub use crate::word::control::written::{
        Binding, LastBinding, Steps0, Steps1, Steps2, Steps3, Steps4, Steps5, Steps6, Steps7,
        Steps8,
    };
    pub use crate::word::plain::checkable::foreseeing;
    pub use crate::word::plain::literal::{Int, infinity, nan};
    pub use crate::word::plain::splice::Named;
}

/// The traits that errors name, one for each wording. They are no part of the API either.
#[doc(hidden)]
#[allow(missing_docs)]
pub mod stack_is {
    pub use crate::program::checker::closure::{Arguments, Reusable};
    pub use crate::program::checker::expected::AsExpected;
    pub use crate::word::plain::array::EitherUnpack;
    pub use crate::word::rules::liveness::{Held, Moved, Pinned};

    /// What `return` and `?` inside an `eval` are held to where nothing says what the results are.
    pub struct ResultsThatASignatureLists;

    typed_stack_macros::wordings!(crate);
}
