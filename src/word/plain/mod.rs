//! The words that see only the stack, with one file for each family.

pub mod arithmetic;
pub mod array;
pub mod assertion;
#[cfg(feature = "alloc")]
pub mod boxed;
pub mod checkable;
pub mod extremum;
pub mod function;
pub mod indexed;
pub mod literal;
pub mod logic;
mod sequence;
pub mod shuffle;
pub mod splice;
pub mod tuple;
