//! The machine that the passes are working for.

use std::fmt;

use super::AssemblyErrorKind::{OutOfReach, Unsupported};
use super::{AssemblyError, Instruction, Machine, Primitive, Slots};
use crate::newer_std::written_by;
use crate::shape::write_type_name;

/// A machine as a value, so that the assembler is compiled once for all of them.
#[derive(Clone, Copy)]
pub struct Target {
    name: fn(&mut fmt::Formatter<'_>) -> fmt::Result,
    spell: fn(Primitive) -> Option<Instruction>,
    spell_jump: fn(Primitive, usize) -> Option<Instruction>,
    pub spell_shuffle: fn(Primitive, Slots<'_>) -> Option<Instruction>,
    pub merge: fn(&Instruction, &Instruction) -> Option<Instruction>,
    pub most_slots: usize,
    pub most_bytes: usize,
}

impl Target {
    pub fn of<M: Machine>() -> Self {
        let (most_slots, most_bytes) = (M::MOST_SLOTS, M::MOST_BYTES);
        Self {
            name: write_type_name::<M>,
            spell: M::spell,
            spell_jump: M::spell_jump,
            spell_shuffle: M::spell_shuffle,
            merge: M::merge,
            most_slots,
            most_bytes,
        }
    }

    pub fn has(&self, primitive: Primitive) -> bool {
        (self.spell)(primitive).is_some()
    }

    pub fn has_jumps(&self) -> bool {
        (self.spell_jump)(Primitive::Jump(0), 0).is_some()
    }

    /// Its instruction, or one that says why there is none.
    pub fn spell(&self, primitive: Primitive) -> Instruction {
        self.or_refusal(primitive, (self.spell)(primitive))
    }

    /// The instruction for a primitive that has an offset in it, and that starts at `from`.
    pub fn spell_jump(&self, primitive: Primitive, from: usize) -> Instruction {
        self.or_refusal(primitive, (self.spell_jump)(primitive, from))
    }

    fn or_refusal(&self, primitive: Primitive, spelled: Option<Instruction>) -> Instruction {
        spelled.unwrap_or_else(|| {
            let (kind, lack) = match primitive {
                Primitive::Copy(place) | Primitive::Roll(place) | Primitive::Exchange(place) => {
                    (OutOfReach, format!("cannot reach the slot {place} places below the top"))
                }
                Primitive::Landing | Primitive::Jump(_) if !self.has_jumps() => (
                    Unsupported,
                    "has no jumps, so the count of `times` must be a literal just before it".into(),
                ),
                Primitive::Jump(_) | Primitive::JumpUnless(_) | Primitive::JumpIfDone(_)
                    if self.has_jumps() =>
                {
                    (OutOfReach, "cannot make this jump".into())
                }
                Primitive::CheckIndex(_) | Primitive::CopyAbove(_) => {
                    (Unsupported, "cannot look up an index that is not a literal".into())
                }
                _ => (Unsupported, "has no instruction for this".into()),
            };
            let error = AssemblyError::new(format!("{self} {lack}")).of_kind(kind);
            Instruction::failing_with(format!("{primitive:?}"), error)
        })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the machine `{}`", written_by(self.name))
    }
}
