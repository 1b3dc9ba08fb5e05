//! From an assembly to a script of the `bitcoin` crate, within the limits of its kind.

use bitcoin::opcodes::all::*;
use bitcoin::script::Instruction;
use bitcoin::{Opcode, ScriptBuf};
use typed_stack::assembly::{Assembly, AssemblyError};

use crate::Bitcoin;

const MOST_BYTES: usize = 10_000;
const MOST_OPCODES: usize = 201;

mod sealed {
    pub trait Sealed {}
}

/// Converts code for [`Bitcoin`] to a [`ScriptBuf`]. Sealed.
pub trait ToScript: sealed::Sealed {
    /// A script for a bare output, P2SH or P2WSH.
    ///
    /// # Errors
    /// As `to_bytes`, and for more than 10,000 bytes, more than 201 opcodes, or `OP_CHECKSIGADD`.
    /// A multisig counts one opcode more for each key, whichever branch it is in.
    fn to_script(&self) -> Result<ScriptBuf, AssemblyError>;

    /// A script for a leaf of a Taproot tree, which has neither of those limits.
    ///
    /// # Errors
    /// As `to_bytes`, and for `OP_CHECKMULTISIG`.
    fn to_tapscript(&self) -> Result<ScriptBuf, AssemblyError>;
}

impl<In, Out> sealed::Sealed for Assembly<Bitcoin, In, Out> {}

impl<In, Out> ToScript for Assembly<Bitcoin, In, Out> {
    fn to_script(&self) -> Result<ScriptBuf, AssemblyError> {
        let script = ScriptBuf::from(self.to_bytes()?);
        if script.len() > MOST_BYTES {
            let reason = format!(
                "outside tapscript, a script has at most {MOST_BYTES} bytes, and this has {}",
                script.len()
            );
            return Err(AssemblyError::new(reason));
        }
        let mut count = 0;
        check(script, |opcode, number_before| {
            count += 1 + if is_multisig(opcode) { number_before } else { 0 };
            match opcode {
                OP_CHECKSIGADD => Some("only tapscript has this opcode".into()),
                _ => (count > MOST_OPCODES).then(|| {
                    format!("outside tapscript, a script has at most {MOST_OPCODES} opcodes")
                }),
            }
        })
    }

    fn to_tapscript(&self) -> Result<ScriptBuf, AssemblyError> {
        check(self.to_bytes()?.into(), |opcode, _| {
            is_multisig(opcode)
                .then(|| "tapscript has no multisig opcode; count with `OP_CHECKSIGADD`".into())
        })
    }
}

fn is_multisig(opcode: Opcode) -> bool {
    matches!(opcode, OP_CHECKMULTISIG | OP_CHECKMULTISIGVERIFY)
}

/// Shows `objection` each opcode that is no push, with the number that was pushed just before.
fn check(
    script: ScriptBuf,
    mut objection: impl FnMut(Opcode, usize) -> Option<String>,
) -> Result<ScriptBuf, AssemblyError> {
    let mut number = 0;
    for instruction in script.instruction_indices() {
        let (offset, instruction) = instruction
            .map_err(|error| AssemblyError::new(format!("an instruction is malformed: {error}")))?;
        if let Instruction::Op(opcode) = instruction
            && opcode.to_u8() > OP_PUSHNUM_16.to_u8()
            && let Some(reason) = objection(opcode, number)
        {
            return Err(AssemblyError::new(reason).at(offset, &opcode.to_string()));
        }
        number = instruction.script_num().and_then(|n| n.try_into().ok()).unwrap_or(0);
    }
    Ok(script)
}
