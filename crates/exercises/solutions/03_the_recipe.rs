//! Turn this function on types into Rust, by the recipe. Call the trait `Follow`, and its
//! associated type `With`.
//!
//!     follow []       x = []
//!     follow (a :: r) x = a :: x :: follow r x

use typed_stack::shape::{HCons, HNil};

pub trait Follow {
    type With<X>;
}

impl Follow for HNil {
    type With<X> = HNil;
}

impl<A, R: Follow> Follow for HCons<A, R> {
    type With<X> = HCons<A, HCons<X, R::With<X>>>;
}
