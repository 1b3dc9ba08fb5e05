//! Chapter 2. Write a test that something does not compile. Make `twin` subtract 4 from 3 with `sub`.
//! Then make `case` the same but for one mistake: an underflow.
//!
//! Rejected with: mismatched types

use typed_stack::{Stack, stack, stack_pat};

fn sub<Rest>(stack_pat![...rest, m, n]: Stack![...Rest, i64, i64]) -> Stack![...Rest, i64] {
    stack![...rest, m - n]
}

fn twin() -> Stack![i64] {
    todo!()
}

#[cfg(feature = "rejected")]
fn case() -> Stack![i64] {
    todo!()
}

fn main() {
    assert_eq!(twin(), stack![-1]);
}

// Hint: the twin shows that the case fails for its mistake, and not for a typo.
