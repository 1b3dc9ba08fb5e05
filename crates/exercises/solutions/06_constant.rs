//! Chapter 4. Define a second function by induction over the arguments. It ignores them all:
//!
//!     constant : c -> Arrow as c

use typed_stack::shape::{HCons, HList, HNil};

trait Arguments {
    type Arrow<C: 'static>: 'static;

    fn constant<C: 'static>(c: C) -> Self::Arrow<C>;
}

impl Arguments for HNil {
    type Arrow<C: 'static> = C;

    fn constant<C: 'static>(c: C) -> C {
        c
    }
}

impl<A: 'static, As: Arguments> Arguments for HCons<A, As> {
    type Arrow<C: 'static> = Box<dyn FnOnce(A) -> As::Arrow<C>>;

    fn constant<C: 'static>(c: C) -> Self::Arrow<C> {
        Box::new(|_| As::constant(c))
    }
}

fn main() {
    assert_eq!(<HList![bool, char]>::constant(7)(true)('x'), 7);
}
