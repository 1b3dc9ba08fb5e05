//! §5.5: tree-shaped code.
//!
//! An indexed family becomes a type function from the index to the constructors that produce it.
//! A function on the family becomes a trait with one impl for each index.
#![allow(non_snake_case)]

use std::fmt;

use super::Expr::{self, Diff, Lit};
use super::combinators::{b1, b2};
use super::index::{One, Two};
use super::{BRet7, BSub7, Evaluator, ExprRep7, Halt7, Integers, Term, append7, halt, ret, sub};
use crate::paper::{Integer, Number};
use crate::seal::seal;
use crate::shape::HNil;

/// The expression that [`eval5`](super::eval5) builds, as data. Given a continuation, it needs the
/// further values `R` to produce a result.
///
/// Its constructors are [`Ret6`], [`Sub6`], [`B1`] and [`B2`]. Every function on it recurses,
/// and so does dropping it.
#[must_use]
pub struct ExprRep6<R: Index6<N>, N: Number = i64>(R::Node);

/// `Ret6 : Integer -> ExprRep6 []`
pub fn Ret6<N: Number>(n: N) -> ExprRep6<HNil, N> {
    ExprRep6(Closed::Ret6(n))
}

/// `Sub6 : ExprRep6 [Integer, Integer]`
pub fn Sub6<N: Number>() -> ExprRep6<Two<N>, N> {
    ExprRep6(())
}

/// `B1 : ExprRep6 [] -> ExprRep6 [Integer] -> ExprRep6 []`
pub fn B1<N: Number>(
    x: impl OfArity<0, ExprRep6<HNil, N>>,
    y: impl OfArity<1, ExprRep6<One<N>, N>>,
) -> ExprRep6<HNil, N> {
    ExprRep6(Closed::B1(Box::new((x.code(), y.code()))))
}

/// `B2 : ExprRep6 [] -> ExprRep6 [Integer, Integer] -> ExprRep6 [Integer]`
pub fn B2<N: Number>(
    x: impl OfArity<0, ExprRep6<HNil, N>>,
    y: impl OfArity<2, ExprRep6<Two<N>, N>>,
) -> ExprRep6<One<N>, N> {
    ExprRep6((x.code(), y.code()))
}

/// [`eval5`](super::eval5) with constructors in place of functions. Linear time; it recurses.
pub fn rep6<N: Number>(e: &Expr<N>) -> ExprRep6<HNil, N> {
    match e {
        Lit(n) => Ret6(n.clone()),
        Diff(left, right) => B1(rep6(left), B2(rep6(right), Sub6())),
    }
}

/// Puts the functions back: `ret`, `sub`, `b^1` and `b^2`. Linear time; it recurses.
#[must_use]
pub fn abs6<R: Index6<N>, N: Number>(code: &ExprRep6<R, N>) -> Evaluator<R, N> {
    R::abs6(&code.0)
}

/// `abs6 (rep6 e) halt`, which is `eval5` with a data structure in the middle. It recurses.
pub fn eval6<N: Number>(e: &Expr<N>) -> Integer<N> {
    abs6(&rep6(e))(halt())
}

/// Rotates tree-shaped code into linear code, which pseudo-associativity allows; [`Term`] shows
/// the single steps. Linear time; it recurses.
pub fn rotate7<R: Index6<N>, N: Number>(code: &ExprRep6<R, N>) -> ExprRep7<R, N> {
    R::rotate7(&code.0)
}

/// The three indices that tree-shaped code can have: no, one and two [`Integer`]s. Sealed.
#[diagnostic::on_unimplemented(
    message = "tree-shaped code takes zero, one or two `Integer`s from the stack, not `{Self}`"
)]
pub trait Index6<N: Number>: Integers<N> {
    #[doc(hidden)]
    type Node: Clone + Eq;
    #[doc(hidden)]
    fn abs6(node: &Self::Node) -> Evaluator<Self, N>;
    #[doc(hidden)]
    fn rotate7(node: &Self::Node) -> ExprRep7<Self, N>;
    #[doc(hidden)]
    fn term(node: &Self::Node) -> Term<N>;

    seal!(trait);
}

type Children<R, N> = (ExprRep6<HNil, N>, ExprRep6<R, N>);

/// The constructors whose index is `[]`.
#[derive(Clone, PartialEq, Eq)]
pub enum Closed<N: Number> {
    Ret6(N),
    B1(Box<Children<One<N>, N>>),
}

impl<N: Number> Index6<N> for HNil {
    type Node = Closed<N>;

    fn abs6(node: &Closed<N>) -> Evaluator<Self, N> {
        match node {
            Closed::Ret6(n) => ret(n.clone()),
            Closed::B1(xy) => b1(abs6(&xy.0), abs6(&xy.1)),
        }
    }

    fn rotate7(node: &Closed<N>) -> ExprRep7<Self, N> {
        match node {
            Closed::Ret6(n) => BRet7(n.clone(), Halt7()),
            Closed::B1(xy) => append7(rotate7(&xy.0), rotate7(&xy.1)),
        }
    }

    fn term(node: &Closed<N>) -> Term<N> {
        match node {
            Closed::Ret6(n) => Term::Ret(n.clone()),
            Closed::B1(xy) => Term::b(1, (&xy.0).into(), (&xy.1).into()),
        }
    }

    seal!(impl);
}

/// Only `B2` has this index.
impl<N: Number> Index6<N> for One<N> {
    type Node = Children<Two<N>, N>;

    fn abs6((x, y): &Self::Node) -> Evaluator<Self, N> {
        b2(abs6(x), abs6(y))
    }

    fn rotate7((x, y): &Self::Node) -> ExprRep7<Self, N> {
        append7(rotate7(x), rotate7(y))
    }

    fn term((x, y): &Self::Node) -> Term<N> {
        Term::b(2, x.into(), y.into())
    }

    seal!(impl);
}

/// Only `Sub6` has this index.
impl<N: Number> Index6<N> for Two<N> {
    type Node = ();

    fn abs6((): &()) -> Evaluator<Self, N> {
        sub()
    }

    fn rotate7((): &()) -> ExprRep7<Self, N> {
        BSub7(Halt7())
    }

    fn term((): &()) -> Term<N> {
        Term::Sub
    }

    seal!(impl);
}

/// `Self` is `Code`, whose index has `ARITY` elements. A parameter of type `Code` would say the
/// same, but could not choose its error message.
#[diagnostic::on_unimplemented(
    message = "wrong arity: this child must take {ARITY} value(s) from the stack",
    label = "code of another arity",
    note = "the children of `B1` take 0 and 1 values, and those of `B2` take 0 and 2"
)]
pub trait OfArity<const ARITY: usize, Code> {
    fn code(self) -> Code;
}

#[diagnostic::do_not_recommend]
impl<const ARITY: usize, Code> OfArity<ARITY, Code> for Code {
    fn code(self) -> Code {
        self
    }
}

impl<R: Index6<N>, N: Number> From<&ExprRep6<R, N>> for Term<N> {
    fn from(code: &ExprRep6<R, N>) -> Self {
        R::term(&code.0)
    }
}

impl<R: Index6<N>, N: Number> Clone for ExprRep6<R, N> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<R: Index6<N>, N: Number> PartialEq for ExprRep6<R, N> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<R: Index6<N>, N: Number> Eq for ExprRep6<R, N> {}

impl<R: Index6<N>, N: Number> fmt::Debug for ExprRep6<R, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ExprRep6({})", Term::from(self))
    }
}
