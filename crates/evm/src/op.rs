//! The opcodes of the Osaka fork, with their operands in the machine's own order.
//!
//! Effects read bottom to top, so the operand that the EVM's documents list first comes last:
//! `#SUB` takes `b` and then `a`, where the word `-` takes `a` and then `b`.
//!
//! `PUSH`, `DUP`, `SWAP`, `JUMP`, `JUMPI` and `JUMPDEST` are not here. The assembler writes those,
//! for literals, shuffles, names and control flow.

use alloy_primitives::{Address, U256};
use typed_stack::assembly::{Instruction, instructions};

use crate::Evm;

/// Nothing is emitted after the five that end the call. [`halt`](crate::halt) has them with types that say so.
fn opcode(name: &'static str, byte: u8) -> Instruction {
    let instruction = Instruction::new(name, [byte]);
    if matches!(name, "STOP" | "RETURN" | "REVERT" | "INVALID" | "SELFDESTRUCT") {
        instruction.halting()
    } else {
        instruction
    }
}

macro_rules! opcodes {
    ($($NAME:ident $byte:literal ($($effect:tt)*) $doc:literal)*) => {
        instructions! { Evm: $(
            #[doc = concat!("`( ", stringify!($($effect)*), " )`: ", $doc)]
            pub const $NAME ($($effect)*) = opcode(stringify!($NAME), $byte);
        )* }
    };
}

opcodes! {
    STOP 0x00 ( -- ) "Ends the call with no data."
    ADD 0x01 ( b: U256, a: U256 -- U256 ) "`a + b`."
    MUL 0x02 ( b: U256, a: U256 -- U256 ) "`a * b`."
    SUB 0x03 ( b: U256, a: U256 -- U256 ) "`a - b`."
    DIV 0x04 ( b: U256, a: U256 -- U256 ) "`a / b`, or 0 if `b` is."
    SDIV 0x05 ( b: U256, a: U256 -- U256 ) "`a / b` with signs, or 0 if `b` is."
    MOD 0x06 ( b: U256, a: U256 -- U256 ) "`a % b`, or 0 if `b` is."
    SMOD 0x07 ( b: U256, a: U256 -- U256 ) "`a % b` with signs, or 0 if `b` is."
    ADDMOD 0x08 ( n: U256, b: U256, a: U256 -- U256 ) "`(a + b) % n`, without overflow."
    MULMOD 0x09 ( n: U256, b: U256, a: U256 -- U256 ) "`(a * b) % n`, without overflow."
    EXP 0x0a ( b: U256, a: U256 -- U256 ) "`a` to the power `b`."
    SIGNEXTEND 0x0b ( a: U256, b: U256 -- U256 ) "`a`, with the sign of its lowest `b + 1` bytes."
    LT 0x10 ( b: U256, a: U256 -- bool ) "`a < b`."
    GT 0x11 ( b: U256, a: U256 -- bool ) "`a > b`."
    SLT 0x12 ( b: U256, a: U256 -- bool ) "`a < b` with signs."
    SGT 0x13 ( b: U256, a: U256 -- bool ) "`a > b` with signs."
    EQ 0x14 ( b: U256, a: U256 -- bool ) "`a == b`."
    ISZERO 0x15 ( a: U256 -- bool ) "`a == 0`."
    AND 0x16 ( b: U256, a: U256 -- U256 ) "`a & b`."
    OR 0x17 ( b: U256, a: U256 -- U256 ) "`a | b`."
    XOR 0x18 ( b: U256, a: U256 -- U256 ) "`a ^ b`."
    NOT 0x19 ( a: U256 -- U256 ) "`!a`."
    BYTE 0x1a ( a: U256, i: U256 -- U256 ) "Byte `i` of `a`, from the most significant."
    SHL 0x1b ( a: U256, n: U256 -- U256 ) "`a << n`."
    SHR 0x1c ( a: U256, n: U256 -- U256 ) "`a >> n`."
    SAR 0x1d ( a: U256, n: U256 -- U256 ) "`a >> n`, keeping the sign."
    CLZ 0x1e ( a: U256 -- U256 ) "The number of leading zero bits."
    KECCAK256 0x20 ( size: U256, offset: U256 -- U256 ) "The hash of a part of memory."
    ADDRESS 0x30 ( -- Address ) "The account that is running."
    BALANCE 0x31 ( account: Address -- U256 ) "Its balance in wei."
    ORIGIN 0x32 ( -- Address ) "The sender of the transaction."
    CALLER 0x33 ( -- Address ) "The sender of this call."
    CALLVALUE 0x34 ( -- U256 ) "The wei sent with this call."
    CALLDATALOAD 0x35 ( offset: U256 -- U256 ) "32 bytes of the input."
    CALLDATASIZE 0x36 ( -- U256 ) "The length of the input."
    CALLDATACOPY 0x37 ( size: U256, from: U256, to: U256 -- ) "Copies input to memory."
    CODESIZE 0x38 ( -- U256 ) "The length of this code."
    CODECOPY 0x39 ( size: U256, from: U256, to: U256 -- ) "Copies this code to memory."
    GASPRICE 0x3a ( -- U256 ) "The price of gas in this transaction."
    EXTCODESIZE 0x3b ( account: Address -- U256 ) "The length of its code."
    EXTCODECOPY 0x3c ( size: U256, from: U256, to: U256, account: Address -- ) "Copies its code to memory."
    RETURNDATASIZE 0x3d ( -- U256 ) "The length of what the last call returned."
    RETURNDATACOPY 0x3e ( size: U256, from: U256, to: U256 -- ) "Copies what the last call returned to memory."
    EXTCODEHASH 0x3f ( account: Address -- U256 ) "The hash of its code."
    BLOCKHASH 0x40 ( number: U256 -- U256 ) "The hash of a recent block."
    COINBASE 0x41 ( -- Address ) "The account that the fees of this block go to."
    TIMESTAMP 0x42 ( -- U256 ) "The time of this block."
    NUMBER 0x43 ( -- U256 ) "The number of this block."
    PREVRANDAO 0x44 ( -- U256 ) "The random value of the previous block."
    GASLIMIT 0x45 ( -- U256 ) "The gas limit of this block."
    CHAINID 0x46 ( -- U256 ) "The number of this chain."
    SELFBALANCE 0x47 ( -- U256 ) "The balance of the account that is running."
    BASEFEE 0x48 ( -- U256 ) "The base fee of this block."
    BLOBHASH 0x49 ( index: U256 -- U256 ) "The versioned hash of a blob of this transaction."
    BLOBBASEFEE 0x4a ( -- U256 ) "The base fee for blobs in this block."
    POP 0x50 ( a: U256 -- ) "Drops it."
    MLOAD 0x51 ( offset: U256 -- U256 ) "32 bytes of memory."
    MSTORE 0x52 ( value: U256, offset: U256 -- ) "Writes 32 bytes of memory."
    MSTORE8 0x53 ( value: U256, offset: U256 -- ) "Writes the lowest byte to memory."
    SLOAD 0x54 ( key: U256 -- U256 ) "Reads storage."
    SSTORE 0x55 ( value: U256, key: U256 -- ) "Writes storage."
    PC 0x58 ( -- U256 ) "The offset of this instruction."
    MSIZE 0x59 ( -- U256 ) "The size of memory."
    GAS 0x5a ( -- U256 ) "The gas that is left."
    TLOAD 0x5c ( key: U256 -- U256 ) "Reads transient storage."
    TSTORE 0x5d ( value: U256, key: U256 -- ) "Writes transient storage."
    MCOPY 0x5e ( size: U256, from: U256, to: U256 -- ) "Copies within memory."
    LOG0 0xa0 ( size: U256, offset: U256 -- ) "Logs a part of memory."
    LOG1 0xa1 ( topic1: U256, size: U256, offset: U256 -- ) "Logs a part of memory."
    LOG2 0xa2 ( topic2: U256, topic1: U256, size: U256, offset: U256 -- ) "Logs a part of memory."
    LOG3 0xa3 ( topic3: U256, topic2: U256, topic1: U256, size: U256, offset: U256 -- ) "Logs a part of memory."
    LOG4 0xa4 ( topic4: U256, topic3: U256, topic2: U256, topic1: U256, size: U256, offset: U256 -- ) "Logs a part of memory."
    CREATE 0xf0 ( size: U256, offset: U256, wei: U256 -- Address ) "A new contract, or address 0 on failure."
    CALL 0xf1 ( output_size: U256, output: U256, input_size: U256, input: U256, wei: U256, account: Address, gas: U256 -- bool ) "Calls it, and says whether that succeeded."
    CALLCODE 0xf2 ( output_size: U256, output: U256, input_size: U256, input: U256, wei: U256, account: Address, gas: U256 -- bool ) "Runs its code on this account."
    RETURN 0xf3 ( size: U256, offset: U256 -- ) "Ends the call with a part of memory."
    DELEGATECALL 0xf4 ( output_size: U256, output: U256, input_size: U256, input: U256, account: Address, gas: U256 -- bool ) "Runs its code as a part of this call."
    CREATE2 0xf5 ( salt: U256, size: U256, offset: U256, wei: U256 -- Address ) "A new contract at an address that the salt fixes, or 0."
    STATICCALL 0xfa ( output_size: U256, output: U256, input_size: U256, input: U256, account: Address, gas: U256 -- bool ) "Calls it, and lets it change nothing."
    REVERT 0xfd ( size: U256, offset: U256 -- ) "Undoes the call, and ends it with a part of memory."
    INVALID 0xfe ( -- ) "Undoes the call, and burns all its gas."
    SELFDESTRUCT 0xff ( account: Address -- ) "Sends it the whole balance, and ends the call."
}
