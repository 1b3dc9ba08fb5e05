//! Chapter 10. `[] ++ r` is `r` by definition, but `r ++ []` needs a proof. Give the step of the induction.

use std::marker::PhantomData;

use typed_stack::shape::{HCons, HList, HNil, hlist};

trait Family {
    type Of<R: Types>;
}

trait Types: Sized {
    type Append<S: Types>: Types;

    fn without_nil<F: Family>(x: F::Of<Self::Append<HNil>>) -> F::Of<Self>;
}

impl Types for HNil {
    type Append<S: Types> = S;

    fn without_nil<F: Family>(x: F::Of<HNil>) -> F::Of<HNil> {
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
}

struct Values;

impl Family for Values {
    type Of<R: Types> = R;
}

fn main() {
    assert_eq!(<HList![u8, bool]>::without_nil::<Values>(hlist![1, true]), hlist![1, true]);
}
