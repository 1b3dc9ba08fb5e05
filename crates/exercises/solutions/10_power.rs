//! Generate code that raises its input to a power that is known only at run time.
//!
//! Use only the words `1`, `*`, `dup`, `drop`, `swap` and `over`, and at most 200 of them for any
//! exponent.

use typed_stack::{Code, Stack, program};

pub fn power(exponent: u32) -> Code<Stack![i64], Stack![i64]> {
    match exponent {
        0 => program! { ( i64 -- i64 ) drop 1 }.compile(),
        _ if exponent % 2 == 0 => {
            program! { ( i64 -- i64 ) #(power(exponent / 2)) dup * }.compile()
        }
        _ => program! { ( i64 -- i64 ) dup #(power(exponent - 1)) * }.compile(),
    }
}
