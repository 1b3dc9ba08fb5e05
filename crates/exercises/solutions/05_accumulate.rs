//! This function's frames are a list of numbers, and `-` is not associative:
//!
//!     f []        = 0
//!     f (x :: xs) = x - 2 * f xs
//!
//! Yet every continuation that it builds fits in 16 bytes. Find that representation.

#[derive(Clone, Copy)]
pub struct Cont {
    offset: i64,
    factor: i64,
}

/// Stands for `|m| m`.
pub fn identity() -> Cont {
    Cont { offset: 0, factor: 1 }
}

/// Stands for `|m| k(x - 2 * m)`.
pub fn extend(k: Cont, x: i64) -> Cont {
    Cont { offset: k.offset + k.factor * x, factor: -2 * k.factor }
}

/// Calls the function that `k` stands for.
pub fn apply(k: Cont, m: i64) -> i64 {
    k.offset + k.factor * m
}
