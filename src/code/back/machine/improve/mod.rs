//! The second stage: fewer and quicker instructions.
//!
//! A *pair* is one instruction that does the work of two. A *stretch* is a row of instructions with
//! no jump that is always taken. The *latest* result is the one that was computed last.
//!
//! Each pass assumes and guarantees that the code [is closed](is_closed). None changes a result,
//! which fault comes first, or how much fuel is burnt.

pub mod forward;
mod liveness;
mod pairs;
mod peephole;
mod rewrite;
mod simplify;

use super::instruction::{Translated, is_closed};

/// Takes out needless work. It assumes that nothing has been paired.
pub fn simplify(routine: &mut Translated) {
    debug_assert!(is_closed(&routine.instructions));
    simplify::simplify(routine);
    debug_assert!(is_closed(&routine.instructions));
}

/// The last changes before linking. It guarantees that no stretch is too long for a chain's budget.
pub fn finish(routine: &mut Translated, makes_pairs: bool) {
    let code = &mut routine.instructions;
    if makes_pairs {
        *code = pairs::pair_up(code);
    }
    *code = peephole::break_stretches(code);
    *code = peephole::keep_latest(code);
    if makes_pairs {
        pairs::mark_tight_loops(code);
    }
    debug_assert!(is_closed(code));
}
