//! The derivations in Jeremy Gibbons's *Continuation-Passing Style, Defunctionalization,
//! Accumulations, and Associativity*, one module a section and under the paper's names.

mod binary;
mod child;
pub mod compiler;
mod integer;

pub use child::Child;
pub use integer::{Integer, Number, Overflow};
