//! What most programs need, for `use typed_stack::prelude::*`.
//!
//! It hides no name of Rust's own prelude. The module [`word`](crate::word) is left out for that reason: its
//! `Drop`, `Eq` and others are words for the builder, and not Rust's traits.
//!
//! ```
//! use typed_stack::prelude::*;
//!
//! define! {
//!     def twice<R: Shape>(block: { ...R -- ...R }) ( ...R -- ...R ) { #block #block }
//! }
//! assert_eq!(program! { 3 #twice { dup * } }.call(()), 81);
//! ```

#[cfg(feature = "alloc")]
pub use crate::BoxedProgram;
pub use crate::shape::Shape;
#[cfg(feature = "code")]
pub use crate::{Code, DynCode, Emit, Fault, Value};
pub use crate::{Program, Stack, Trace, Word, define, program, stack, stack_pat};
