//! Definitions that the exercises build on. They are in a crate of their own, so no answer can change them.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod checking;
pub mod correct;
pub mod equality;
pub mod frames;
pub mod gadt;
pub mod linear;
pub mod rotation;
pub mod typed;
