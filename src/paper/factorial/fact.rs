//! The factorial.

use crate::paper::{Integer, List, Number};

/// `n!`, directly: the specification of the other stages. It multiplies `n` times, and recurses.
pub fn fact<N: Number>(n: u32) -> Integer<N> {
    match n {
        0 => Integer::natural(1),
        _ => Integer::natural(n) * fact(n - 1),
    }
}

/// [`fact`] in continuation-passing style: `go n k = k (fact n)`.
///
/// No law is needed. The multiplications that were waiting on the call stack now wait in `k`. The
/// cost is the same, and since Rust does not eliminate tail calls, it still recurses.
pub fn fact2<N: Number>(n: u32) -> Integer<N> {
    fn go<N: Number>(n: u32, k: &dyn Fn(Integer<N>) -> Integer<N>) -> Integer<N> {
        match n {
            0 => k(Integer::natural(1)),
            _ => go(n - 1, &|m| k(Integer::natural(n) * m)),
        }
    }
    go(n, &|m| m)
}

/// [`fact2`] defunctionalized: each continuation is `(a ×) . (b ×) . …`, so keep just `[a, b, …]`.
///
/// No law is needed. It is a loop, but each turn appends to the list, which takes quadratic time.
pub fn fact3<N: Number>(n: u32) -> Integer<N> {
    let k = (1..=n).rfold(List::new(), |k, n| k.append(List::from([n])));
    factabs3(&k, Integer::natural(1))
}

/// The function that a list of factors stands for, applied to `m`: `a × (b × (… × m))`.
pub fn factabs3<N: Number>(k: &List<u32>, m: Integer<N>) -> Integer<N> {
    k.foldr(m, |&n, m| Integer::natural(n) * m)
}

/// [`fact3`] with the factors multiplied as they come, so that the continuation is one number.
///
/// That turns `k × (n × m)` into `(k × n) × m`, which needs `×` to be associative. It is a loop of
/// `n` multiplications, with no list.
pub fn fact4<N: Number>(n: u32) -> Integer<N> {
    (1..=n).rfold(Integer::natural(1), |k, n| k * Integer::natural(n))
}

/// The function that a product of factors stands for, applied to `m`: `k × m`.
pub fn factabs4<N: Number>(k: Integer<N>, m: Integer<N>) -> Integer<N> {
    k * m
}
