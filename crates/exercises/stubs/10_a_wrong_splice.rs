//! Chapter 6. Make `twin` splice `norm` to find 3² + 4². Then make `case` the same but for one
//! mistake: an input of another type.
//!
//! Rejected with: type mismatch: the program

use typed_stack::{Program, program};

fn norm() -> Program! { i64, i64 -- i64 } {
    program! { ( i64, i64 -- i64 ) dup * swap dup * + }
}

fn twin() -> i64 {
    todo!()
}

#[cfg(feature = "rejected")]
fn case() -> i64 {
    todo!()
}

fn main() {
    assert_eq!(twin(), 25);
}

// Hint: `program! { … }.call(())` runs a program of no inputs. Too few values would be another error.
