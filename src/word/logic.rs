//! Comparisons, logic and shifts, by Rust's own operators.

use core::ops;

use super::operator::{Lower, binary, operand_kinds, unary};
use super::{Word, text};
use crate::gate::gate;
use crate::shape::{HCons, Pop};

operand_kinds! {
    Equates<W> "type mismatch: `{W}` expects values that are `PartialEq` but finds `{Self}`": [PartialEq];
    Compares<W> "type mismatch: `{W}` expects values that are `PartialOrd` but finds `{Self}`": [PartialOrd];
    Conjoins<W> "type mismatch: `{W}` expects `bool`s or integers but finds `{Self}`": [ops::BitAnd<Output = Self>];
    Disjoins<W> "type mismatch: `{W}` expects `bool`s or integers but finds `{Self}`": [ops::BitOr<Output = Self>];
    Differs<W> "type mismatch: `{W}` expects `bool`s or integers but finds `{Self}`": [ops::BitXor<Output = Self>];
    Inverts<W> "type mismatch: `{W}` expects a `bool` or an integer but finds `{Self}`": [ops::Not<Output = Self>];
    ShiftsLeft<By, W> "type mismatch: `{W}` expects two integers but finds `{Self}` and `{By}`": [ops::Shl<By, Output = Self>];
    ShiftsRight<By, W> "type mismatch: `{W}` expects two integers but finds `{Self}` and `{By}`": [ops::Shr<By, Output = Self>];
}

binary! {
    Eq == "==": Equates -> bool, "( T T -- bool )";
    Ne != "!=": Equates -> bool, "( T T -- bool )";
    Lt < "<": Compares -> bool, "( T T -- bool )";
    Le <= "<=": Compares -> bool, "( T T -- bool )";
    Gt > ">": Compares -> bool, "( T T -- bool )";
    Ge >= ">=": Compares -> bool, "( T T -- bool )";
    And & "and": Conjoins -> S::Operand, "( T T -- T )";
    Or | "or": Disjoins -> S::Operand, "( T T -- T )";
    Xor ^ "xor": Differs -> S::Operand, "( T T -- T )";
}

unary! {
    /// `not`, `( T -- T )`: Rust's `!`.
    Not "not": Inverts -> S::Top = |a| !a;
}

/// The count may have a type of its own, as it must for `Wrapping` and big integers.
macro_rules! shifts {
    ($($Word:ident $operator:tt $text:literal: $Kind:ident;)*) => {$(
        #[doc = concat!("`", $text, "`, `( T count -- T )`: Rust's `", stringify!($operator), "`.")]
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
            fn run(&self, stack: S) -> Self::Out {
                let (count, rest) = stack.pop_top();
                let (value, tail) = rest.pop_top();
                <Lower<S, Self> as $Kind<S::Top, Self>>::pass(HCons { head: value $operator count, tail })
            }

            text!($text);
        }
    )*};
}

shifts! {
    Shl << "shl": ShiftsLeft;
    Shr >> "shr": ShiftsRight;
}
