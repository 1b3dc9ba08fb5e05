//! What the operators compute, on values without tags.

use std::hint::cold_path;

use super::Type;
use super::op::{Binary, Unary};
use crate::word::rules::{float_max, float_min};

const SIGN_BIT: u64 = 1 << 63;

/// The same 64 bits as an integer and as a float, which processors keep in different registers.
#[derive(Clone, Copy)]
pub(super) struct Bits(i64, f64);

impl Bits {
    #[inline(always)]
    pub fn integer(self) -> i64 {
        self.0
    }
}

impl From<u64> for Bits {
    #[inline(always)]
    fn from(bits: u64) -> Self {
        Self(bits.cast_signed(), f64::from_bits(bits))
    }
}

macro_rules! operations {
    (|$a:ident $b:ident $x:ident $y:ident| $($(#[$doc:meta])* $Name:ident => $result:expr,)*) => {
        /// An operation on two registers. One with a single operand ignores the second.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) enum Alu {
            $($(#[$doc])* $Name),*
        }

        impl Alu {
            pub const ALL: &[Self] = &[$(Self::$Name),*];

            /// The result, or `None` for a division that has none.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(clippy::neg_cmp_op_on_partial_ord)]
            pub fn apply(self, first: impl Into<Bits>, second: impl Into<Bits>) -> Option<u64> {
                let (Bits($a, $x), Bits($b, $y)) = (first.into(), second.into());
                Some(match self {
                    $(Self::$Name => super::Value::from($result).to_bits()),*
                })
            }
        }
    };
}

// `a` and `b` are the operands as integers, `x` and `y` as floats. A `bool` is 0 or 1.
operations! { |a b x y|
    Copy => a,
    Add => a.wrapping_add(b),
    Sub => a.wrapping_sub(b),
    SubFrom => b.wrapping_sub(a),
    Mul => a.wrapping_mul(b),
    Div => if b > 0 { a / b } else { cold_path(); a.checked_div(b)? },
    Rem => if b > 0 { a % b } else { cold_path(); (b != 0).then(|| a.wrapping_rem(b))? },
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
    FloatDiv => x / y,
    FloatMin => float_min(x, y),
    FloatMax => float_max(x, y),
    Sqrt => x.sqrt(),
    Floor => x.floor(),
    Ceil => x.ceil(),
    ToInteger => x as i64,
    FloatEq => x == y,
    FloatNe => x != y,
    FloatLt => x < y,
    FloatLe => x <= y,
    /// Not the same as `>=`, because of NaN.
    FloatNotLt => !(x < y),
    FloatNotLe => !(x <= y),
}

#[inline]
fn low_bits(count: i64) -> i64 {
    !(-1_i64).wrapping_shl(count as u32)
}

impl Alu {
    /// The operation for a word, and its second operand.
    pub fn for_unary(word: Unary, operand: Type) -> (Self, u64) {
        match (word, operand) {
            (Unary::Neg, Type::F64) => (Self::Xor, SIGN_BIT),
            (Unary::Neg, _) => (Self::SubFrom, 0),
            (Unary::Abs, Type::F64) => (Self::And, !SIGN_BIT),
            (Unary::Abs, _) => (Self::Abs, 0),
            (Unary::Not, Type::Bool) => (Self::Eq, 0),
            (Unary::Not, _) => (Self::Xor, u64::MAX),
            (Unary::Sqrt, _) => (Self::Sqrt, 0),
            (Unary::Floor, _) => (Self::Floor, 0),
            (Unary::Ceil, _) => (Self::Ceil, 0),
            (Unary::ToF64, _) => (Self::ToFloat, 0),
            (Unary::ToI64, _) => (Self::ToInteger, 0),
        }
    }

    /// The operation for a word, and its operands in the order that it takes them.
    pub fn for_binary<T>(word: Binary, operand: Type, lower: T, upper: T) -> (Self, T, T) {
        let either = |integer, float| if operand == Type::F64 { float } else { integer };
        let alu = match word {
            Binary::Add => either(Self::Add, Self::FloatAdd),
            Binary::Sub => either(Self::Sub, Self::FloatSub),
            Binary::Mul => either(Self::Mul, Self::FloatMul),
            Binary::Div => either(Self::Div, Self::FloatDiv),
            Binary::Min => either(Self::Min, Self::FloatMin),
            Binary::Max => either(Self::Max, Self::FloatMax),
            Binary::Eq => either(Self::Eq, Self::FloatEq),
            Binary::Ne => either(Self::Ne, Self::FloatNe),
            Binary::Lt | Binary::Gt => either(Self::Lt, Self::FloatLt),
            Binary::Le | Binary::Ge => either(Self::Le, Self::FloatLe),
            Binary::Rem => Self::Rem,
            Binary::And => Self::And,
            Binary::Or => Self::Or,
            Binary::Xor => Self::Xor,
            Binary::Shl => Self::Shl,
            Binary::Shr => Self::Shr,
        };
        match word {
            Binary::Gt | Binary::Ge => (alu, upper, lower),
            _ => (alu, lower, upper),
        }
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
