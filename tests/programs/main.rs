//! `Program` and its macros, as a user's crate sees them.
// The macros must leave no lint behind, not even a pedantic one.
#![deny(clippy::pedantic, clippy::nursery, unused)]
#![allow(clippy::float_cmp, clippy::literal_string_with_formatting_args)]

mod definitions;
mod elements;
mod eval;
mod exits;
mod hygiene;
mod lifetimes;
mod names;
mod ownership;
mod places;
mod printing;
mod reuse;
mod scale;
#[cfg(feature = "assembly")]
#[allow(dead_code, clippy::pedantic, clippy::nursery, reason = "other tests share it")]
#[path = "../support/toy.rs"]
mod toy;
mod vocabulary;
mod well_shaped;
