//! Write two instructions as public functions from a stack to a stack. They work on values of any
//! types, with anything below. Ask for `Clone` only where you must.
//!
//! - `rot` brings the third value to the top: `a b c` becomes `b c a`.
//! - `tuck` copies the top value under the second: `a b` becomes `b a b`.

use typed_stack::{Stack, stack, stack_pat};
