//! From an assembly to a script of the `bitcoin` crate, within the limits of its kind.

use bitcoin::opcodes::all::*;
use bitcoin::opcodes::{Class, ClassifyContext};
use bitcoin::script::Instruction;
use bitcoin::{Opcode, ScriptBuf};
use typed_stack::assembly::{Assembly, AssemblyError, AssemblyErrorKind};

use crate::Bitcoin;
use crate::literals::Literals;
use crate::machine::{MOST_PUSHED, too_long_to_push};

const MOST_BYTES: usize = 10_000;
const MOST_OPCODES: usize = 201;

mod sealed {
    pub trait Sealed {}
}

/// Converts code for [`Bitcoin`] to a [`ScriptBuf`]. Sealed.
///
/// Each kind of script refuses what would not mean there what it says:
/// - a literal key of the other kind, if it can reach an opcode that checks a signature;
/// - a literal for `OP_CSV` with the disable bit, or with any other bit that the opcode ignores;
/// - a threshold of 0 for a multisig opcode;
/// - the same for a count by `OP_CHECKSIGADD`: a comparison such as `0 >=` that no signature can change, or
///   a `0 ==` or an `OP_WITHIN` from 0 that is asserted or is the script's result;
/// - an opcode that is disabled or unassigned, or that tapscript reads as `OP_SUCCESS`.
///
/// A value whose place is computed is taken to be any literal that could be there. After `at`, that is
/// any element of the table. After `at_unchecked`, or an opcode of unknown effect, it is any on the
/// stack, unless the script has bounded the index with `OP_WITHIN`, or with `min` and `max`.
///
/// ```
/// use typed_stack::assembly::{Instruction, instructions};
/// use typed_stack::program;
/// use typed_stack_bitcoin::bitcoin::opcodes::all::OP_MUL;
/// use typed_stack_bitcoin::{Bitcoin, ToScript};
///
/// instructions! { Bitcoin: const MUL ( i32, i32 -- i32 ) = Instruction::new("OP_MUL", [0x95]); }
///
/// let code = program! { ( i32 -- bool ) dup #MUL 49 == }.assemble::<Bitcoin>();
/// assert!(code.to_tapscript().is_err());
/// assert!(code.to_tapscript_allowing(&[OP_MUL]).is_ok());
/// ```
pub trait ToScript: sealed::Sealed {
    /// A script for a bare output, P2SH or P2WSH. Its keys have 33 or 65 bytes.
    ///
    /// # Errors
    /// As `to_bytes` and as above, and for more than 10,000 bytes, more than 201 opcodes, or
    /// `OP_CHECKSIGADD`. A multisig counts one opcode more for each key, whichever branch it is in.
    fn to_script(&self) -> Result<ScriptBuf, AssemblyError> {
        self.to_script_allowing(&[])
    }

    /// A script for a leaf of a Taproot tree, which has neither of those limits. Its keys have 32 bytes.
    ///
    /// # Errors
    /// As `to_bytes` and as above, and for `OP_CHECKMULTISIG`.
    fn to_tapscript(&self) -> Result<ScriptBuf, AssemblyError> {
        self.to_tapscript_allowing(&[])
    }

    /// Makes the script as [`to_script`](Self::to_script) does, but lets these opcodes through.
    ///
    /// # Errors
    /// Those of [`to_script`](Self::to_script), except that these opcodes cause none.
    fn to_script_allowing(&self, opcodes: &[Opcode]) -> Result<ScriptBuf, AssemblyError>;

    /// Makes the script as [`to_tapscript`](Self::to_tapscript) does, but lets these opcodes through.
    ///
    /// # Errors
    /// Those of [`to_tapscript`](Self::to_tapscript), except that these opcodes cause none.
    fn to_tapscript_allowing(&self, opcodes: &[Opcode]) -> Result<ScriptBuf, AssemblyError>;
}

impl<In, Out> sealed::Sealed for Assembly<Bitcoin, In, Out> {}

impl<In, Out> ToScript for Assembly<Bitcoin, In, Out> {
    fn to_script_allowing(&self, opcodes: &[Opcode]) -> Result<ScriptBuf, AssemblyError> {
        let script = ScriptBuf::from(self.to_bytes()?);
        if script.len() > MOST_BYTES {
            let length = script.len();
            return Err(too_large(format!("{MOST_BYTES} bytes, and this has {length}")));
        }
        check(script, ClassifyContext::Legacy, opcodes)
    }

    fn to_tapscript_allowing(&self, opcodes: &[Opcode]) -> Result<ScriptBuf, AssemblyError> {
        check(self.to_bytes()?.into(), ClassifyContext::TapScript, opcodes)
    }
}

fn too_large(limit: String) -> AssemblyError {
    AssemblyError::new(format!("outside tapscript, a script has at most {limit}"))
        .of_kind(AssemblyErrorKind::TooLarge)
}

fn is_multisig(opcode: Opcode) -> bool {
    matches!(opcode, OP_CHECKMULTISIG | OP_CHECKMULTISIGVERIFY)
}

fn objection(opcode: Opcode, context: ClassifyContext) -> Option<&'static str> {
    Some(match (opcode.classify(context), opcode) {
        (Class::SuccessOp, _) => {
            "in tapscript this opcode is an `OP_SUCCESS`, which lets anyone spend; if you mean it, use `to_tapscript_allowing`"
        }
        (Class::ReturnOp, OP_RETURN) => return None,
        (Class::ReturnOp, OP_CHECKSIGADD) => "only tapscript has this opcode",
        (Class::ReturnOp, _) if is_multisig(opcode) => {
            "tapscript has no multisig opcode; count with `OP_CHECKSIGADD`"
        }
        (Class::IllegalOp | Class::ReturnOp, _) => {
            "this opcode is disabled or unassigned, and fails the script; if you mean it, use `to_script_allowing` or `to_tapscript_allowing`"
        }
        _ => return None,
    })
}

fn check(
    script: ScriptBuf,
    context: ClassifyContext,
    allowed: &[Opcode],
) -> Result<ScriptBuf, AssemblyError> {
    let (mut literals, mut opcodes) = (Literals::new(context), 0);
    for instruction in script.instruction_indices() {
        let (offset, instruction) = instruction
            .map_err(|error| AssemblyError::new(format!("an instruction is malformed: {error}")))?;
        let opcode = match instruction {
            Instruction::Op(opcode) => opcode,
            Instruction::PushBytes(bytes) if bytes.len() > MOST_PUSHED => {
                return Err(AssemblyError::new(too_long_to_push(bytes.len())).at(offset, "push"));
            }
            Instruction::PushBytes(bytes) => {
                literals.push(offset, bytes.as_bytes());
                continue;
            }
        };
        let blame = |error: AssemblyError| error.at(offset, &opcode.to_string());
        if let Some(reason) = objection(opcode, context).filter(|_| !allowed.contains(&opcode)) {
            return Err(blame(AssemblyError::new(reason)));
        }
        if context == ClassifyContext::Legacy && opcode.to_u8() > OP_PUSHNUM_16.to_u8() {
            opcodes += 1 + if is_multisig(opcode) { literals.most_keys() } else { 0 };
            if opcodes > MOST_OPCODES {
                return Err(blame(too_large(format!("{MOST_OPCODES} opcodes"))));
            }
        }
        literals.run(offset, opcode).map_err(|reason| blame(AssemblyError::new(reason)))?;
    }
    literals.finish().map_err(AssemblyError::new)?;
    Ok(script)
}
