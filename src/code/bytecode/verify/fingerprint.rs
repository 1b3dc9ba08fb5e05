//! Comparing sequences of types in constant time.
//!
//! A fingerprint is a sequence read as a polynomial, evaluated at a point that each process draws
//! at random. Two sequences of length `n` that differ agree at fewer than `n` of the 2^61 points.
//! Where `std` has no source of randomness, as on `wasm32-unknown-unknown`, the point is predictable.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use crate::code::bytecode::Type;

const PRIME: u64 = (1 << 61) - 1;

static POINT: LazyLock<u64> = LazyLock::new(|| RandomState::new().hash_one(()) % PRIME);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fingerprint {
    pub value: u64,
    /// The point to the power of the length.
    scale: u64,
}

/// `a * b + c`, modulo the prime.
fn multiply_add(a: u64, b: u64, c: u64) -> u64 {
    let exact = u128::from(a) * u128::from(b) + u128::from(c);
    ((exact as u64 & PRIME) + (exact >> 61) as u64) % PRIME
}

impl Fingerprint {
    pub const EMPTY: Self = Self { value: 0, scale: 1 };

    pub fn of(ty: Type) -> Self {
        Self { value: ty as u64 + 1, scale: *POINT }
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            value: multiply_add(self.value, next.scale, next.value),
            scale: multiply_add(self.scale, next.scale, 0),
        }
    }
}

/// At a small point, short sequences would collide. This fails once in 2^41 runs.
#[test]
fn the_point_is_drawn_from_the_whole_field() {
    assert!((1 << 20..PRIME).contains(&*POINT));
}
