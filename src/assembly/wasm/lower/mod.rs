//! From stack code to a function of WebAssembly, in two passes that are each linear.
//!
//! WebAssembly has no shuffles, and a block cannot reach the values under it. So a value stays on
//! WebAssembly's own stack, as an *operand*, for as long as the code uses it in that stack's order.
//! It moves to a local when a shuffle or a block needs it there. No block gets parameters or several
//! results, since those need the index of a type, which a function by itself does not have.
//!
//! The first pass is told the words one by one. `words` turns loops, labels and names into the
//! blocks of `frames` and the locals of `locals`. `body` encodes instructions at once, and joins
//! neighbours into a *run*. That leaves a short list of `op`s. The second pass, `emit` and `joins`,
//! places the values that pass between those, and copies the runs.
//!
//! Both assume that the types of the code have been checked. Neither recurses.

mod body;
mod emit;
mod frames;
mod joins;
mod locals;
mod op;
mod shuffles;
mod words;

pub use body::Body;
pub use op::{Kind, Slot, Test};
pub use shuffles::Name;
pub use words::Lowering;

/// The most locals that wasmi takes, parameters included.
pub const MOST_LOCALS: usize = 30_000;

/// The most bytes that wasmparser and the JavaScript interface take in a function.
pub const MOST_BYTES: usize = 7_654_321;

/// Carrying a value through a block or a shuffle takes time even where it takes no bytes.
const MOST_MOVES: usize = 1 << 25;

/// A limit that a function has passed.
#[derive(Clone, Copy, Debug)]
pub enum Excess {
    Locals,
    Bytes,
    Moves,
}
