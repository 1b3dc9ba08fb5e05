//! Telling closures without type annotations what they will be passed.

use core::marker::PhantomData;

use super::Checker;
use crate::Stack;
use crate::compose::Function;
use crate::shape::arity::for_each_arity;
use crate::shape::{Gone, HCons, HNil};
use crate::word::plain::function::{Applied, Blanks};

impl<S> Checker<S> {
    #[inline]
    pub const fn inspector<F: Fn(&S)>(self, f: F) -> F {
        f
    }

    /// The word that applies `f` to the arguments `S`.
    #[inline]
    pub const fn applied<F>(self, f: F) -> Applied<F, S::Count>
    where
        S: Blanks,
    {
        Applied::new(f)
    }

    /// The function that chooses an arm for a value of type `S`, and the type of its choice.
    #[inline]
    pub const fn matcher<F: Fn(S) -> Choice, Choice>(self, f: F) -> (F, Checker<Choice>) {
        (f, Checker::NEW)
    }
}

/// A closure that takes `N` values from the stack.
pub struct Arguments<const N: usize>;

/// A `Fn` whose arguments are the tuple `Tuple`.
///
/// rustc decides whether a closure is a `Fn` only after it has checked the types around it. So this trait fails only
/// for a closure that changes or uses up its captures, and its message can say so.
#[diagnostic::on_unimplemented(
    message = "this closure changes or uses up what it captures, but a program can be run many times",
    label = "this takes a `Fn`",
    note = "to change a value, keep it in a name, as in `0 let(total)` and then `eval(total += 1;)`",
    note = "to change a Rust variable, pass a `&mut` to it as an input, or put it in a `Cell`"
)]
pub trait Reusable<Tuple> {
    type Arguments;
    type Output;

    /// The way that the run calls the closure. It goes through this trait, as the checks do, so that rustc
    /// merges their two errors into one.
    const CALL: fn(&Self, Self::Arguments) -> Self::Output;
}

macro_rules! closures {
    ($($T:ident $x:ident),*) => {
        #[diagnostic::do_not_recommend]
        impl<F: Fn($($T),*) -> Y, Y, $($T),*> Reusable<($($T,)*)> for F {
            type Arguments = Stack![$($T),*];
            type Output = Y;
            const CALL: fn(&F, Self::Arguments) -> Y = <F as Function<Self::Arguments>>::call_on;
        }

        impl Arguments<{ <[&str]>::len(&[$(stringify!($x)),*]) }> {
            #[inline]
            pub const fn closure<F: Fn($($T),*) -> Y, Y, $($T),*>(_: Checker<Stack![$($T),*]>, f: F) -> F {
                f
            }

            #[inline]
            pub const fn borrowing<F, V, Y, $($T),*>(_: Checker<V>, _: Checker<Stack![$($T),*]>, f: F) -> F
            where
                F: Fn(&V, $($T),*) -> Y,
            {
                f
            }

            #[inline]
            pub const fn mutating<F, V, Y, $($T),*>(_: Checker<V>, _: Checker<Stack![$($T),*]>, f: F) -> F
            where
                F: Fn(&mut V, $($T),*) -> Y,
            {
                f
            }
        }
    };
}
for_each_arity!(closures);

/// A closure from `T` to `Y`. If it turns a reference into plain data, it is written a second time
/// as one that is generic over the lifetime, so that the program can be called on any borrow.
pub struct Draft<T, Y>(PhantomData<fn(T) -> Y>);

impl<T, Y> Draft<T, Y> {
    #[inline]
    pub fn new(_: Checker<Stack![T]>, _: impl Fn(T) -> Y) -> Self {
        Self(PhantomData)
    }

    #[inline]
    pub const fn closure<F: Fn(T) -> Y>(self, f: F) -> F {
        f
    }
}

pub struct ForAnyBorrow<T: ?Sized, Y>(PhantomData<fn(&T) -> Y>);

impl<T: ?Sized, Y> ForAnyBorrow<T, Y> {
    #[inline]
    pub const fn closure<F: Fn(&T) -> Y>(self, f: F) -> F {
        f
    }
}

pub trait Unties<T: ?Sized, Y>: Sized {
    #[inline]
    fn revised(self) -> ForAnyBorrow<T, Y> {
        ForAnyBorrow(PhantomData)
    }
}

impl<T: ?Sized, Y: Owned> Unties<T, Y> for &&Draft<&T, Y> {}

pub trait StaysTied<T, Y>: Sized {
    #[inline]
    fn revised(self) -> Draft<T, Y> {
        Draft(PhantomData)
    }
}

impl<T, Y> StaysTied<T, Y> for &Draft<T, Y> {}

/// Types that are known to borrow nothing.
pub trait Owned {}

macro_rules! owned {
    ($($T:ty),*) => {$(impl Owned for $T {})*};
}
owned!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64, bool, char, ());
owned!(core::num::ParseIntError, core::num::ParseFloatError);
owned!(HNil, Gone);
impl<T: Owned, Rest: Owned> Owned for HCons<T, Rest> {}
impl<A: Owned, B: Owned> Owned for (A, B) {}
impl<T: Owned, const N: usize> Owned for [T; N] {}
impl<T: Owned> Owned for core::ops::Range<T> {}
impl<T: Owned> Owned for Option<T> {}
impl<T: Owned, E: Owned> Owned for Result<T, E> {}
#[cfg(feature = "alloc")]
owned!(alloc::string::String);
#[cfg(feature = "alloc")]
impl<T: Owned> Owned for alloc::vec::Vec<T> {}
