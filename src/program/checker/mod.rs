//! What `program!` expands to: a phantom stack, taken through one check for each word.
//!
//! One statement a word puts an error on the word at fault, and keeps each question to rustc small.
//! A check is a [`Rule`], which is a bound of the word's own impl, behind a trait from `stack_is`
//! that words its failure. The impls are checked again, whole, where the program is used.
#![allow(missing_docs)]

pub mod closure;
mod ending;
mod names;
mod phantom;
pub mod probe;
pub mod rules;
mod splice;

pub use closure::{Draft, StaysTied, Unties};
pub use ending::*;
pub use names::*;
pub use phantom::*;
pub use probe::*;
pub use splice::*;
