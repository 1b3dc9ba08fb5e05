//! §5.4: the CPS evaluator, written with generalized composition.

use typenum::{U1, U2};

use super::Expr::{self, Diff, Lit};
use super::index::{One, Two};
use crate::compose::{Arrow, arrow, b, curry};
use crate::paper::{Integer, Number};
use crate::shape::{HCons, HList, HNil};

/// A continuation: `Integer -> Integer`.
pub type Cont<N = i64> = Arrow<HList![Integer<N>], Integer<N>>;

/// `(Integer -> Integer) -> Arrow r Integer`: given a continuation, it still needs the values `R`.
pub type Evaluator<R, N = i64> = Arrow<HCons<Cont<N>, R>, Integer<N>>;

/// `halt = id`
#[must_use]
pub fn halt<N: Number>() -> Cont<N> {
    Box::new(|n| n)
}

/// `ret n = λ k. k n`
#[must_use]
pub fn ret<N: Number>(n: N) -> Evaluator<HNil, N> {
    Box::new(|k| k(n.into()))
}

/// `sub = λ k m n. k (m - n)`
#[must_use]
pub fn sub<N: Number>() -> Evaluator<Two<N>, N> {
    arrow::<HList![_, _, _], _>(curry(|k: Cont<N>, m: Integer<N>, n: Integer<N>| k(m - n)))
}

/// [`eval2`](super::eval2) with its lambdas replaced by `b^1` and `b^2`, which route `k`, and then
/// `k` and `m`, to where they are used.
///
/// Only the definition of `b` is needed. Linear time; it recurses.
pub fn eval5<N: Number>(e: &Expr<N>) -> Integer<N> {
    eval5_prime(e)(halt())
}

/// `eval5' e = eval2' e`, with the continuation left implicit.
#[must_use]
pub fn eval5_prime<N: Number>(e: &Expr<N>) -> Evaluator<HNil, N> {
    match e {
        Lit(n) => ret(n.clone()),
        Diff(left, right) => b1(eval5_prime(left), b2(eval5_prime(right), sub())),
    }
}

// The two uses of `b`, boxed: the type of an unboxed composition would grow with the expression.

pub(super) fn b1<N: Number>(g: Evaluator<HNil, N>, f: Evaluator<One<N>, N>) -> Evaluator<HNil, N> {
    arrow::<HList![_], _>(b(U1::new(), g, f))
}

pub(super) fn b2<N: Number>(
    g: Evaluator<HNil, N>,
    f: Evaluator<Two<N>, N>,
) -> Evaluator<One<N>, N> {
    arrow::<HList![_, _], _>(b(U2::new(), g, f))
}
