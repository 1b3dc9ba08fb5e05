//! The operators of bytecode, as those of the machine `Wasm`.

use crate::assembly::wasm::operator::Operator;
use crate::code::bytecode::{Binary, Op, Type, TypedOp, Unary};

/// The operator for a step. It is `None` for other words, and for maths that has to be imported.
pub(super) fn of(step: &TypedOp) -> Option<Operator> {
    macro_rules! same_name {
        ($word:ident: $Family:ident: $($Word:ident)*; imported $($Imported:ident)*) => {
            match $word {
                $($Family::$Word => Some(Operator::$Word),)*
                $($Family::$Imported)|* => None,
            }
        };
    }
    match step.op {
        Op::Binary(Binary::Rem) if step.operand() == Type::F64 => None,
        Op::Unary(word) => same_name! { word: Unary:
            Neg Abs Not ToF64 ToI64 Sqrt Floor Ceil Round Trunc;
            imported Sin Cos Tan Exp Ln Log10
        },
        Op::Binary(word) => same_name! { word: Binary:
            Add Sub Mul Div Rem Min Max Lt Le Gt Ge Eq Ne And Or Xor Shl Shr;
            imported Pow
        },
        _ => None,
    }
}
