//! `Is` has only `REFL` and `transport`. Derive from them that equality is symmetric and transitive,
//! and that equal types have equal vectors.

use std::marker::PhantomData;

use given::equality::{Family, Is};

pub fn symmetric<A, B>(ab: Is<A, B>) -> Is<B, A> {
    struct IsTo<A>(PhantomData<A>);

    impl<A> Family for IsTo<A> {
        type Of<T> = Is<T, A>;
    }
    ab.transport::<IsTo<A>>(Is::REFL)
}

pub fn transitive<A, B, C>(ab: Is<A, B>, bc: Is<B, C>) -> Is<A, C> {
    struct IsFrom<A>(PhantomData<A>);

    impl<A> Family for IsFrom<A> {
        type Of<T> = Is<A, T>;
    }
    bc.transport::<IsFrom<A>>(ab)
}

pub fn congruent<A, B>(ab: Is<A, B>) -> Is<Vec<A>, Vec<B>> {
    struct VectorsFrom<A>(PhantomData<A>);

    impl<A> Family for VectorsFrom<A> {
        type Of<T> = Is<Vec<A>, Vec<T>>;
    }
    ab.transport::<VectorsFrom<A>>(Is::REFL)
}
