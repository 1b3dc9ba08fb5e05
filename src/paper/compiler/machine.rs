//! §5.2: the stack machine that the derivation aims at, with no types to protect it.

use std::error::Error;
use std::fmt;

use super::Expr::{self, Diff, Lit};
use crate::paper::{Integer, Number};

/// An instruction of the stack machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instr<N = i64> {
    /// Push a number.
    PushI(N),
    /// Replace the top two values with the lower less the upper.
    SubI,
}

/// Any list of instructions, whether it makes sense or not.
pub type Prog4<N = i64> = Vec<Instr<N>>;

/// [`exec4`] met a `SubI` with fewer than two values on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Underflow {
    /// The index of that instruction.
    pub at: usize,
}

impl fmt::Display for Underflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "stack underflow: the `SubI` at index {} needs two values", self.at)
    }
}

impl Error for Underflow {}

/// Runs a program on a stack, whose top is its last element. A loop, in linear time.
///
/// # Errors
/// If the program underflows. Nothing in [`Prog4`] rules that out; [`ExprRep7`](super::ExprRep7)
/// does.
///
/// ```
/// use typed_stack::paper::compiler::{Instr::*, exec4};
///
/// assert_eq!(exec4(&[PushI(3), SubI], vec![]).unwrap_err().at, 1);
/// ```
pub fn exec4<N: Number>(
    program: &[Instr<N>],
    mut stack: Vec<Integer<N>>,
) -> Result<Vec<Integer<N>>, Underflow> {
    for (at, instr) in program.iter().enumerate() {
        let value = match instr {
            Instr::PushI(n) => n.clone().into(),
            // The first reversal: the right operand comes off first.
            Instr::SubI => match (stack.pop(), stack.pop()) {
                (Some(n), Some(m)) => m - n,
                _ => return Err(Underflow { at }),
            },
        };
        stack.push(value);
    }
    Ok(stack)
}

/// The textbook compiler, pulled out of a hat; [`compile7`](super::compile7) derives it.
///
/// It recurses, and its appends take quadratic time on an expression nested to the right.
#[must_use]
pub fn compile4<N: Number>(e: &Expr<N>) -> Prog4<N> {
    match e {
        Lit(n) => vec![Instr::PushI(n.clone())],
        Diff(left, right) => {
            let mut program = compile4(left);
            program.extend(compile4(right));
            program.push(Instr::SubI);
            program
        }
    }
}

/// Compiles, then runs from the empty stack. It recurses, in [`compile4`].
pub fn eval4<N: Number>(e: &Expr<N>) -> Integer<N> {
    result_of(&compile4(e), Vec::new())
}

/// Runs a program that is known to leave one value, although its type does not say so.
pub(super) fn result_of<N: Number>(program: &[Instr<N>], stack: Vec<Integer<N>>) -> Integer<N> {
    match exec4(program, stack).as_deref() {
        Ok([n]) => n.clone(),
        _ => unreachable!("compiled code leaves exactly one value"),
    }
}
