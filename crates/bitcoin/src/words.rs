//! The built-in words that Script has.

use bitcoin::Opcode;
use bitcoin::opcodes::all::*;
use typed_stack::assembly::{Instruction, words};

use crate::machine::{joined, not, op};
use crate::{Bitcoin, Bytes, Hash160, Hash256, Key, Ripemd160, Sha1, Sha256, Signature};

fn either_way(opcode: Opcode) -> Instruction {
    op(opcode).commutative()
}

words! { Bitcoin:
    Add(i32, i32) = either_way(OP_ADD);
    Sub(i32, i32) = op(OP_SUB);
    Neg(i32) = op(OP_NEGATE);
    Abs(i32) = op(OP_ABS);
    Min(i32, i32) = either_way(OP_MIN);
    Max(i32, i32) = either_way(OP_MAX);

    Eq(i32, i32) = either_way(OP_NUMEQUAL);
    Ne(i32, i32) = either_way(OP_NUMNOTEQUAL);
    Lt(i32, i32) = op(OP_LESSTHAN).or_mirrored(op(OP_GREATERTHAN));
    Gt(i32, i32) = op(OP_GREATERTHAN).or_mirrored(op(OP_LESSTHAN));
    Le(i32, i32) = op(OP_LESSTHANOREQUAL).or_mirrored(op(OP_GREATERTHANOREQUAL));
    Ge(i32, i32) = op(OP_GREATERTHANOREQUAL).or_mirrored(op(OP_LESSTHANOREQUAL));

    Eq(bool, bool) = either_way(OP_NUMEQUAL);
    Ne(bool, bool) = either_way(OP_NUMNOTEQUAL);
    Xor(bool, bool) = either_way(OP_NUMNOTEQUAL);
    And(bool, bool) = either_way(OP_BOOLAND);
    Or(bool, bool) = either_way(OP_BOOLOR);
    Not(bool) = not();

    Assert(bool) = op(OP_VERIFY);
    Fail = op(OP_RETURN);
    If;
    Times(i32);
}

macro_rules! compared_as_bytes {
    ($($T:ty)*) => {$(
        words! { Bitcoin:
            Eq($T, $T) = either_way(OP_EQUAL);
            Ne($T, $T) = joined(&[op(OP_EQUAL), op(OP_NOT)]).commutative();
        }
    )*};
}
compared_as_bytes!(Bytes Key Signature Sha1 Ripemd160 Sha256 Hash160 Hash256);
