//! The subtractorial: the factorial with `-`, which is not associative, in place of `×`.

use crate::paper::{Integer, List, Number};

/// `n - ((n - 1) - (… - (1 - 1)))`, directly. It subtracts `n` times, and recurses.
pub fn subt<N: Number>(n: u32) -> Integer<N> {
    match n {
        0 => Integer::natural(1),
        _ => Integer::natural(n) - subt(n - 1),
    }
}

/// [`subt`] in continuation-passing style, just as in [`fact2`](super::fact2).
///
/// No law is needed, so the operator makes no difference. The cost is the same, and it recurses.
pub fn subt2<N: Number>(n: u32) -> Integer<N> {
    subt2_prime(n, &|m| m)
}

/// `subt2' n k = k (subt n)`
pub fn subt2_prime<N: Number, R>(n: u32, k: &dyn Fn(Integer<N>) -> R) -> R {
    match n {
        0 => k(Integer::natural(1)),
        _ => subt2_prime(n - 1, &|m| k(Integer::natural(n) - m)),
    }
}

/// [`subt2`] defunctionalized: `(a -) . (b -) . …` becomes `[a, b, …]`.
///
/// Still no law is needed. Like [`fact3`](super::fact3), it is a loop in quadratic time.
pub fn subt3<N: Number>(n: u32) -> Integer<N> {
    subt3_prime(n, List::new())
}

/// `subt3' n k = subt2' n (subtabs3 k)`
pub fn subt3_prime<N: Number>(n: u32, k: List<u32>) -> Integer<N> {
    let k = (1..=n).rfold(k, |k, n| k.append(List::from([n])));
    subtabs3(&k, Integer::natural(1))
}

/// The function that a list stands for, applied to `m`: `a - (b - (… - m))`.
pub fn subtabs3<N: Number>(k: &List<u32>, m: Integer<N>) -> Integer<N> {
    k.foldr(m, |&n, m| Integer::natural(n) - m)
}

/// A continuation of [`subt2`] in constant space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SubtCont4<N: Number = i64> {
    /// `λ m. k + m`
    Plus(Integer<N>),
    /// `λ m. k - m`
    Minus(Integer<N>),
}

/// [`subt3`] with the list boiled down to a number and a sign: the paper's exercise.
///
/// The recipe of [`fact4`](super::fact4) fails, as `k - (n - m)` is not `(k - n) - m`. It is
/// `(k - n) + m`, and `k + (n - m)` is `(k + n) - m`. So the functions `k ± m` are closed under
/// composition, and the law at work is that `+` is associative. It is a loop of `n` steps.
pub fn subt4<N: Number>(n: u32) -> Integer<N> {
    subt4_prime(n, SubtCont4::Plus(Integer::natural(0)))
}

/// `subt4' n k = subt2' n (subtabs4 k)`
pub fn subt4_prime<N: Number>(n: u32, k: SubtCont4<N>) -> Integer<N> {
    use SubtCont4::{Minus, Plus};
    let k = (1..=n).rfold(k, |k, n| match k {
        Plus(k) => Minus(k + Integer::natural(n)),
        Minus(k) => Plus(k - Integer::natural(n)),
    });
    subtabs4(k, Integer::natural(1))
}

/// The function that a signed number stands for, applied to `m`.
pub fn subtabs4<N: Number>(k: SubtCont4<N>, m: Integer<N>) -> Integer<N> {
    match k {
        SubtCont4::Plus(k) => k + m,
        SubtCont4::Minus(k) => k - m,
    }
}
