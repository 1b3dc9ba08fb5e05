//! Arithmetic, by Rust's own operators: it overflows and divides by zero as they do.

use num_traits::{AsPrimitive, Float, Signed};

use crate::word::rules::kinds::*;
use crate::word::rules::operator::{binary, unary};
use crate::word::rules::overflow;

binary! {
    /// `+`, `( T T -- T )`: Rust's `+`.
    Add: Adds -> S::Operand = |a, b| a + b, unless overflow::add;
    /// `-`, `( T T -- T )`: Rust's `-`.
    Sub: Subtracts -> S::Operand = |a, b| a - b, unless overflow::sub;
    /// `*`, `( T T -- T )`: Rust's `*`.
    Mul: Multiplies -> S::Operand = |a, b| a * b, unless overflow::mul;
    /// `/`, `( T T -- T )`: Rust's `/`.
    Div: Divides -> S::Operand = |a, b| a / b;
    /// `%`, `( T T -- T )`: Rust's `%`.
    Rem: HasRemainder -> S::Operand = |a, b| a % b;
    /// `pow`, `( T T -- T )`: one float to the power of another.
    Pow: Real -> S::Operand = |a, b| a.powf(b);
}

unary! {
    /// `neg`, `( T -- T )`: Rust's unary `-`.
    Neg: Negates -> S::Top = |a| -a, unless overflow::neg;
    /// `abs`, `( T -- T )`: the magnitude of a signed number.
    Abs: HasSign -> S::Top = |a| a.abs(), unless overflow::neg;
    /// `to_f64`, `( T -- f64 )`: the float nearest to a primitive integer.
    ToF64: Widens -> f64 = |a| a.as_();
    /// `to_i64`, `( T -- i64 )`: rounds a float toward zero. It saturates, and NaN gives 0.
    ToI64: Truncates -> i64 = |a| a.as_(), unless overflow::to_i64;
    /// `sqrt`, `( T -- T )`: the square root of a float.
    Sqrt: Real -> S::Top = |a| a.sqrt();
    /// `floor`, `( T -- T )`: rounds a float down.
    Floor: Real -> S::Top = |a| a.floor();
    /// `ceil`, `( T -- T )`: rounds a float up.
    Ceil: Real -> S::Top = |a| a.ceil();
    /// `round`, `( T -- T )`: rounds a float to the nearest whole one, and halves away from zero.
    Round: Real -> S::Top = |a| a.round();
    /// `trunc`, `( T -- T )`: rounds a float toward zero.
    Trunc: Real -> S::Top = |a| a.trunc();
    /// `sin`, `( T -- T )`: the sine of an angle in radians.
    Sin: Real -> S::Top = |a| a.sin();
    /// `cos`, `( T -- T )`: the cosine of an angle in radians.
    Cos: Real -> S::Top = |a| a.cos();
    /// `tan`, `( T -- T )`: the tangent of an angle in radians.
    Tan: Real -> S::Top = |a| a.tan();
    /// `exp`, `( T -- T )`: e to the power of a float.
    Exp: Real -> S::Top = |a| a.exp();
    /// `ln`, `( T -- T )`: the natural logarithm of a float.
    Ln: Real -> S::Top = |a| a.ln();
    /// `log10`, `( T -- T )`: the logarithm of a float to base 10.
    Log10: Real -> S::Top = |a| a.log10();
}
