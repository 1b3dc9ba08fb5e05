//! The code that creates a contract.

use alloy_primitives::U256;
use typed_stack::Stack;
use typed_stack::assembly::{Assembly, AssemblyError, AssemblyErrorKind, Instruction};

use crate::Evm;
use crate::machine::{joined, push};

/// EIP-3860.
const MOST_INIT_BYTES: usize = 49_152;

const JUMP: u8 = 0x56;
const JUMPDEST: u8 = 0x5b;
const PUSH1: u8 = 0x60;
const PUSH32: u8 = 0x7f;
const REVERT: u8 = 0xfd;
const INVALID: u8 = 0xfe;

type Routine = Assembly<Evm, Stack![], Stack![]>;

/// The data of a transaction that runs `constructor`, and then leaves `runtime` as the contract's code.
///
/// Arguments that you append to it can be read with `CODESIZE` and `CODECOPY`.
///
/// ```
/// use typed_stack::program;
/// use typed_stack_evm::{U256, halt, init_code, op};
///
/// let constructor = program! { 42_U256 0_U256 #(op::SSTORE) }.assemble();
/// let runtime = program! { ( -- ! ) #(halt::STOP) }.assemble();
/// assert_eq!(init_code(&constructor, &runtime).unwrap().len(), 14);
/// ```
///
/// # Errors
/// As `to_bytes` for either, if the whole has more than 49,152 bytes, or if the runtime starts with
/// the byte `0xef`, which the chain refuses. Also if the constructor has a `STOP`, a `RETURN` or a
/// `SELFDESTRUCT`, or ends inside a push, since the creation would then succeed without this code. It may
/// revert, and the word `return` ends it early.
pub fn init_code<Out>(
    constructor: &Assembly<Evm, Stack![], Stack![]>,
    runtime: &Assembly<Evm, Stack![], Out>,
) -> Result<Vec<u8>, AssemblyError> {
    let runtime = runtime.to_bytes()?;
    if runtime.first() == Some(&0xef) {
        return Err(AssemblyError::new("the code of a contract cannot start with the byte 0xef"));
    }
    check_that_it_goes_on(constructor)?;
    // The copier's own length depends on where the runtime starts, and settles after a round or two.
    let mut code = Vec::new();
    loop {
        let start = code.len();
        code = followed_by(constructor, copier(start, runtime.len()))?;
        if code.len() == start {
            break;
        }
    }
    code.extend(runtime);
    if code.len() > MOST_INIT_BYTES {
        let reason =
            format!("init code has at most {MOST_INIT_BYTES} bytes, and this has {}", code.len());
        return Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::TooLarge));
    }
    Ok(code)
}

/// Returns this part of the init code as the contract's.
fn copier(start: usize, size: usize) -> Instruction {
    joined(&[
        push(U256::from(size)),
        Instruction::new("DUP1", [0x80]),
        push(U256::from(start)),
        Instruction::new("PUSH0 CODECOPY PUSH0 RETURN", [0x5f, 0x39, 0x5f, 0xf3]),
    ])
}

/// The bytes of a constructor that goes on to `last`, which halts.
fn followed_by(constructor: &Routine, last: Instruction) -> Result<Vec<u8>, AssemblyError> {
    if constructor.data_len() == 0 {
        Ok([&constructor.to_bytes_within(MOST_INIT_BYTES)?, last.bytes()].concat())
    } else {
        // Nothing runs past data, so `last` has to be a part of the code before it.
        constructor.then(&Routine::instruction(last.halting())).to_bytes_within(MOST_INIT_BYTES)
    }
}

/// It reads the bytes, so it also finds an opcode inside an instruction of the user's own.
fn check_that_it_goes_on(constructor: &Routine) -> Result<(), AssemblyError> {
    let bytes = followed_by(constructor, Instruction::new("INVALID", [INVALID]))?;
    let code = &bytes[..bytes.len() - constructor.data_len()];
    // The copier's place is the one byte that changes with the last instruction.
    let other = followed_by(constructor, Instruction::new("REVERT", [REVERT]))?;
    let copier = bytes.iter().zip(&other).position(|(ours, theirs)| ours != theirs);
    let (mut offset, mut is_reached) = (0, true);
    while let Some(&opcode) = code.get(offset) {
        let name = match opcode {
            0x00 => Some("STOP"),
            0xf3 => Some("RETURN"),
            0xff => Some("SELFDESTRUCT"),
            _ => None,
        };
        if let Some(name) = name.filter(|_| is_reached) {
            let reason = "the constructor can end without returning the contract's code; \
                          to end it early, use the word `return`";
            return Err(AssemblyError::new(reason).at(offset, name));
        }
        match opcode {
            JUMPDEST => is_reached = true,
            JUMP | REVERT | INVALID => is_reached = false,
            PUSH1..=PUSH32 => {
                let end = offset + usize::from(opcode - PUSH1) + 1;
                if copier.is_some_and(|copier| (offset..=end).contains(&copier)) {
                    let reason = "the constructor ends inside this push, which would swallow the \
                                  instructions that return the contract's code";
                    return Err(AssemblyError::new(reason).at(offset, "PUSH"));
                }
                offset = end;
            }
            _ => {}
        }
        offset += 1;
    }
    Ok(())
}
