//! Generate code that raises its input to a power that is known only at run time.
//!
//! Use only the words `1`, `*`, `dup`, `drop`, `swap` and `over`, and at most 200 of them for any
//! exponent.

use typed_stack::{Code, Stack, program};

pub fn power(exponent: u32) -> Code<Stack![i64], Stack![i64]> {
    todo!()
}
