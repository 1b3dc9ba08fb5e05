//! Stack programs that cannot underflow.
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod compose;
#[cfg(feature = "std")]
mod excerpt;
mod gate;
#[cfg(feature = "std")]
pub mod paper;
pub mod shape;

pub use typenum;
