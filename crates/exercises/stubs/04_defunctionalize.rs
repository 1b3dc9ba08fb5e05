//! The language has gained `Neg` and `IfZero`. Defunctionalize its evaluator.
//!
//! The marker owns the loop. It calls `start` for each expression that is to be evaluated, and
//! `resume` with the top frame for each value that is returned. Neither may evaluate a child itself.

use given::frames::{Expr, Next};

#[derive(Clone, Copy)]
pub enum Frame<'e> {
    ThenEvaluate(&'e Expr),
}

pub fn start<'e>(e: &'e Expr, k: &mut Vec<Frame<'e>>) -> Next<'e> {
    todo!()
}

pub fn resume<'e>(frame: Frame<'e>, value: i64, k: &mut Vec<Frame<'e>>) -> Next<'e> {
    todo!()
}
