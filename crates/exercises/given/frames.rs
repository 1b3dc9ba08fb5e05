//! The language of chapter 3, with two more constructs.

/// An expression.
#[derive(Debug)]
pub enum Expr {
    /// A number.
    Lit(i64),
    /// The left less the right. The left is evaluated first.
    Diff(Box<Expr>, Box<Expr>),
    /// Negation.
    Neg(Box<Expr>),
    /// The second if the first is zero, and else the third. The other is not evaluated.
    IfZero(Box<Expr>, Box<Expr>, Box<Expr>),
}

/// What the machine does next.
pub enum Next<'e> {
    /// Start on an expression.
    Evaluate(&'e Expr),
    /// Give a value to the top frame, or end with it if there is none.
    Return(i64),
}
