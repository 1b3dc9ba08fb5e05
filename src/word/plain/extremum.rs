//! `min` and `max`.
//!
//! Floats are not `Ord`, and coherence forbids one impl for `Ord` beside another for `f64`. So the
//! words carry a marker that says which is meant, and rustc infers it.

use core::marker::PhantomData;

use num_traits::Float;

use crate::gate::open_gate;
use crate::shape::HCons;
use crate::word::rules::kinds::Ieee;
use crate::word::rules::operator::Operands;
use crate::word::{Word, leaf, name, text};

#[derive(Clone, Copy, Debug)]
pub struct ByOrd;

#[derive(Clone, Copy, Debug)]
pub struct ByFloat;

#[diagnostic::on_unimplemented(
    message = "type mismatch: `{W}` expects floats or values that are `Ord` but finds `{Self}`",
    label = "not defined for `{Self}`"
)]
pub trait Ranked<How, W>: Sized {
    type Pass<Checked>;
    fn pass<Checked>(checked: Checked) -> Self::Pass<Checked>;
    fn least(self, other: Self) -> Self;
    fn greatest(self, other: Self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Ord, W> Ranked<ByOrd, W> for T {
    open_gate!();

    #[inline]
    fn least(self, other: T) -> T {
        self.min(other)
    }

    #[inline]
    fn greatest(self, other: T) -> T {
        self.max(other)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Ieee, W> Ranked<ByFloat, W> for T {
    open_gate!();

    #[inline]
    fn least(self, other: T) -> T {
        float_min(self, other)
    }

    #[inline]
    fn greatest(self, other: T) -> T {
        float_max(self, other)
    }
}

/// The minimum as WebAssembly has it: NaN wins, and -0.0 is below 0.0.
#[inline]
pub fn float_min<T: Float>(a: T, b: T) -> T {
    if a.is_nan() || a < b || (a == b && a.is_sign_negative()) { a } else { b }
}

/// The maximum as WebAssembly has it: NaN wins, and 0.0 is above -0.0.
#[inline]
pub fn float_max<T: Float>(a: T, b: T) -> T {
    if a.is_nan() || a > b || (a == b && a.is_sign_positive()) { a } else { b }
}

macro_rules! extrema {
    ($($Word:ident $method:ident;)*) => {$(
        #[doc = crate::word::page!($Word)]
        /// It takes floats, and any type that is `Ord`. If either float is NaN the result is NaN, and
        /// -0.0 is below 0.0. `How` is inferred.
        #[derive(Clone, Copy, Debug)]
        pub struct $Word<How = ByOrd>(PhantomData<How>);

        impl<How> $Word<How> {
            /// Makes the word, which holds no data.
            #[must_use]
            pub const fn new() -> Self {
                Self(PhantomData)
            }
        }

        impl<How> Default for $Word<How> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<S: Operands<$Word, Operand: Ranked<How, $Word>>, How> Word<S> for $Word<How> {
            type Out = <S::Operand as Ranked<How, $Word>>::Pass<HCons<S::Operand, S::Rest>>;

            #[inline]
            fn run(&self, stack: S) -> Self::Out {
                let (a, b, tail) = stack.operands();
                S::Operand::pass(HCons { head: a.$method(b), tail })
            }

            text!("{}", name!($Word));
        }

        leaf!([How] $Word<How>);
    )*};
}

extrema! {
    Min least;
    Max greatest;
}
