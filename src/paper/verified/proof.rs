//! The language, its meaning, and the compiler whose type says that it keeps that meaning.

use std::marker::PhantomData;
use std::ops::Sub;

use super::{Literal, Ops, push, sub};
use crate::shape::HCons;

/// The expression `Lit N`, for a typenum integer `N`.
#[derive(Debug)]
pub struct Lit<N>(PhantomData<N>);

/// The expression `Diff L R`.
#[derive(Debug)]
pub struct Diff<L, R>(PhantomData<(L, R)>);

/// The evaluator, on types. Implement it to add a kind of expression.
pub trait Eval {
    /// `eval Self`, a typenum integer.
    type Value;
}

impl<N> Eval for Lit<N> {
    type Value = N;
}

impl<L: Eval<Value: Sub<R::Value>>, R: Eval> Eval for Diff<L, R> {
    type Value = typenum::Diff<L::Value, R::Value>;
}

/// The compiler. Any impl is a proof, so you can add your own.
pub trait Compile: Eval {
    /// Code that pushes the value of `Self` on any stack `S`.
    fn compile<S>() -> Ops<S, HCons<Self::Value, S>>;
}

impl<N: Literal> Compile for Lit<N> {
    fn compile<S>() -> Ops<S, HCons<N, S>> {
        push::<N, S>().qed()
    }
}

impl<L: Compile<Value: Sub<R::Value>>, R: Compile> Compile for Diff<L, R> {
    fn compile<S>() -> Ops<S, HCons<Self::Value, S>> {
        L::compile::<S>().then(R::compile()).then(sub()).qed()
    }
}
