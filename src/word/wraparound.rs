//! The words that hashes need: rotations, and arithmetic that wraps around.
//!
//! None of them can fail or panic, in any profile, and inside `checked` too. They have a module of their own
//! so that `use typed_stack::word::*` does not clash with the traits of the same names in num-traits.
//!
//! ```
//! let mix = typed_stack::program! { ( u32 -- u32 ) checked { 0x9e37_79b1 wrapping_mul 13 rotl } };
//! assert_eq!(mix.call(7), 7_u32.wrapping_mul(0x9e37_79b1).rotate_left(13));
//! ```

use self::kinds::*;
use super::rules::operator::{binary, counted, late_words};
use num_traits::{PrimInt as _, WrappingAdd as _, WrappingMul as _, WrappingSub as _};

late_words! {
    /// The integer and the count may have any two types that implement `PrimInt` from num-traits. A negative
    /// count rotates to the right.
    Rotl as WraparoundRotl = counted!(Rotates = |a, count| a.rotate_left(a.places(count)));
    /// The integer and the count may have any two types that implement `PrimInt` from num-traits. A negative
    /// count rotates to the left.
    Rotr as WraparoundRotr = counted!(Rotates = |a, count| a.rotate_right(a.places(count)));
    /// It takes any type that implements `WrappingAdd` from num-traits.
    WrappingAdd as WraparoundWrappingAdd = binary!(AddsAround -> S::Operand = |a, b| a.wrapping_add(&b));
    /// It takes any type that implements `WrappingSub` from num-traits.
    WrappingSub as WraparoundWrappingSub = binary!(SubtractsAround -> S::Operand = |a, b| a.wrapping_sub(&b));
    /// It takes any type that implements `WrappingMul` from num-traits.
    WrappingMul as WraparoundWrappingMul = binary!(MultipliesAround -> S::Operand = |a, b| a.wrapping_mul(&b));
}

/// The types that these words work on.
mod kinds {
    use num_traits::PrimInt;

    use crate::gate::gate;

    crate::word::rules::kinds::operand_kinds! {
        Rotates<By, W> "type mismatch: `{W}` expects two integers but finds `{Self}` and `{By}`": [RotatesBy<By>];
        AddsAround<W> "type mismatch: `{W}` expects integers but finds `{Self}`": [num_traits::WrappingAdd];
        SubtractsAround<W> "type mismatch: `{W}` expects integers but finds `{Self}`": [num_traits::WrappingSub];
        MultipliesAround<W> "type mismatch: `{W}` expects integers but finds `{Self}`": [num_traits::WrappingMul];
    }

    /// An integer that can be rotated by a `Count`.
    pub trait RotatesBy<Count>: PrimInt {
        /// The count modulo the width of this integer.
        fn places(&self, count: Count) -> u32;
    }

    impl<T: PrimInt, Count: PrimInt> RotatesBy<Count> for T {
        #[inline]
        fn places(&self, count: Count) -> u32 {
            let width = T::zero().count_zeros();
            let small = count.to_i128().or_else(|| (count % Count::from(width)?).to_i128());
            let small = small.expect("a type that is wider than `i128` holds any width");
            small.checked_rem_euclid(width.into()).unwrap_or(0) as u32
        }
    }
}
