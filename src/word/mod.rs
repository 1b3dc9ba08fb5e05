//! The [`Word`] trait, and the vocabulary as values.
//!
//! [`program!`](crate::program!) is the usual way to write words. The types here are for
//! [`Program::then`](crate::Program::then), and they are the names that errors use. A tuple of
//! words is a word that runs them in order, which is how blocks are written.
//!
//! ```
//! use typed_stack::word::{Dup, If, Lit, Lt, Neg};
//! use typed_stack::{Program, Stack, program};
//!
//! let written = program! { ( i64 -- i64 ) dup 0 < if { neg } };
//! let built = Program::<Stack![i64]>::new().then((Dup, Lit(0), Lt)).then(If(Neg, ()));
//! assert_eq!(built.to_string(), written.to_string());
//! assert_eq!(built.call(-7), 7);
//! ```

// Each part uses only those before it: the `definition` of a word, the `rules` that words share, the
// `engine`s that walk a program, the `plain` words that see only the stack, and the `control` words.
pub(crate) mod control;
mod definition;
pub(crate) mod engine;
pub(crate) mod plain;
pub(crate) mod rules;
pub mod wraparound;

pub use control::elements::{At, AtUnchecked, Len, Put};
pub use control::{
    ApplyMut, ApplyRef, Arm, Break, BreakTo, Checked, Continue, ContinueTo, Dip, Each, Forever,
    Get, If, IfOk, IfSome, Labelled, Let, Loop, Match, Move, OrElse, Plain, Return, Scope, Set,
    Times, Try, While,
};
use definition::Out;
#[doc(hidden)]
pub use definition::SignatureNames;
pub use definition::Word;
use definition::{name, phantom_word, text};
pub(crate) use engine::walk::leaf;
pub use plain::arithmetic::*;
pub use plain::array::{PackArray, UnpackArray};
pub use plain::assertion::{Assert, AssertShape, Fail};
#[cfg(feature = "alloc")]
pub use plain::boxed::Boxed;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use plain::boxed::SyncBoxed;
pub use plain::checkable::Checkable;
pub use plain::extremum::{Max, Min};
pub use plain::function::{Apply, Call, Inspect};
pub use plain::indexed::{Bury, Pick, Roll};
pub use plain::literal::{Lit, Push};
pub use plain::logic::*;
pub use plain::shuffle::{
    Drop, Dup, Nip, Over, Rot, Swap, Tuck, TwoDrop, TwoDup, TwoOver, TwoSwap,
};
pub use plain::splice::Splice;
pub use plain::tuple::{Pack, PackInto, Unpack};
pub use rules::name::Name;
use typed_stack_vocabulary::page;
#[doc(hidden)]
pub use wraparound::aliases::*;

/// The types of all words, whichever module exports them.
#[cfg(any(feature = "code", feature = "wasm-machine"))]
pub(crate) mod every {
    pub use super::wraparound::*;
    pub use super::*;
}
