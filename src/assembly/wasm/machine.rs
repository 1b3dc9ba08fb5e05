//! The machine `Wasm`, and what its code can be turned into.

use std::fmt;

use wasm_encoder::{ConstExpr, Encode, Function};

use super::items::{read_kinds, slots_of};
use super::{Links, Owner, Part, Signature, Step, Value, Values};
use crate::assembly::code::Results;
use crate::assembly::item::{Item, Rope};
use crate::assembly::layout::Layout;
use crate::assembly::value::Kind;
use crate::assembly::{
    Assembly, AssemblyError, AssemblyErrorKind, Has, HeldValues, Instruction, Machine, Primitive,
};
use crate::seal::Seal;
use crate::word;

/// WebAssembly, for [`assemble`](crate::Program::assemble).
#[derive(Clone, Copy, Debug)]
pub struct Wasm;

impl Machine for Wasm {
    const IS_WASM: bool = true;

    /// Shuffles and branches become locals and blocks, so no primitive is asked for.
    fn spell(_: Primitive) -> Option<Instruction> {
        None
    }
}

crate::assembly::words! { Wasm:
    If; While; Break; Continue; Return; Checked;
    Times(i32); Times(u32); Times(i64); Times(u64);
    Fail = encode(&wasm_encoder::Instruction::Unreachable);
}

impl Has<word::Assert, bool> for Wasm {
    const STEP: Option<Step> = Some(Step::Assert);
}

/// An instruction of wasm-encoder, to declare with `instructions!`.
pub fn encode(instruction: &wasm_encoder::Instruction<'_>) -> Instruction {
    let mut bytes = Vec::new();
    instruction.encode(&mut bytes);
    Instruction::new(format!("{instruction:?}"), bytes)
}

/// The value, as that which a global starts with.
pub fn constant_of(value: impl Value) -> ConstExpr {
    ConstExpr::extended([value.constant(Seal)])
}

/// One step. The caller vouches for the signature.
#[inline]
pub const fn of_step<In: Values, Out>(step: Step) -> Assembly<Wasm, In, Out> {
    Assembly::of_step(step, <In as HeldValues<Wasm>>::kinds)
}

/// The same code with another signature, for which the caller vouches.
pub fn retyped<In: Values, Out, A, B>(code: &Assembly<Wasm, A, B>) -> Assembly<Wasm, In, Out> {
    code.with_signature(<In as HeldValues<Wasm>>::kinds)
}

/// Code that is put together without its types.
#[derive(Default)]
pub struct Pieces(Rope);

impl Pieces {
    /// Adds a step.
    #[must_use]
    pub fn step(mut self, step: Step) -> Self {
        self.0.push(Item::Step(step));
        self
    }

    /// Adds code.
    #[must_use]
    pub fn code<In, Out>(mut self, code: &Assembly<Wasm, In, Out>) -> Self {
        code.splice_into(&mut self.0);
        self
    }

    /// The caller vouches for the signature.
    pub fn finish<In: Values, Out>(self) -> Assembly<Wasm, In, Out> {
        Assembly::of(self.0, <In as HeldValues<Wasm>>::kinds, Layout::V1)
    }
}

impl<In: HeldValues<Wasm>, Out: Results<Wasm>> Assembly<Wasm, In, Out> {
    /// The body of a function whose parameters are `In` and whose results are `Out`, for a module
    /// that you encode yourself. The README of typed-stack-wasm has an example.
    ///
    /// # Errors
    /// If the code has a handle from a `Module` or an exit without its block, or passes a limit.
    pub fn to_function(&self) -> Result<Function, AssemblyError> {
        let outputs = slots_of(&Out::kinds().unwrap_or_default())?;
        let outputs: Vec<_> = outputs.iter().map(|slot| slot.ty).collect();
        Ok(read_kinds(&self.rope(), &(self.inputs)(Seal), Some(&outputs), &mut ByIndex)?.0)
    }
}

/// The links of a module that the user encodes.
struct ByIndex;

impl Links for ByIndex {
    fn index(&mut self, part: Part) -> Result<u32, AssemblyError> {
        if part.owner == Owner::USER {
            return Ok(part.number);
        }
        let noun = part.space.noun();
        let reason =
            format!("a {noun} of a `Module` has no index outside it: declare one with `at`");
        Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::Misplaced))
    }

    fn callee(&mut self, function: Part, _: bool) -> Result<u32, AssemblyError> {
        self.index(function)
    }

    fn type_index(&mut self, _: &Signature, given: Option<u32>) -> Result<u32, AssemblyError> {
        let reason = "outside a `Module`, a call through a table needs the index of its type";
        given.ok_or_else(|| AssemblyError::new(reason).of_kind(AssemblyErrorKind::Misplaced))
    }
}

/// Links that take any part, for code that is only looked at.
struct Unlinked;

impl Links for Unlinked {
    fn index(&mut self, part: Part) -> Result<u32, AssemblyError> {
        Ok(part.number)
    }

    fn callee(&mut self, function: Part, _: bool) -> Result<u32, AssemblyError> {
        Ok(function.number)
    }

    fn type_index(&mut self, _: &Signature, given: Option<u32>) -> Result<u32, AssemblyError> {
        Ok(given.unwrap_or(0))
    }
}

pub fn peak_depth(rope: &Rope, inputs: &[Kind]) -> usize {
    read_kinds(rope, inputs, None, &mut Unlinked).map_or(usize::MAX, |lowered| lowered.1)
}

/// Writes the bytes of the function, sixteen to a row.
pub fn write_listing(rope: &Rope, inputs: &[Kind], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let bytes = match read_kinds(rope, inputs, None, &mut Unlinked) {
        Ok((function, _)) => function.into_raw_body(),
        Err(error) => return write!(f, "\nerror: {error}"),
    };
    for (row, bytes) in bytes.chunks(16).enumerate() {
        write!(f, "\n{:4} ", row * 16)?;
        bytes.iter().try_for_each(|byte| write!(f, " {byte:02x}"))?;
    }
    Ok(())
}
