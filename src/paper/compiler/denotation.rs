//! The meaning of flat code: the clauses of `abs7`, on curried functions of any arity.

use super::{Instr, Prog4};
use crate::paper::{Integer, Number};

/// `Arrow r Integer`, for an `r` that is not in the type.
pub(super) enum Denotation<N> {
    Value(Integer<N>),
    Function(Box<dyn FnOnce(Integer<N>) -> Self>),
    /// An application that is left to the caller, so that a long chain of them does not recurse.
    TailCall(Box<Self>, Integer<N>),
}

impl<N: Number> Denotation<N> {
    pub fn of(code: Prog4<N>) -> Self {
        // abs7 Halt7 = halt
        code.into_iter().rfold(Self::function(Self::Value), |k, instr| match instr {
            // abs7 (BRet7 n k) = ret n (abs7 k)
            Instr::PushI(n) => k.apply(n.into()),
            // abs7 (BSub7 k) = flip (sub (abs7 k))
            Instr::SubI => Self::function(|n| Self::function(|m| Self::TailCall(k.into(), m - n))),
        })
    }

    /// The result on as many arguments as the index has. The first one is last in the vector.
    pub fn applied_to(self, arguments: Vec<Integer<N>>) -> Integer<N> {
        match arguments.into_iter().rfold(self, Self::apply) {
            Self::Value(result) => result,
            _ => unreachable!("the index counts the arguments"),
        }
    }

    fn function(f: impl FnOnce(Integer<N>) -> Self + 'static) -> Self {
        Self::Function(Box::new(f))
    }

    fn apply(self, argument: Integer<N>) -> Self {
        let mut result = Self::TailCall(self.into(), argument);
        while let Self::TailCall(callee, argument) = result {
            let Self::Function(f) = *callee else { unreachable!("the index counts the arguments") };
            result = f(argument);
        }
        result
    }
}
