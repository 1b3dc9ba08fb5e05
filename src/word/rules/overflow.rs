//! Whether an operator would lose a value, for `checked`.
//!
//! The operators are generic, and a spliced program has no bound that says "is an integer". So each
//! test asks whether the type is a primitive one, which the optimizer answers as it compiles.

use castaway::cast;
use num_traits::{CheckedShl, Float, PrimInt};

#[inline]
#[track_caller]
pub fn refuse(loses_a_value: bool, word: &str) {
    assert!(!loses_a_value, "overflow: the result of `{word}` does not fit in its type");
}

/// Evaluates `$result` if the values are references to one primitive integer type.
macro_rules! if_integers {
    ($values:tt => $result:expr) => {
        if_integers!(@ $values $result; i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize)
    };
    (@ $values:tt $result:expr; $($T:ident)*) => {
        'found: {
            $(if let Some(result) = if_integers!(@ $values $T $result) {
                break 'found Some(result);
            })*
            None
        }
    };
    (@ [$($value:ident),*] $T:ident $result:expr) => {
        match ($(cast!($value, &$T),)*) {
            ($(Ok(&$value),)*) => Some($result),
            _ => None,
        }
    };
}

#[inline]
pub fn add<T>(a: &T, b: &T) -> bool {
    if_integers!([a, b] => a.checked_add(b).is_none()).unwrap_or(false)
}

#[inline]
pub fn sub<T>(a: &T, b: &T) -> bool {
    if_integers!([a, b] => a.checked_sub(b).is_none()).unwrap_or(false)
}

#[inline]
pub fn mul<T>(a: &T, b: &T) -> bool {
    if_integers!([a, b] => a.checked_mul(b).is_none()).unwrap_or(false)
}

/// Whether negating the value overflows. `abs` uses this too, since it fails on the same value.
#[inline]
pub fn neg<T>(a: &T) -> bool {
    if_integers!([a] => a.checked_neg().is_none()).unwrap_or(false)
}

#[inline]
#[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions)]
pub fn shl<T, Count>(a: &T, count: &Count) -> bool {
    let Some(count) = if_integers!([count] => u32::try_from(count).ok()) else { return false };
    if_integers!([a] => count.and_then(|count| lossless_shl(a, count)).is_none()).unwrap_or(false)
}

/// Whether a shift to the right fails, which it does only for a count that is negative or past the last
/// bit.
#[inline]
#[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions)]
pub fn shr<T, Count>(a: &T, count: &Count) -> bool {
    let Some(count) = if_integers!([count] => u32::try_from(count).ok()) else { return false };
    if_integers!([a] => count.and_then(|count| a.checked_shr(count)).is_none()).unwrap_or(false)
}

#[inline]
pub fn to_i64<T: Float>(a: &T) -> bool {
    a.to_i64().is_none()
}

/// Shifts to the left. It gives `None` if the count is too large, or if shifting back would give another
/// value.
#[inline]
pub fn lossless_shl<T: PrimInt + CheckedShl>(value: T, count: u32) -> Option<T> {
    value.checked_shl(count).filter(|&shifted| shifted >> count as usize == value)
}
