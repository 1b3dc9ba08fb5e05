//! Words that have blocks, use names or leave early.
//!
//! A [`Word`](crate::Word) sees only the stack, and always goes on to the next word. The words here need
//! more, so each is a [`Step`]. Its one impl of that trait says what it does to types, how it runs, and how
//! an engine walks it.

mod alone;
mod block;
pub mod borrow;
mod branch;
pub mod elements;
pub mod eval;
mod exit;
mod label;
mod matching;
pub mod names;
mod repeat;
mod scope;
mod sequence;
pub mod step;
pub mod written;

pub use block::{Checked, Dip, Under};
pub use borrow::{ApplyMut, ApplyRef};
pub use branch::{Choice, If, IfOk, IfSome};
pub use eval::Eval;
pub use exit::{Break, Continue, Fallible, Return, Try};
pub use label::{BreakTo, ContinueTo, Labelled};
pub use matching::{Arm, Match, OrElse};
pub use names::{Get, Let, Move, Set};
pub use repeat::{Counted, Each, Forever, Iterated, Loop, Times, While};
pub use scope::Scope;
pub use sequence::Plain;
