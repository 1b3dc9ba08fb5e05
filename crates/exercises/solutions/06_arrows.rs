//! Define two more functions by induction over the arguments. The first ignores them all. The second
//! takes them from a list.
//!
//!     constant : c -> Arrow as c
//!     uncurry  : Arrow as c -> HList as -> c

use typed_stack::shape::{HCons, HNil};

pub trait Arguments {
    type Arrow<C: 'static>: 'static;

    fn constant<C: 'static>(c: C) -> Self::Arrow<C>;
    fn uncurry<C: 'static>(f: Self::Arrow<C>, arguments: Self) -> C;
}

impl Arguments for HNil {
    type Arrow<C: 'static> = C;

    fn constant<C: 'static>(c: C) -> C {
        c
    }

    fn uncurry<C: 'static>(f: C, _: HNil) -> C {
        f
    }
}

impl<A: 'static, As: Arguments> Arguments for HCons<A, As> {
    type Arrow<C: 'static> = Box<dyn FnOnce(A) -> As::Arrow<C>>;

    fn constant<C: 'static>(c: C) -> Self::Arrow<C> {
        Box::new(|_| As::constant(c))
    }

    fn uncurry<C: 'static>(f: Self::Arrow<C>, arguments: Self) -> C {
        As::uncurry(f(arguments.head), arguments.tail)
    }
}
