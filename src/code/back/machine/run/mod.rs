//! The third stage: running instructions.
//!
//! A *handler* is the function that does one form of instruction, and then calls the handler of the
//! next. A *chain* is a series of such calls. A routine's *frame* is its registers, which handlers
//! see through a *window*.
//!
//! It assumes what the other stages guarantee, and so checks no types and no depths. It guarantees
//! that a chain uses little of the native stack, and that fuel is counted exactly.
//!
//! `chain` has what handlers work on, `handler` and `tight_loop` have those,
//! `budget` bounds a chain, and `execute`
//! links instructions and starts one chain after another, in the registers of `memory`.

mod budget;
pub mod chain;
pub mod execute;
mod handler;
pub mod memory;
pub mod room;
mod tight_loop;
