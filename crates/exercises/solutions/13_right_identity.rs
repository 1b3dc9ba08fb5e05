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

    fn without_nil<F: Family>(x: F::Of<HNil>) -> F::Of<HNil> {
        x
    }

    fn with_nil<F: Family>(x: F::Of<HNil>) -> F::Of<HNil> {
        x
    }
}

struct AfterFirst<F, A>(PhantomData<(F, A)>);

impl<F: Family, A> Family for AfterFirst<F, A> {
    type Of<R: Types> = F::Of<HCons<A, R>>;
}

impl<A, R: Types> Types for HCons<A, R> {
    type Append<S: Types> = HCons<A, R::Append<S>>;

    fn without_nil<F: Family>(x: F::Of<Self::Append<HNil>>) -> F::Of<Self> {
        R::without_nil::<AfterFirst<F, A>>(x)
    }

    fn with_nil<F: Family>(x: F::Of<Self>) -> F::Of<Self::Append<HNil>> {
        R::with_nil::<AfterFirst<F, A>>(x)
    }
}
