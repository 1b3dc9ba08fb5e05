//! The linear code of chapter 6.

use typed_stack::compose::Arrow;
use typed_stack::paper::compiler::structural::Types;

/// Code, with its index and its meaning.
pub trait Linear: 'static {
    /// The stack that the code needs, top first.
    type R: Types;

    /// The code as a function of that stack.
    fn abs7(self) -> Arrow<Self::R, i64>;
}
