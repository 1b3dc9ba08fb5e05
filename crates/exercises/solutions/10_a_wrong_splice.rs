//! Chapter 6. Make `twin` splice `norm` to find 3² + 4². Then make `case` the same but for one
//! mistake: an input of another type.
//!
//! Rejected with: type mismatch: the program

use typed_stack::{Program, program};

fn norm() -> Program! { i64, i64 -- i64 } {
    program! { ( i64, i64 -- i64 ) dup * swap dup * + }
}

fn twin() -> i64 {
    let norm = norm();
    program! { 3 4 #norm }.call(())
}

#[cfg(feature = "rejected")]
fn case() -> i64 {
    let norm = norm();
    program! { 3 true #norm }.call(())
}

fn main() {
    assert_eq!(twin(), 25);
}
