//! Chapter 2. Turn this function on types into Rust, by the recipe:
//!
//!     onto []       s = s
//!     onto (a :: r) s = onto r (a :: s)

use typed_stack::shape::{HCons, HList, HNil, hlist};

trait Reverse {
    type Onto<S>;
}

impl Reverse for HNil {
    type Onto<S> = S;
}

impl<A, R: Reverse> Reverse for HCons<A, R> {
    type Onto<S> = R::Onto<HCons<A, S>>;
}

fn main() {
    let _: <HList![u8, bool] as Reverse>::Onto<HList![char]> = hlist![true, 1_u8, 'c'];
    let _: <HNil as Reverse>::Onto<HList![u8]> = hlist![1_u8];
}
