//! Arithmetic, by Rust's own operators: it overflows and divides by zero as they do.

use num_traits::{AsPrimitive, Float, Signed};

use crate::word::rules::kinds::*;
use crate::word::rules::operator::{binary, unary};
use crate::word::rules::overflow;

binary! {
    /// In a `Program` it is Rust's `+`.
    Add: Adds -> S::Operand = |a, b| a + b, unless overflow::add;
    /// In a `Program` it is Rust's `-`.
    Sub: Subtracts -> S::Operand = |a, b| a - b, unless overflow::sub;
    /// In a `Program` it is Rust's `*`.
    Mul: Multiplies -> S::Operand = |a, b| a * b, unless overflow::mul;
    /// In a `Program` it is Rust's `/`.
    Div: Divides -> S::Operand = |a, b| a / b;
    /// In a `Program` it is Rust's `%`.
    Rem: HasRemainder -> S::Operand = |a, b| a % b;
    Pow: Real -> S::Operand = |a, b| a.powf(b);
}

unary! {
    /// In a `Program` it is Rust's unary `-`.
    Neg: Negates -> S::Top = |a| -a, unless overflow::neg;
    Abs: HasSign -> S::Top = |a| a.abs(), unless overflow::neg;
    ToF64: Widens -> f64 = |a| a.as_();
    ToI64: Truncates -> i64 = |a| a.as_(), unless overflow::to_i64;
    Sqrt: Real -> S::Top = |a| a.sqrt();
    Floor: Real -> S::Top = |a| a.floor();
    Ceil: Real -> S::Top = |a| a.ceil();
    Round: Real -> S::Top = |a| a.round();
    Trunc: Real -> S::Top = |a| a.trunc();
    Sin: Real -> S::Top = |a| a.sin();
    Cos: Real -> S::Top = |a| a.cos();
    Tan: Real -> S::Top = |a| a.tan();
    Exp: Real -> S::Top = |a| a.exp();
    Ln: Real -> S::Top = |a| a.ln();
    Log10: Real -> S::Top = |a| a.log10();
}
