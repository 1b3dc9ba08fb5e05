//! `[] ++ r` is `r` by definition, but `r ++ []` needs a proof. Give one, in both directions.

use std::marker::PhantomData;

use typed_stack::shape::{HCons, HNil};

pub trait Family {
    type Of<R: Types>;
}

pub trait Types: Sized {
    type Append<S: Types>: Types;

    fn without_nil<F: Family>(x: F::Of<Self::Append<HNil>>) -> F::Of<Self>;
    fn with_nil<F: Family>(x: F::Of<Self>) -> F::Of<Self::Append<HNil>>;
}

impl Types for HNil {
    type Append<S: Types> = S;
}

impl<A, R: Types> Types for HCons<A, R> {
    type Append<S: Types> = HCons<A, R::Append<S>>;
}
