//! Comparisons, logic and shifts, by Rust's own operators.

use crate::shape::{HCons, Pop};
use crate::word::rules::kinds::*;
use crate::word::rules::operator::{Lower, binary, unary};
use crate::word::rules::overflow;
use crate::word::{Word, leaf, name, text};

binary! {
    /// `==`, `( T T -- bool )`: Rust's `==`.
    Eq: Equates -> bool = |a, b| a == b;
    /// `!=`, `( T T -- bool )`: Rust's `!=`.
    Ne: Equates -> bool = |a, b| a != b;
    /// `<`, `( T T -- bool )`: Rust's `<`.
    Lt: Compares -> bool = |a, b| a < b;
    /// `<=`, `( T T -- bool )`: Rust's `<=`.
    Le: Compares -> bool = |a, b| a <= b;
    /// `>`, `( T T -- bool )`: Rust's `>`.
    Gt: Compares -> bool = |a, b| a > b;
    /// `>=`, `( T T -- bool )`: Rust's `>=`.
    Ge: Compares -> bool = |a, b| a >= b;
    /// `and`, `( T T -- T )`: Rust's `&`.
    And: Conjoins -> S::Operand = |a, b| a & b;
    /// `or`, `( T T -- T )`: Rust's `|`.
    Or: Disjoins -> S::Operand = |a, b| a | b;
    /// `xor`, `( T T -- T )`: Rust's `^`.
    Xor: Differs -> S::Operand = |a, b| a ^ b;
}

unary! {
    /// `not`, `( T -- T )`: Rust's `!`.
    Not: Inverts -> S::Top = |a| !a;
}

/// The count may have a type of its own, as it must for `Wrapping` and big integers.
macro_rules! shifts {
    ($($(#[$doc:meta])* $Word:ident $operator:tt: $Kind:ident $(, unless $loses:path)?;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $Word;

        impl<S> Word<S> for $Word
        where
            S: Pop<Self, Rest: Pop<Self>>,
            Lower<S, Self>: $Kind<S::Top, Self>,
        {
            type Out = <Lower<S, Self> as $Kind<S::Top, Self>>::Pass<
                HCons<Lower<S, Self>, <S::Rest as Pop<Self>>::Rest>,
            >;

            #[inline]
            #[track_caller]
            fn run(&self, stack: S) -> Self::Out {
                let (count, rest) = stack.pop_top();
                let (value, tail) = rest.pop_top();
                <Lower<S, Self> as $Kind<S::Top, Self>>::pass(HCons { head: value $operator count, tail })
            }

            $(#[inline]
            #[track_caller]
            fn run_checked(&self, stack: S) -> Self::Out {
                let (count, rest) = stack.pop_top();
                let (value, tail) = rest.pop_top();
                overflow::refuse($loses(&value, &count), name!($Word));
                <Lower<S, Self> as $Kind<S::Top, Self>>::pass(HCons { head: value $operator count, tail })
            })?

            text!("{}", name!($Word));
        }

        leaf!([] $Word);
    )*};
}

shifts! {
    /// `shl`, `( T count -- T )`: Rust's `<<`.
    Shl <<: ShiftsLeft, unless overflow::shl;
    /// `shr`, `( T count -- T )`: Rust's `>>`.
    Shr >>: ShiftsRight, unless overflow::shr;
}
