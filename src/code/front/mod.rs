//! The front ends: the ways from words to bytecode.

pub mod emit;
pub mod text;
