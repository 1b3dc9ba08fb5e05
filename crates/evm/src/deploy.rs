//! The code that creates a contract.

use alloy_primitives::U256;
use typed_stack::Stack;
use typed_stack::assembly::{Assembly, AssemblyError, AssemblyErrorKind, Instruction};

use crate::Evm;
use crate::machine::{joined, push};

/// EIP-3860.
const MOST_INIT_BYTES: usize = 49_152;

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
/// the byte `0xef`, which the chain refuses.
pub fn init_code<Out>(
    constructor: &Assembly<Evm, Stack![], Stack![]>,
    runtime: &Assembly<Evm, Stack![], Out>,
) -> Result<Vec<u8>, AssemblyError> {
    let (constructor, runtime) =
        (constructor.to_bytes_within(MOST_INIT_BYTES)?, runtime.to_bytes()?);
    if runtime.first() == Some(&0xef) {
        return Err(AssemblyError::new("the code of a contract cannot start with the byte 0xef"));
    }
    // The copier's own length depends on where the runtime starts, and settles after a round or two.
    let copier = |start: usize| {
        let (size, start) = (push(U256::from(runtime.len())), push(U256::from(start)));
        joined(&[
            size,
            Instruction::new("DUP1", [0x80]),
            start,
            Instruction::new("PUSH0 CODECOPY PUSH0 RETURN", [0x5f, 0x39, 0x5f, 0xf3]),
        ])
    };
    let mut start = 0;
    while start != constructor.len() + copier(start).bytes().len() {
        start = constructor.len() + copier(start).bytes().len();
    }
    let code = [&constructor, copier(start).bytes(), &runtime].concat();
    if code.len() > MOST_INIT_BYTES {
        let reason =
            format!("init code has at most {MOST_INIT_BYTES} bytes, and this has {}", code.len());
        return Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::TooLarge));
    }
    Ok(code)
}
