//! The built-in words that the EVM has.

use alloy_primitives::{Address, U256};
use typed_stack::assembly::{Instruction, words};

use crate::Evm;
use crate::machine::revert;

fn op(text: &'static str, bytes: &[u8]) -> Instruction {
    Instruction::new(text, bytes)
}

fn equal() -> Instruction {
    op("EQ", &[0x14]).commutative()
}

fn unequal() -> Instruction {
    op("EQ ISZERO", &[0x14, 0x15]).commutative()
}

/// `a ^ ((a ^ b) * test)`, which needs no jump.
fn choose(name: &str, test: u8) -> Instruction {
    let bytes = [0x81, 0x81, test, 0x90, 0x82, 0x18, 0x02, 0x18];
    Instruction::new(format!("DUP2 DUP2 {name} SWAP1 DUP3 XOR MUL XOR"), bytes)
        .with_scratch(2)
        .commutative()
}

/// The sum is not below an operand.
fn checked_add() -> Instruction {
    op("DUP2 ADD SWAP1 DUP2 LT ISZERO", &[0x81, 0x01, 0x90, 0x81, 0x10, 0x15])
        .with_scratch(1)
        .commutative()
}

/// The difference is not above the first operand.
fn checked_sub() -> Instruction {
    op("DUP2 SUB SWAP1 DUP2 GT ISZERO", &[0x81, 0x03, 0x90, 0x81, 0x11, 0x15]).with_scratch(1)
}

/// One operand is 0, or dividing by it gives the other back.
fn checked_mul() -> Instruction {
    op(
        "DUP2 DUP2 MUL SWAP2 DUP1 DUP4 DIV SWAP1 ISZERO SWAP2 EQ OR",
        &[0x81, 0x81, 0x02, 0x91, 0x80, 0x83, 0x04, 0x90, 0x15, 0x91, 0x14, 0x17],
    )
    .with_scratch(3)
    .commutative()
}

/// A quotient, with a flag that the divisor is not 0.
fn checked_div() -> Instruction {
    op("DUP1 SWAP2 DIV SWAP1 ISZERO ISZERO", &[0x80, 0x91, 0x04, 0x90, 0x15, 0x15]).with_scratch(1)
}

/// A remainder, with a flag that the divisor is not 0.
fn checked_rem() -> Instruction {
    op("DUP1 SWAP2 MOD SWAP1 ISZERO ISZERO", &[0x80, 0x91, 0x06, 0x90, 0x15, 0x15]).with_scratch(1)
}

/// Only 0 has a negation.
fn checked_neg() -> Instruction {
    op("DUP1 ISZERO", &[0x80, 0x15]).with_scratch(0)
}

/// Shifting back gives the value, and the count fits a `u32`, as in a `Program`.
fn checked_shl() -> Instruction {
    op(
        "DUP2 DUP2 SHL SWAP2 DUP3 DUP3 SHR EQ SWAP1 PUSH1 0x20 SHR ISZERO AND",
        &[0x81, 0x81, 0x1b, 0x91, 0x82, 0x82, 0x1c, 0x14, 0x90, 0x60, 0x20, 0x1c, 0x15, 0x16],
    )
    .with_scratch(3)
}

/// With `n` taken modulo 256, one shift by `n` and the other by `256 - n`, joined by `OR`.
fn rotate((by, by_opcode): (&str, u8), (back, back_opcode): (&str, u8)) -> Instruction {
    let text = format!("PUSH1 0xff AND DUP2 DUP2 {by} SWAP2 SWAP1 PUSH2 0x100 SUB {back} OR");
    let bytes =
        [0x60, 0xff, 0x16, 0x81, 0x81, by_opcode, 0x91, 0x90, 0x61, 1, 0, 0x03, back_opcode, 0x17];
    Instruction::new(text, bytes).with_scratch(2)
}

words! { Evm:
    Add(U256, U256) = op("ADD", &[0x01]).commutative().or_checked(checked_add());
    Mul(U256, U256) = op("MUL", &[0x02]).commutative().or_checked(checked_mul());
    Sub(U256, U256) = op("SUB", &[0x03]).top_first().or_checked(checked_sub());
    Div(U256, U256) = op("DIV", &[0x04]).top_first().or_checked(checked_div());
    Rem(U256, U256) = op("MOD", &[0x06]).top_first().or_checked(checked_rem());
    Neg(U256) = op("PUSH0 SUB", &[0x5f, 0x03]).with_scratch(1).or_checked(checked_neg());
    Min(U256, U256) = choose("LT", 0x10);
    Max(U256, U256) = choose("GT", 0x11);

    Lt(U256, U256) = op("GT", &[0x11]).or_mirrored(op("LT", &[0x10]));
    Gt(U256, U256) = op("LT", &[0x10]).or_mirrored(op("GT", &[0x11]));
    Le(U256, U256) = op("LT ISZERO", &[0x10, 0x15]).or_mirrored(op("GT ISZERO", &[0x11, 0x15]));
    Ge(U256, U256) = op("GT ISZERO", &[0x11, 0x15]).or_mirrored(op("LT ISZERO", &[0x10, 0x15]));
    Eq(U256, U256) = equal();
    Eq(bool, bool) = equal();
    Eq(Address, Address) = equal();
    Ne(U256, U256) = unequal();
    Ne(bool, bool) = unequal();
    Ne(Address, Address) = unequal();

    And(U256, U256) = op("AND", &[0x16]).commutative();
    And(bool, bool) = op("AND", &[0x16]).commutative();
    Or(U256, U256) = op("OR", &[0x17]).commutative();
    Or(bool, bool) = op("OR", &[0x17]).commutative();
    Xor(U256, U256) = op("XOR", &[0x18]).commutative();
    Xor(bool, bool) = op("XOR", &[0x18]).commutative();
    Not(U256) = op("NOT", &[0x19]);
    Not(bool) = op("ISZERO", &[0x15]);
    Shl(U256, U256) = op("SHL", &[0x1b]).or_checked(checked_shl());
    Shr(U256, U256) = op("SHR", &[0x1c]);

    wraparound::Rotl(U256, U256) = rotate(("SHL", 0x1b), ("SHR", 0x1c));
    wraparound::Rotr(U256, U256) = rotate(("SHR", 0x1c), ("SHL", 0x1b));
    wraparound::WrappingAdd(U256, U256) = op("ADD", &[0x01]).commutative();
    wraparound::WrappingSub(U256, U256) = op("SUB", &[0x03]).top_first();
    wraparound::WrappingMul(U256, U256) = op("MUL", &[0x02]).commutative();

    Assert(bool) = op(
        "PC PUSH1 0x8 ADD JUMPI PUSH0 PUSH0 REVERT JUMPDEST",
        &[0x58, 0x60, 8, 0x01, 0x57, 0x5f, 0x5f, 0xfd, 0x5b],
    )
    .with_scratch(2);
    Fail = revert();
    Checked;
    If;
    While;
    Times(u64);
    Break;
    Continue;
    Return;
}
