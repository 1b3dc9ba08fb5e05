//! Write two instructions as public functions from a stack to a stack. They work on values of any
//! types, with anything below. Ask for `Clone` only where you must.
//!
//! - `rot` brings the third value to the top: `a b c` becomes `b c a`.
//! - `tuck` copies the top value under the second: `a b` becomes `b a b`.

use typed_stack::{Stack, stack, stack_pat};

pub fn rot<Rest, A, B, C>(
    stack_pat![...rest, a, b, c]: Stack![...Rest, A, B, C],
) -> Stack![...Rest, B, C, A] {
    stack![...rest, b, c, a]
}

pub fn tuck<Rest, A, B: Clone>(
    stack_pat![...rest, a, b]: Stack![...Rest, A, B],
) -> Stack![...Rest, B, A, B] {
    stack![...rest, b.clone(), a, b]
}
