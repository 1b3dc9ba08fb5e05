//! The Rust types that bytecode can hold, and the shapes made of them.

use std::borrow::Cow;
use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use super::{Column, Elements, Type, Value};
use crate::shape::{HCons, HNil, Shape};

pub trait Sealed {}

/// `i64`, `f64` or `bool`. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no bytecode: `Code` holds only `i64`, `f64` and `bool`",
    note = "convert the value, or call the program without compiling it"
)]
pub trait Scalar: Sealed + Copy + Debug + PartialEq + Into<Value> + Send + Sync + 'static {
    #[doc(hidden)]
    const TYPE: Type;

    #[doc(hidden)]
    fn from_register(bits: u64) -> Self;

    #[doc(hidden)]
    fn to_column(values: Cow<'_, [Self]>) -> Column<'_>;

    #[doc(hidden)]
    fn from_column(column: Column<'_>) -> Option<Vec<Self>>;

    #[doc(hidden)]
    fn among(elements: &Elements) -> &[Self];

    #[doc(hidden)]
    fn among_mut(elements: &mut Elements) -> &mut [Self];
}

macro_rules! scalars {
    ($($T:ident $Variant:ident $elements:ident $from_bits:expr;)*) => {$(
        impl Sealed for $T {}

        #[diagnostic::do_not_recommend]
        impl Scalar for $T {
            const TYPE: Type = Type::$Variant;

            #[inline]
            fn from_register(bits: u64) -> Self {
                $from_bits(bits)
            }

            fn to_column(values: Cow<'_, [Self]>) -> Column<'_> {
                Column::$Variant(values)
            }

            fn from_column(column: Column<'_>) -> Option<Vec<Self>> {
                if let Column::$Variant(values) = column { Some(values.into_owned()) } else { None }
            }

            fn among(elements: &Elements) -> &[Self] {
                &elements.$elements
            }

            fn among_mut(elements: &mut Elements) -> &mut [Self] {
                &mut elements.$elements
            }
        }

        impl From<$T> for Value {
            #[inline]
            fn from(value: $T) -> Self {
                Self::$Variant(value)
            }
        }
    )*};
}

scalars! {
    i64 I64 integers u64::cast_signed;
    f64 F64 floats f64::from_bits;
    bool Bool truths |bits| bits != 0;
}

/// `i64` or `f64`: a [`Scalar`] that has arithmetic and an order. Sealed.
///
/// It is the bound for generic code that compiles such words.
///
/// ```
/// use typed_stack::{Code, Stack, code::Numeric, program};
///
/// fn distance<T: Numeric>() -> Code<Stack![T, T], Stack![T]> {
///     program! { ( T, T -- T ) 2dup < if { swap } - }.compile()
/// }
/// assert_eq!((distance().call((2, 5)), distance().call((0.5, 0.25))), (Ok(3), Ok(0.25)));
/// ```
#[diagnostic::on_unimplemented(
    message = "this word has no bytecode for `{Self}`",
    note = "in `Code`, a `bool` has `==` and `!=` but no order; a type parameter needs `T: Numeric`"
)]
pub trait Numeric:
    Scalar
    + PartialOrd
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
{
}

#[diagnostic::do_not_recommend]
impl Numeric for i64 {}
#[diagnostic::do_not_recommend]
impl Numeric for f64 {}

/// A shape of [`Scalar`]s. Sealed.
pub trait Scalars: Shape {
    #[doc(hidden)]
    const DEPTH: usize;

    /// The types of the values, bottom to top.
    #[doc(hidden)]
    fn types() -> Vec<Type>;

    /// Writes the bottom value to register 0, and so on up.
    #[doc(hidden)]
    fn store(self, registers: &mut [u64]);

    #[doc(hidden)]
    fn load(registers: &[u64]) -> Self;
}

impl Scalars for HNil {
    const DEPTH: usize = 0;

    fn types() -> Vec<Type> {
        Vec::new()
    }

    #[inline]
    fn store(self, _: &mut [u64]) {}

    #[inline]
    fn load(_: &[u64]) -> Self {
        HNil
    }
}

impl<Top: Scalar, Rest: Scalars> Scalars for HCons<Top, Rest> {
    const DEPTH: usize = Rest::DEPTH + 1;

    fn types() -> Vec<Type> {
        let mut types = Rest::types();
        types.push(Top::TYPE);
        types
    }

    #[inline]
    fn store(self, registers: &mut [u64]) {
        registers[Rest::DEPTH] = self.head.into().to_bits();
        self.tail.store(registers);
    }

    #[inline]
    fn load(registers: &[u64]) -> Self {
        HCons { head: Top::from_register(registers[Rest::DEPTH]), tail: Rest::load(registers) }
    }
}
