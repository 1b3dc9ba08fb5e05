//! The paper's unbounded `Integer`, on top of a number type that may be bounded.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::ops::{Add, Mul, Sub};

use num_traits::{CheckedAdd, CheckedMul, CheckedSub, FromPrimitive};

/// What an [`Integer`] is made of: any primitive integer, or a big one such as num-bigint's.
pub trait Number:
    Clone + Eq + Debug + Display + CheckedAdd + CheckedSub + CheckedMul + FromPrimitive + 'static
{
}

impl<N> Number for N where
    N: Clone
        + Eq
        + Debug
        + Display
        + CheckedAdd
        + CheckedSub
        + CheckedMul
        + FromPrimitive
        + 'static
{
}

/// The paper's `Integer`: the exact value, or else the fact that `N` was too small for it.
///
/// Overflow is a value that spreads through arithmetic, so the derivations can write `m - n` as
/// the paper does and still never return a wrapped number.
///
/// ```
/// use typed_stack::paper::{Integer, Overflow};
///
/// assert_eq!(Integer::from(3) - Integer::from(4), -1);
/// assert_eq!((Integer::from(i64::MIN) - Integer::from(1)).exact(), Err(Overflow));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Integer<N = i64>(Option<N>);

impl<N> Integer<N> {
    /// The value.
    ///
    /// # Errors
    /// If it, or any value that it was computed from, does not fit in `N`.
    pub fn exact(self) -> Result<N, Overflow> {
        self.0.ok_or(Overflow)
    }
}

impl<N: Number> Integer<N> {
    pub(super) fn natural(n: u32) -> Self {
        Self(N::from_u32(n))
    }
}

impl<N: Number> From<N> for Integer<N> {
    fn from(n: N) -> Self {
        Self(Some(n))
    }
}

impl<N: Number> PartialEq<N> for Integer<N> {
    fn eq(&self, other: &N) -> bool {
        self.0.as_ref() == Some(other)
    }
}

macro_rules! checked_operator {
    ($($Operator:ident $method:ident $checked:ident;)*) => {$(
        impl<N: Number> $Operator for Integer<N> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0.zip(other.0).and_then(|(m, n)| m.$checked(&n)))
            }
        }
    )*};
}

checked_operator! {
    Add add checked_add;
    Sub sub checked_sub;
    Mul mul checked_mul;
}

impl<N: Display> Display for Integer<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(n) => n.fmt(f),
            None => f.pad("overflow"),
        }
    }
}

impl<N: Display> Debug for Integer<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// A value did not fit in the number type of an [`Integer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Overflow;

impl Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("overflow: a value does not fit in the number type; use a big integer")
    }
}

impl Error for Overflow {}
