//! `Program` and its macros, as a user's crate sees them.
// The macros must leave no lint behind, not even a pedantic one.
#![deny(clippy::pedantic, clippy::nursery, unused)]
#![allow(clippy::float_cmp, clippy::literal_string_with_formatting_args)]

mod elements;
mod eval;
mod exits;
mod hygiene;
mod names;
mod ownership;
mod printing;
mod reuse;
mod scale;
mod vocabulary;
mod well_shaped;
