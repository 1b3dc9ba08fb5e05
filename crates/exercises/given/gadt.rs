//! The typed language as an enum, with one input, and the same language before it is checked.

use typewit::TypeEq;

/// An expression of the type `T`.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr<T> {
    /// The number that the expression is evaluated at.
    Input(TypeEq<T, i64>),
    /// A literal.
    Lit(T),
    /// The first less the second.
    Diff(TypeEq<T, i64>, Box<[Expr<i64>; 2]>),
    /// Whether the first is less than the second.
    Below(TypeEq<T, bool>, Box<[Expr<i64>; 2]>),
    /// A test and two arms.
    If(Box<(Expr<bool>, Expr<T>, Expr<T>)>),
}

/// The value of an expression at an input.
pub fn eval<T: Copy>(e: &Expr<T>, input: i64) -> T {
    match e {
        Expr::Input(is) => is.to_left(input),
        Expr::Lit(value) => *value,
        Expr::Diff(is, both) => is.to_left(eval(&both[0], input) - eval(&both[1], input)),
        Expr::Below(is, both) => is.to_left(eval(&both[0], input) < eval(&both[1], input)),
        Expr::If(parts) => eval(if eval(&parts.0, input) { &parts.1 } else { &parts.2 }, input),
    }
}

/// An expression of some type.
#[derive(Debug)]
pub enum Typed {
    /// A number.
    Int(Expr<i64>),
    /// A truth value.
    Bool(Expr<bool>),
}

/// An expression that may be ill typed.
#[derive(Debug)]
pub enum Untyped {
    /// The input, which is a number.
    Input,
    /// A number.
    Int(i64),
    /// A truth value.
    Bool(bool),
    /// Whether two numbers, or two truth values, are equal.
    Equal(Box<[Untyped; 2]>),
    /// A test and two arms of one type.
    If(Box<[Untyped; 3]>),
}
