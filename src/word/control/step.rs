//! The trait of the words that need more than the stack.

use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::spelling::Mention;
use crate::word::engine::walk::Engine;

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
    /// The stack that the step leaves, which is `Gone` if it always exits.
    type Out;
    type Live;

    /// Whether the step ends inside a `let`. In text, the names of that `let` would stay in scope after it.
    const BINDS: bool = false;

    /// For the body of a loop, the loop's label.
    fn label() -> Option<Mention> {
        None
    }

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
pub(super) use finish;

/// The stack that an exit is carrying: `B` for `break`, `K` for `continue`, `R` for `return` and `O` for an
/// exit to a label. Where one of those types is [`Gone`](crate::shape::Gone), that exit cannot happen.
pub enum Exit<B, K, R, O> {
    Break(B),
    Continue(K),
    Return(R),
    /// An exit to one of the labels in sight.
    ToLabel(O),
}
