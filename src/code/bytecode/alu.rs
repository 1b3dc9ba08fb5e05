//! The operations on registers, whose values have no tags. Every operator means one of these.

use super::Value;
use crate::newer_std::cold_path;
use crate::word::plain::extremum::{float_max, float_min};
use crate::word::rules::overflow::lossless_shl;

/// The bits of a register, both as an integer and as a float, since processors keep those apart.
#[derive(Clone, Copy)]
pub struct Bits(pub i64, f64);

impl From<u64> for Bits {
    #[inline(always)]
    fn from(bits: u64) -> Self {
        Self(bits as i64, f64::from_bits(bits))
    }
}

/// What an operation gives. Only a partial one can lack a result, and its bits are then 0.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub bits: u64,
    pub has_result: bool,
}

/// Declares the operations. A total one always has a result. A partial one faults by means of `?`, which does
/// not compile in a total one.
macro_rules! operations {
    (
        |$a:ident $b:ident $x:ident $y:ident|
        total { $($(#[$doc:meta])* $Total:ident => $result:expr,)* }
        partial { $($Partial:ident => $outcome:expr,)* }
    ) => {
        /// An operation on two registers. One with a single operand ignores the second.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Alu {
            $($(#[$doc])* $Total,)*
            $($Partial,)*
        }

        impl Alu {
            pub const ALL: &[Self] = &[$(Self::$Total,)* $(Self::$Partial,)*];

            pub const fn can_fault(self) -> bool {
                matches!(self, $(Self::$Partial)|*)
            }

            /// What the operation computes. As a constant, this lets a caller compile
            /// one operation and not all, whether the optimizer runs or not.
            #[allow(unused_variables, clippy::neg_cmp_op_on_partial_ord)]
            pub const fn function(self) -> fn(Bits, Bits) -> Outcome {
                match self {
                    $(Self::$Total => {
                        #[inline]
                        fn apply(Bits($a, $x): Bits, Bits($b, $y): Bits) -> Outcome {
                            Outcome { bits: Value::from($result).to_bits(), has_result: true }
                        }
                        apply
                    })*
                    $(Self::$Partial => {
                        #[inline]
                        fn attempt(Bits($a, $x): Bits, Bits($b, $y): Bits) -> Option<u64> {
                            Some(Value::from($outcome).to_bits())
                        }
                        #[inline]
                        fn apply(first: Bits, second: Bits) -> Outcome {
                            match attempt(first, second) {
                                Some(bits) => Outcome { bits, has_result: true },
                                None => Outcome { bits: 0, has_result: false },
                            }
                        }
                        apply
                    })*
                }
            }
        }
    };
}

// `a` and `b` are the operands as integers, `x` and `y` as floats. A `bool` is 0 or 1.
operations! { |a b x y| total {
    Copy => a,
    Add => a.wrapping_add(b),
    Sub => a.wrapping_sub(b),
    SubFrom => b.wrapping_sub(a),
    Mul => a.wrapping_mul(b),
    Square => a.wrapping_mul(a),
    /// `a / 2^b`.
    DivByShift => (a + ((a >> 63) & low_bits(b))).wrapping_shr(b as u32),
    /// `a % (b + 1)`, where that is a power of two.
    RemByMask => (a.wrapping_add((a >> 63) & b) & b).wrapping_sub((a >> 63) & b),
    Min => a.min(b),
    Max => a.max(b),
    Abs => a.wrapping_abs(),
    And => a & b,
    Or => a | b,
    Xor => a ^ b,
    Shl => a.wrapping_shl(b as u32),
    Shr => a.wrapping_shr(b as u32),
    Rotl => a.rotate_left(b as u32),
    Rotr => a.rotate_right(b as u32),
    Eq => a == b,
    Ne => a != b,
    Lt => a < b,
    Le => a <= b,
    AnyBits => a & b != 0,
    NoBits => a & b == 0,
    ToFloat => a as f64,
    FloatAdd => x + y,
    FloatSub => x - y,
    FloatSubFrom => y - x,
    FloatMul => x * y,
    FloatSquare => x * x,
    FloatDiv => x / y,
    FloatMin => float_min(x, y),
    FloatMax => float_max(x, y),
    Sqrt => x.sqrt(),
    Floor => x.floor(),
    Ceil => x.ceil(),
    ToInteger => x as i64,
    FloatRem => x % y,
    Round => x.round(),
    Trunc => x.trunc(),
    Sin => x.sin(),
    Cos => x.cos(),
    Tan => x.tan(),
    Exp => x.exp(),
    Ln => x.ln(),
    Log10 => x.log10(),
    Pow => x.powf(y),
    FloatEq => x == y,
    FloatNe => x != y,
    FloatLt => x < y,
    FloatLe => x <= y,
    /// It differs from `>=` where an operand is NaN.
    FloatNotLt => !(x < y),
    FloatNotLe => !(x <= y),
} partial {
    Div => if is_small(a, b) { (a as u32 / b as u32) as i64 } else { cold_path(); a.checked_div(b)? },
    Rem => if is_small(a, b) { (a as u32 % b as u32) as i64 } else { cold_path(); (b != 0).then(|| a.wrapping_rem(b))? },
    CheckedAdd => a.checked_add(b)?,
    CheckedSub => a.checked_sub(b)?,
    CheckedNeg => a.checked_neg()?,
    CheckedMul => a.checked_mul(b)?,
    CheckedAbs => a.checked_abs()?,
    CheckedShl => lossless_shl(a, u32::try_from(b).ok()?)?,
    CheckedShr => a.checked_shr(u32::try_from(b).ok()?)?,
    CheckedToInteger => num_traits::ToPrimitive::to_i64(&x)?,
}}

/// Whether a division fits in 32 bits, in which processors are quicker.
#[inline]
fn is_small(dividend: i64, divisor: i64) -> bool {
    (dividend | divisor) >> 32 == 0 && divisor as u32 != 0
}

#[inline]
fn low_bits(count: i64) -> i64 {
    !(-1_i64).wrapping_shl(count as u32)
}

impl Alu {
    pub fn apply(self, first: u64, second: u64) -> Option<u64> {
        let outcome = self.function()(first.into(), second.into());
        outcome.has_result.then_some(outcome.bits)
    }

    /// Whether it does no harm to compute a result that may not be needed.
    pub fn is_cheap(self) -> bool {
        use Alu::*;
        !self.can_fault()
            && !matches!(self, Sqrt | FloatRem | Sin | Cos | Tan | Exp | Ln | Log10 | Pow)
    }

    /// The comparison that holds when this one does not, and its operands.
    pub fn opposite<T>(self, a: T, b: T) -> Option<(Self, T, T)> {
        Some(match self {
            Self::Eq => (Self::Ne, a, b),
            Self::Ne => (Self::Eq, a, b),
            Self::Lt => (Self::Le, b, a),
            Self::Le => (Self::Lt, b, a),
            Self::AnyBits => (Self::NoBits, a, b),
            Self::NoBits => (Self::AnyBits, a, b),
            Self::FloatEq => (Self::FloatNe, a, b),
            Self::FloatNe => (Self::FloatEq, a, b),
            Self::FloatLt => (Self::FloatNotLt, a, b),
            Self::FloatLe => (Self::FloatNotLe, a, b),
            Self::FloatNotLt => (Self::FloatLt, a, b),
            Self::FloatNotLe => (Self::FloatLe, a, b),
            _ => return None,
        })
    }

    /// The operation that gives the same result from swapped operands.
    pub fn flipped(self) -> Option<Self> {
        match self {
            Self::Add | Self::Mul | Self::And | Self::Or | Self::Xor => Some(self),
            Self::Eq | Self::Ne | Self::AnyBits | Self::NoBits => Some(self),
            Self::FloatAdd | Self::FloatMul => Some(self),
            Self::Sub => Some(Self::SubFrom),
            Self::FloatSub => Some(Self::FloatSubFrom),
            _ => None,
        }
    }
}
