//! Chapter 7. Generate code that raises its input to a power that is known only at run time.

use typed_stack::{Code, Stack, program};

fn power(exponent: u32) -> Code<Stack![i64], Stack![i64]> {
    match exponent {
        0 => program! { ( i64 -- i64 ) 1 }.compile(),
        _ => program! { ( i64 -- i64 ) #(power(exponent - 1)) * }.compile(),
    }
}

fn main() {
    assert_eq!([0, 1, 5].map(|exponent| power(exponent).call(2)), [Ok(1), Ok(2), Ok(32)]);
}

// Hint: each arm has one mistake, and its error says what is on the stack.
