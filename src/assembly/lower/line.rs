//! What lowering makes.

use crate::assembly::Instruction;

/// A place in the code, whose offset is not known yet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

#[derive(Clone)]
pub enum Action {
    Plain(Instruction),
    /// Bytes that never run. They merge with nothing, and `routines` puts them after the code.
    Data(Instruction),
    /// Keeps the instructions before and after it from merging.
    Fence,
    Jump(Label),
    JumpUnless(Label),
    JumpIfDone(Label),
    PushOffset(Label),
    Landing(Label),
    /// A jump into a subroutine. The line's depth is what lies under its inputs. `routines` resolves it.
    Enter(Label),
    /// Pops a `bool`, and fails if it is false, by this instruction or by a jump. The same resolves it.
    Check(Option<Instruction>),
}

impl Action {
    pub fn target(&self) -> Option<Label> {
        match *self {
            Self::Jump(label)
            | Self::JumpUnless(label)
            | Self::JumpIfDone(label)
            | Self::PushOffset(label) => Some(label),
            _ => None,
        }
    }

    pub fn is_data(&self) -> bool {
        matches!(self, Self::Data(_))
    }

    pub fn landing(&self) -> Option<Label> {
        if let Self::Landing(label) = self { Some(*label) } else { None }
    }
}

/// An action, with the stack after it.
#[derive(Clone)]
pub struct Line {
    pub action: Action,
    pub depth: usize,
    /// Only for a listing. The pointer is thin, since there may be millions of lines.
    #[allow(clippy::box_collection)]
    pub picture: Option<Box<String>>,
}
