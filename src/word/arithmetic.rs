//! Arithmetic, by Rust's own operators: it overflows and divides by zero as they do.

use core::ops;

use num_traits::{AsPrimitive, Float, PrimInt, Signed};

use super::operator::{binary, operand_kinds, unary};
use crate::gate::gate;

operand_kinds! {
    Adds<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Add<Output = Self>];
    Subtracts<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Sub<Output = Self>];
    Multiplies<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Mul<Output = Self>];
    Divides<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Div<Output = Self>];
    HasRemainder<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Rem<Output = Self>];
    Negates<W> "type mismatch: `{W}` expects a signed number but finds `{Self}`": [ops::Neg<Output = Self>];
    HasSign<W> "type mismatch: `{W}` expects a signed number but finds `{Self}`": [Signed];
    Real<W> "type mismatch: `{W}` expects a float such as `f64` but finds `{Self}`": [Float];
    Truncates<W> "type mismatch: `{W}` expects a float such as `f64` but finds `{Self}`": [Float + AsPrimitive<i64>];
    Widens<W> "type mismatch: `{W}` expects an integer such as `i64` but finds `{Self}`": [PrimInt + AsPrimitive<f64>];
}

binary! {
    Add + "+": Adds -> S::Operand, "( T T -- T )";
    Sub - "-": Subtracts -> S::Operand, "( T T -- T )";
    Mul * "*": Multiplies -> S::Operand, "( T T -- T )";
    Div / "/": Divides -> S::Operand, "( T T -- T )";
    Rem % "%": HasRemainder -> S::Operand, "( T T -- T )";
}

unary! {
    /// `neg`, `( T -- T )`: Rust's unary `-`.
    Neg "neg": Negates -> S::Top = |a| -a;
    /// `abs`, `( T -- T )`: the magnitude of a signed number.
    Abs "abs": HasSign -> S::Top = |a| a.abs();
    /// `sqrt`, `( T -- T )`: the square root of a float.
    Sqrt "sqrt": Real -> S::Top = |a| a.sqrt();
    /// `floor`, `( T -- T )`: rounds a float down.
    Floor "floor": Real -> S::Top = |a| a.floor();
    /// `ceil`, `( T -- T )`: rounds a float up.
    Ceil "ceil": Real -> S::Top = |a| a.ceil();
    /// `to_f64`, `( T -- f64 )`: the float nearest to a primitive integer.
    ToF64 "to_f64": Widens -> f64 = |a| a.as_();
    /// `to_i64`, `( T -- i64 )`: rounds a float toward zero. It saturates, and NaN gives 0.
    ToI64 "to_i64": Truncates -> i64 = |a| a.as_();
}
