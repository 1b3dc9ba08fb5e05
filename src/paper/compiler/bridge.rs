//! The paper's code in the rest of the library: as a word, and as bytecode.

use std::fmt;

use super::machine::result_of;
use super::{ExprRep7, Integers, compile_rep7};
use crate::Word;
use crate::paper::{Integer, Number};
use crate::shape::{HCons, Takes};

/// Code runs on any stack that has its index on top. Splicing `x` and then `y` is `append7(x, y)`.
///
/// ```
/// use typed_stack::paper::compiler::{BRet7, BSub7, Halt7};
///
/// let (three, less_four) = (BRet7(3, Halt7()), BRet7(4, BSub7(Halt7())));
/// assert_eq!(typed_stack::program! { #three #less_four }.call(()), -1_i64);
/// ```
impl<S, R, N> Word<S> for ExprRep7<R, N>
where
    S: Takes<R, ExprRep7>,
    R: Integers<N>,
    N: Number,
{
    type Out = HCons<Integer<N>, S::Rest>;

    fn run(&self, stack: S) -> Self::Out {
        let (inputs, tail) = stack.take();
        HCons { head: result_of(&compile_rep7(self), inputs.into_vec()), tail }
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#({self:?})")
    }
}

/// Converts the instructions to `Code` on plain `i64`s. Like all `Code`, they wrap where an [`Integer`] would
/// report an overflow.
///
/// ```
/// use typed_stack::paper::compiler::rep7;
///
/// let code = typed_stack::Code::from(rep7(&"(3 - 4) - 5".parse()?));
/// assert_eq!(code.to_string(), "( -- i64 ) 3 4 - 5 -");
/// # Ok::<(), typed_stack::paper::compiler::ParseExprError>(())
/// ```
#[cfg(feature = "code")]
impl<R: Integers<i64, Bare = In>, In> From<ExprRep7<R>> for crate::Code<In, crate::Stack![i64]> {
    fn from(code: ExprRep7<R>) -> Self {
        use super::Instr;
        use crate::code::bytecode::{Binary, Op, Rope, Value};

        let mut bytecode = Rope::default();
        for instr in compile_rep7(&code) {
            bytecode.push(match instr {
                Instr::PushI(n) => Op::Push(Value::I64(n)),
                Instr::SubI => Op::Binary(Binary::Sub),
            });
        }
        Self::vouched_for(bytecode)
    }
}
