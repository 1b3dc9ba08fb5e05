//! Words that have blocks, use names or leave early.
//!
//! A [`Word`](crate::Word) sees only the stack, and always goes on to the next. These need more, so
//! each is a [`Step`]. That one impl is the word's typing rule, its meaning and its structure.

mod alone;
mod block;
mod borrow;
mod branch;
mod exit;
mod frame;
mod liveness;
mod matching;
mod names;
mod repeat;
mod scope;
mod sequence;

pub use block::{Checked, Dip};
pub use borrow::{ApplyMut, ApplyRef};
pub use branch::{Choice, If, IfOk, IfSome};
pub use exit::{Break, Continue, Exit, Return, Try};
pub use frame::{Binding, Binds, Frame, Has, Names, NoNames, Root};
pub use liveness::{Enters, Movable, Pins, Status, Usable};
pub use matching::{Arm, Match, OrElse};
pub use names::{Get, Let, Move, Name, Set};
pub use repeat::{Counted, Each, Iterated, Times, While};
pub use scope::Scope;
pub use sequence::{Join, Plain};

use super::walk::Engine;
use alone::as_word;

/// A word in its setting:
///
/// - `E` is the [`Engine`] that handles the program, and may refuse the word;
/// - `N` is the [`Names`] in scope, and `L` says which of them still hold a value;
/// - `X` is the [`Exit`], which has the stacks that `break`, `continue` and `return` must leave;
/// - `S` is the stack.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand here",
    note = "inside a `Scope`, wrap ordinary words in `Plain`"
)]
pub trait Step<E: Engine, N: Names, X, L, S> {
    /// The stack that it leaves, which is `Gone` if it always exits.
    type Out;
    type Live;

    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X>;

    fn walk(&self, sink: &mut E::Sink<'_>);
}

/// Ends a step with this stack, which a trace then shows.
macro_rules! finish {
    ($step:ident, $frame:ident, $out:expr) => {
        finish!($step, $frame, $out, X)
    };
    ($step:ident, $frame:ident, $out:expr, $X:ty) => {{
        let out = $out;
        E::after($frame, &out, |sink| Step::<E, N, $X, L, S>::walk($step, sink));
        Ok(out)
    }};
}
use finish;
