//! The operators: for each, the types that it takes, and what it computes on values without tags.

use std::cmp::Ordering;
use std::hint::cold_path;

use typed_stack_vocabulary::text_of;

use super::op::family;
use super::{Op, Type, Value};
use crate::word;
use crate::word::plain::extremum::{float_max, float_min};
use crate::word::rules::overflow::lossless_shl;

/// A word that is one operation, whatever it finds on the stack.
pub trait Operation {
    /// [`Ordering`] if its operands must have an order, and otherwise `()`.
    type Needs;
    const OP: Op;
}

const INTEGERS: &[Type] = &[Type::I64];
const FLOATS: &[Type] = &[Type::F64];
const NUMBERS: &[Type] = &[Type::I64, Type::F64];
const BITS: &[Type] = &[Type::I64, Type::Bool];
const SIGN_BIT: u64 = 1 << 63;

family! {
    /// The types that it takes, and for each the operation and its second operand.
    Unary.rule -> (&'static [Type], &'static [(Alu, u64)]) {
        Neg => (NUMBERS, &[(Alu::SubFrom, 0), (Alu::Xor, SIGN_BIT)]);
        Abs => (NUMBERS, &[(Alu::Abs, 0), (Alu::And, !SIGN_BIT)]);
        Not => (BITS, &[(Alu::Xor, u64::MAX), (Alu::Eq, 0)]);
        ToF64 => (INTEGERS, &[(Alu::ToFloat, 0)]);
        ToI64 => (FLOATS, &[(Alu::ToInteger, 0)]);
        Sqrt => (FLOATS, &[(Alu::Sqrt, 0)]);
        Floor => (FLOATS, &[(Alu::Floor, 0)]);
        Ceil => (FLOATS, &[(Alu::Ceil, 0)]);
        Round => (FLOATS, &[(Alu::Round, 0)]);
        Trunc => (FLOATS, &[(Alu::Trunc, 0)]);
        Sin => (FLOATS, &[(Alu::Sin, 0)]);
        Cos => (FLOATS, &[(Alu::Cos, 0)]);
        Tan => (FLOATS, &[(Alu::Tan, 0)]);
        Exp => (FLOATS, &[(Alu::Exp, 0)]);
        Ln => (FLOATS, &[(Alu::Ln, 0)]);
        Log10 => (FLOATS, &[(Alu::Log10, 0)]);
    }
}

family! {
    /// The types that it takes, and for each the operation. Both operands have the same type.
    Binary.rule -> (&'static [Type], &'static [Alu]) {
        Add => (NUMBERS, &[Alu::Add, Alu::FloatAdd]);
        Sub => (NUMBERS, &[Alu::Sub, Alu::FloatSub]);
        Mul => (NUMBERS, &[Alu::Mul, Alu::FloatMul]);
        Div => (NUMBERS, &[Alu::Div, Alu::FloatDiv]);
        Rem => (NUMBERS, &[Alu::Rem, Alu::FloatRem]);
        Min => (NUMBERS, &[Alu::Min, Alu::FloatMin]), needs Ordering;
        Max => (NUMBERS, &[Alu::Max, Alu::FloatMax]), needs Ordering;
        Lt => (NUMBERS, &[Alu::Lt, Alu::FloatLt]), needs Ordering;
        Le => (NUMBERS, &[Alu::Le, Alu::FloatLe]), needs Ordering;
        Gt => (NUMBERS, &[Alu::Lt, Alu::FloatLt]), needs Ordering;
        Ge => (NUMBERS, &[Alu::Le, Alu::FloatLe]), needs Ordering;
        Eq => (&Type::ALL, &[Alu::Eq, Alu::FloatEq, Alu::Eq]);
        Ne => (&Type::ALL, &[Alu::Ne, Alu::FloatNe, Alu::Ne]);
        And => (BITS, &[Alu::And; 2]);
        Or => (BITS, &[Alu::Or; 2]);
        Xor => (BITS, &[Alu::Xor; 2]);
        Shl => (INTEGERS, &[Alu::Shl]);
        Shr => (INTEGERS, &[Alu::Shr]);
        Pow => (FLOATS, &[Alu::Pow]);
    }
}

fn for_type<T: Copy>((types, meanings): (&[Type], &[T]), operand: Type) -> T {
    meanings[types.iter().position(|&ty| ty == operand).expect("the operand has been verified")]
}

impl Unary {
    pub fn result(self, operand: Type) -> Type {
        match self {
            Self::ToF64 => Type::F64,
            Self::ToI64 => Type::I64,
            _ => operand,
        }
    }

    /// The operation, and its second operand.
    pub fn meaning(self, operand: Type, is_checked: bool) -> (Alu, u64) {
        let (alu, second) = for_type(self.rule(), operand);
        (alu.checked_if(is_checked), second)
    }
}

impl Binary {
    pub fn result(self, operand: Type) -> Type {
        match self {
            Self::Eq | Self::Ne | Self::Lt | Self::Le | Self::Gt | Self::Ge => Type::Bool,
            _ => operand,
        }
    }

    /// The operation, and its operands in the order that it takes them.
    pub fn meaning<T>(self, operand: Type, is_checked: bool, lower: T, upper: T) -> (Alu, T, T) {
        let alu = for_type(self.rule(), operand).checked_if(is_checked);
        if matches!(self, Self::Gt | Self::Ge) { (alu, upper, lower) } else { (alu, lower, upper) }
    }
}

/// The same 64 bits as an integer and as a float, which processors keep in different registers.
#[derive(Clone, Copy)]
pub struct Bits(pub i64, f64);

impl From<u64> for Bits {
    #[inline(always)]
    fn from(bits: u64) -> Self {
        Self(bits as i64, f64::from_bits(bits))
    }
}

macro_rules! operations {
    (|$a:ident $b:ident $x:ident $y:ident| $($(#[$doc:meta])* $Name:ident => $result:expr,)*) => {
        /// An operation on two registers. One with a single operand ignores the second.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Alu {
            $($(#[$doc])* $Name),*
        }

        impl Alu {
            pub const ALL: &[Self] = &[$(Self::$Name),*];

            /// What it computes, which is `None` for a fault. As a constant, this lets a caller
            /// compile one operation and not all, whether the optimizer runs or not.
            #[allow(unused_variables, clippy::neg_cmp_op_on_partial_ord)]
            pub const fn function(self) -> fn(Bits, Bits) -> Option<u64> {
                match self {
                    $(Self::$Name => {
                        #[inline]
                        fn apply(Bits($a, $x): Bits, Bits($b, $y): Bits) -> Option<u64> {
                            Some(Value::from($result).to_bits())
                        }
                        apply
                    })*
                }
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
    Square => a.wrapping_mul(a),
    Div => if is_small(a, b) { (a as u32 / b as u32) as i64 } else { cold_path(); a.checked_div(b)? },
    Rem => if is_small(a, b) { (a as u32 % b as u32) as i64 } else { cold_path(); (b != 0).then(|| a.wrapping_rem(b))? },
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
    CheckedAdd => a.checked_add(b)?,
    CheckedSub => a.checked_sub(b)?,
    CheckedNeg => a.checked_neg()?,
    CheckedMul => a.checked_mul(b)?,
    CheckedAbs => a.checked_abs()?,
    CheckedShl => lossless_shl(a, u32::try_from(b).ok()?)?,
    CheckedShr => a.checked_shr(u32::try_from(b).ok()?)?,
    CheckedToInteger => num_traits::ToPrimitive::to_i64(&x)?,
    FloatEq => x == y,
    FloatNe => x != y,
    FloatLt => x < y,
    FloatLe => x <= y,
    /// Not the same as `>=`, because of NaN.
    FloatNotLt => !(x < y),
    FloatNotLe => !(x <= y),
}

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
        self.function()(first.into(), second.into())
    }

    fn checked_if(self, is_checked: bool) -> Self {
        match self {
            _ if !is_checked => self,
            Self::Add => Self::CheckedAdd,
            Self::Sub => Self::CheckedSub,
            Self::SubFrom => Self::CheckedNeg,
            Self::Mul => Self::CheckedMul,
            Self::Abs => Self::CheckedAbs,
            Self::Shl => Self::CheckedShl,
            Self::Shr => Self::CheckedShr,
            Self::ToInteger => Self::CheckedToInteger,
            _ => self,
        }
    }

    pub const fn can_fault(self) -> bool {
        use Alu::*;
        matches!(
            self,
            Div | Rem
                | CheckedAdd
                | CheckedSub
                | CheckedNeg
                | CheckedMul
                | CheckedAbs
                | CheckedShl
                | CheckedShr
                | CheckedToInteger
        )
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
