//! Comparisons, logic and shifts, by Rust's own operators.

use crate::word::rules::kinds::*;
use crate::word::rules::operator::{binary, counted, unary};
use crate::word::rules::overflow;

binary! {
    /// In a `Program` it is Rust's `==`.
    Eq: HasEquality -> bool = |a, b| a == b;
    /// In a `Program` it is Rust's `!=`.
    Ne: HasEquality -> bool = |a, b| a != b;
    /// In a `Program` it is Rust's `<`.
    Lt: HasOrder -> bool = |a, b| a < b;
    /// In a `Program` it is Rust's `<=`.
    Le: HasOrder -> bool = |a, b| a <= b;
    /// In a `Program` it is Rust's `>`.
    Gt: HasOrder -> bool = |a, b| a > b;
    /// In a `Program` it is Rust's `>=`.
    Ge: HasOrder -> bool = |a, b| a >= b;
    /// In a `Program` it is Rust's `&`.
    And: Conjoins -> S::Operand = |a, b| a & b;
    /// In a `Program` it is Rust's `|`.
    Or: Disjoins -> S::Operand = |a, b| a | b;
    /// In a `Program` it is Rust's `^`.
    Xor: Differs -> S::Operand = |a, b| a ^ b;
}

unary! {
    /// In a `Program` it is Rust's `!`.
    Not: Inverts -> S::Top = |a| !a;
}

counted! {
    /// In a `Program` it is Rust's `<<`.
    Shl: ShiftsLeft = |a, count| a << count, unless overflow::shl;
    /// In a `Program` it is Rust's `>>`.
    Shr: ShiftsRight = |a, count| a >> count, unless overflow::shr;
}
