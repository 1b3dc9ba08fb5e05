//! The first stage: from the words of a routine to instructions.
//!
//! The depth of the stack is known at every word, so each slot has a register, its *home*. A
//! *straight run* is the words between two places where paths part or meet. Within one, the words
//! run on symbolic values: shuffles and names only rename those, and operators add nodes to a graph.
//!
//! It assumes verified code. It guarantees that between straight runs every value is in its home,
//! that no register is read before it is written, and that whatever can fault runs in the order of
//! its words.
//!
//! `lower` follows the control flow, `state` and `slots` hold the symbolic values, `graph` collects
//! what a straight run computes, `schedule` orders that, and `emitter` gathers the instructions.

mod emitter;
pub mod graph;
mod lower;
pub mod schedule;
mod slots;
mod state;

pub use lower::lower;
