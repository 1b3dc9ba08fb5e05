//! Write a type checker from `Untyped` to `Typed`, which returns `None` for an ill-typed expression.
//!
//! `Expr` has no `Equal`, so say it with what there is. How depends on the type of the operands.

use given::gadt::{Expr, Typed, Untyped};
use typewit::TypeEq;

pub fn check(e: &Untyped) -> Option<Typed> {
    Some(match e {
        Untyped::Input => Typed::Int(Expr::Input(TypeEq::NEW)),
        Untyped::Int(n) => Typed::Int(Expr::Lit(*n)),
        Untyped::Bool(b) => Typed::Bool(Expr::Lit(*b)),
        Untyped::Equal(both) => Typed::Bool(match (check(&both[0])?, check(&both[1])?) {
            (Typed::Int(m), Typed::Int(n)) => {
                choose(below(&m, &n), Expr::Lit(false), not(below(&n, &m)))
            }
            (Typed::Bool(a), Typed::Bool(b)) => choose(a, b.clone(), not(b)),
            _ => return None,
        }),
        Untyped::If(parts) => match (check(&parts[0])?, check(&parts[1])?, check(&parts[2])?) {
            (Typed::Bool(test), Typed::Int(yes), Typed::Int(no)) => {
                Typed::Int(choose(test, yes, no))
            }
            (Typed::Bool(test), Typed::Bool(yes), Typed::Bool(no)) => {
                Typed::Bool(choose(test, yes, no))
            }
            _ => return None,
        },
    })
}

fn below(m: &Expr<i64>, n: &Expr<i64>) -> Expr<bool> {
    Expr::Below(TypeEq::NEW, Box::new([m.clone(), n.clone()]))
}

fn choose<T>(test: Expr<bool>, yes: Expr<T>, no: Expr<T>) -> Expr<T> {
    Expr::If(Box::new((test, yes, no)))
}

fn not(e: Expr<bool>) -> Expr<bool> {
    choose(e, Expr::Lit(false), Expr::Lit(true))
}
