//! §5 and §5.1: the evaluator, in CPS, and defunctionalized.

use super::Expr::{self, Diff, Lit};
use crate::paper::{Integer, Number};

/// The direct evaluator, and the specification of all the others. Linear time; it recurses.
pub fn eval<N: Number>(e: &Expr<N>) -> Integer<N> {
    match e {
        Lit(n) => n.clone().into(),
        Diff(left, right) => eval(left) - eval(right),
    }
}

/// [`eval`] in continuation-passing style.
///
/// No law is needed, only a choice of order: left operand first. Linear time. Every call is a tail
/// call, but Rust does not eliminate those, so it recurses, once for each node.
pub fn eval2<N: Number>(e: &Expr<N>) -> Integer<N> {
    eval2_prime(e, &|n| n)
}

/// `eval2' e k = k (eval e)`
pub fn eval2_prime<N: Number>(e: &Expr<N>, k: &dyn Fn(Integer<N>) -> Integer<N>) -> Integer<N> {
    match e {
        Lit(n) => k(n.clone().into()),
        Diff(left, right) => eval2_prime(left, &|m| eval2_prime(right, &|n| k(m.clone() - n))),
    }
}

/// One of the two closures in [`eval2`], as the data that it captures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EvalFrame3<'e, N: Number = i64> {
    /// The left operand is being evaluated; this is the right one.
    EvalLeftExpr3(&'e Expr<N>),
    /// The right operand is being evaluated; this is the value of the left one.
    EvalRightValue3(Integer<N>),
}

/// A continuation of [`eval2`] as data, with the innermost frame last.
pub type EvalCont3<'e, N = i64> = Vec<EvalFrame3<'e, N>>;

/// [`eval2`] defunctionalized: an abstract machine. A loop, in linear time.
///
/// It is not yet a compiler, since its stack holds expressions while it runs.
pub fn eval3<N: Number>(e: &Expr<N>) -> Integer<N> {
    eval3_prime(e, Vec::new())
}

/// `eval3' e k = eval2' e (evalabs3 k)`
pub fn eval3_prime<'e, N: Number>(e: &'e Expr<N>, mut k: EvalCont3<'e, N>) -> Integer<N> {
    let n = descend(e, &mut k);
    evalabs3(k, n)
}

/// The function that `k` stands for, applied to `n`. A loop.
pub fn evalabs3<N: Number>(mut k: EvalCont3<'_, N>, mut n: Integer<N>) -> Integer<N> {
    while let Some(frame) = k.pop() {
        n = match frame {
            EvalFrame3::EvalLeftExpr3(right) => {
                k.push(EvalFrame3::EvalRightValue3(n));
                descend(right, &mut k)
            }
            EvalFrame3::EvalRightValue3(m) => m - n,
        };
    }
    n
}

/// The paper's `eval3'`, up to its tail call of `evalabs3`.
fn descend<'e, N: Number>(mut e: &'e Expr<N>, k: &mut EvalCont3<'e, N>) -> Integer<N> {
    loop {
        match e {
            Lit(n) => return n.clone().into(),
            Diff(left, right) => {
                k.push(EvalFrame3::EvalLeftExpr3(right));
                e = left;
            }
        }
    }
}
