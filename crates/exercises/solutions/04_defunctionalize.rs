//! The language has gained `Neg` and `IfZero`. Defunctionalize its evaluator.
//!
//! The marker owns the loop. It calls `start` for each expression that is to be evaluated, and
//! `resume` with the top frame for each value that is returned. Neither may evaluate a child itself.

use given::frames::{Expr, Next};

#[derive(Clone, Copy)]
pub enum Frame<'e> {
    ThenEvaluate(&'e Expr),
    SubtractFrom(i64),
    Negate,
    Choose(&'e Expr, &'e Expr),
}

pub fn start<'e>(e: &'e Expr, k: &mut Vec<Frame<'e>>) -> Next<'e> {
    let (first, frame) = match e {
        Expr::Lit(n) => return Next::Return(*n),
        Expr::Diff(left, right) => (left, Frame::ThenEvaluate(right)),
        Expr::Neg(operand) => (operand, Frame::Negate),
        Expr::IfZero(test, yes, no) => (test, Frame::Choose(yes, no)),
    };
    k.push(frame);
    Next::Evaluate(first)
}

pub fn resume<'e>(frame: Frame<'e>, value: i64, k: &mut Vec<Frame<'e>>) -> Next<'e> {
    match frame {
        Frame::ThenEvaluate(right) => {
            k.push(Frame::SubtractFrom(value));
            Next::Evaluate(right)
        }
        Frame::SubtractFrom(m) => Next::Return(m - value),
        Frame::Negate => Next::Return(-value),
        Frame::Choose(yes, no) => Next::Evaluate(if value == 0 { yes } else { no }),
    }
}
