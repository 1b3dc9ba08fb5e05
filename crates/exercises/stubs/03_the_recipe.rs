//! Turn this function on types into Rust, by the recipe. Call the trait `Follow`, and its
//! associated type `With`.
//!
//!     follow []       x = []
//!     follow (a :: r) x = a :: x :: follow r x

use typed_stack::shape::{HCons, HNil};
