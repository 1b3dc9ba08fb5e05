//! Words that push a value.

use core::fmt::{self, Debug};
use core::marker::PhantomData;

use num_traits::Float;

use crate::shape::HCons;
use crate::word::rules::kinds::Duplicable;
use crate::word::{Word, leaf, text};

/// A literal, `( -- T )`. It prints as its value.
///
/// ```
/// assert_eq!(typed_stack::program! { 7 true }.call(()), (7, true));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Lit<T>(pub T);

impl<S, T: Copy + Debug> Word<S> for Lit<T> {
    type Out = HCons<T, S>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        HCons { head: self.0, tail: stack }
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

#[doc = crate::word::page!(Push)]
/// Each run pushes a clone of the value.
#[derive(Clone, Copy, Debug)]
pub struct Push<T = ()>(pub T);

impl<S, T: Duplicable<Push>> Word<S> for Push<T> {
    type Out = T::Pass<HCons<T, S>>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        T::pass(HCons { head: self.0.clone(), tail: stack })
    }

    text!("push(…)");
}

/// An integer literal whose value is in its type. `2 %` is then a mask and not a division, even
/// where the optimizer cannot see the program being built.
#[derive(Clone, Copy, Debug)]
pub struct Int<const VALUE: i128, T>(pub PhantomData<T>);

impl<const VALUE: i128, T> Int<VALUE, T> {
    /// The literal itself is passed for rustc to infer its type and check its range.
    #[inline]
    pub const fn new(literal: T) -> Self {
        // A `const fn` cannot drop a value of a generic type.
        core::mem::forget(literal);
        Self(PhantomData)
    }
}

impl<S, const VALUE: i128, T: IntegerType> Word<S> for Int<VALUE, T> {
    type Out = HCons<T, S>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        HCons { head: T::narrow(VALUE), tail: stack }
    }

    text!("{VALUE}");
}

leaf!([T] Lit<T>, [T] Push<T>, [const VALUE: i128, T] Int<VALUE, T>);

pub trait IntegerType {
    fn narrow(value: i128) -> Self;
}

macro_rules! integer_types {
    ($($T:ty)*) => {$(
        impl IntegerType for $T {
            #[inline]
            fn narrow(value: i128) -> Self {
                value as Self
            }
        }
    )*};
}
integer_types!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// The word `inf` or `-inf`. It takes its type and its sign from a float literal, so that rustc infers the
/// type as it would for that literal.
#[inline]
pub fn infinity<T: Float>(sign: T) -> Lit<T> {
    Lit(T::infinity().copysign(sign))
}

/// The word `nan`. It takes its type from a float literal.
#[inline]
pub fn nan<T: Float>(_literal: T) -> Lit<T> {
    Lit(T::nan())
}
