//! `Is` has only `REFL` and `transport`. Derive from them that equality is symmetric and transitive,
//! and that equal types have equal vectors.

use std::marker::PhantomData;

use given::equality::{Family, Is};

pub fn symmetric<A, B>(ab: Is<A, B>) -> Is<B, A> {
    todo!()
}

pub fn transitive<A, B, C>(ab: Is<A, B>, bc: Is<B, C>) -> Is<A, C> {
    todo!()
}

pub fn congruent<A, B>(ab: Is<A, B>) -> Is<Vec<A>, Vec<B>> {
    todo!()
}
