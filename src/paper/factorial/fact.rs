//! The factorial.

use crate::paper::{Integer, List, Number};

/// `n!`, directly: the specification of the other stages. It multiplies `n` times, and recurses.
pub fn fact<N: Number>(n: u32) -> Integer<N> {
    match n {
        0 => Integer::natural(1),
        _ => Integer::natural(n) * fact(n - 1),
    }
}

/// [`fact`] in continuation-passing style.
///
/// No law is needed. The multiplications that were waiting on the call stack now wait in `k`. The
/// cost is the same, and since Rust does not eliminate tail calls, it still recurses.
pub fn fact2<N: Number>(n: u32) -> Integer<N> {
    fact2_prime(n, &|m| m)
}

/// `fact2' n k = k (fact n)`
///
/// ```
/// use typed_stack::paper::{Integer, factorial::{fact, fact2_prime}};
///
/// let k = |m: Integer| format!("<{m}>");
/// assert_eq!(fact2_prime(5, &k), k(fact(5)));
/// ```
pub fn fact2_prime<N: Number, R>(n: u32, k: &dyn Fn(Integer<N>) -> R) -> R {
    match n {
        0 => k(Integer::natural(1)),
        _ => fact2_prime(n - 1, &|m| k(Integer::natural(n) * m)),
    }
}

/// [`fact2`] defunctionalized: each continuation is `(a ×) . (b ×) . …`, so keep just `[a, b, …]`.
///
/// No law is needed. It is a loop, but each turn appends to the list, which takes quadratic time.
pub fn fact3<N: Number>(n: u32) -> Integer<N> {
    fact3_prime(n, List::new())
}

/// `fact3' n k = fact2' n (factabs3 k)`
pub fn fact3_prime<N: Number>(n: u32, k: List<u32>) -> Integer<N> {
    let k = (1..=n).rfold(k, |k, n| k.append(List::from([n])));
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
    fact4_prime(n, Integer::natural(1))
}

/// `fact4' n k = fact2' n (factabs4 k)`
pub fn fact4_prime<N: Number>(n: u32, k: Integer<N>) -> Integer<N> {
    (1..=n).rfold(k, |k, n| k * Integer::natural(n))
}

/// The function that a product of factors stands for, applied to `m`: `k × m`.
pub fn factabs4<N: Number>(k: Integer<N>, m: Integer<N>) -> Integer<N> {
    k * m
}
