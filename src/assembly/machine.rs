//! What a machine says about itself.

use super::Instruction;

/// A stack machine that programs can be assembled for.
///
/// This trait has its shuffles and its control flow. Its types are [`Held`](super::Held), its
/// built-in words are listed in [`words!`](super::words!), and its other instructions in
/// [`instructions!`](super::instructions!).
pub trait Machine: Sized {
    /// The most slots that its stack holds, counting those that are set aside.
    const MOST_SLOTS: usize = usize::MAX;

    /// The most bytes that its code may have.
    const MOST_BYTES: usize = usize::MAX;

    /// The instruction for a primitive, or `None` if the machine lacks it.
    ///
    /// Code that needs a missing one gets an error from [`to_bytes`](super::Assembly::to_bytes).
    fn spell(primitive: Primitive) -> Option<Instruction>;

    /// One instruction that does the work of two neighbours, if there is a shorter one.
    #[must_use]
    fn merge(_first: &Instruction, _second: &Instruction) -> Option<Instruction> {
        None
    }
}

/// What the assembler asks a [`Machine`] to spell. Places count slots from 0 at the top.
///
/// A machine needs `Copy`, `Drop`, and either `Roll` or `Exchange`. For branches it needs either
/// `If`, `Else` and `EndIf`, or the jumps. Without jumps, `times` is unrolled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Primitive {
    /// Pushes a copy of the slot at this place.
    Copy(usize),
    /// Moves the slot at this place, which is not 0, to the top.
    Roll(usize),
    /// Exchanges the top with the slot at this place, which is not 0.
    Exchange(usize),
    /// Pops a slot.
    Drop,
    /// Moves the top to a second stack. If the machine has one, `dip` uses it.
    SetAside,
    /// Moves the top of the second stack back.
    TakeBack,
    /// Pops a `bool`, and skips to the matching `Else` if it is false.
    If,
    /// Starts the other branch.
    Else,
    /// Ends both branches.
    EndIf,
    /// Marks the target of a jump. It may have no bytes.
    Landing,
    /// Goes on at this offset, in bytes from the start of the code.
    Jump(usize),
    /// Pops a `bool`, and jumps if it is false.
    JumpUnless(usize),
    /// Pops the count of a `times`, and jumps if it is below 1.
    JumpIfDone(usize),
    /// Takes 1 from the count on top.
    CountDown,
}

/// A machine that has the built-in word `W` for operands of the types `A` and `B`.
///
/// [`words!`](super::words!) writes the impls. `A` or `B` is `()` where a word has no such operand.
pub trait Has<W, A = (), B = ()>: Machine {
    /// Its instruction. A word of control flow has none, since [`Machine::spell`] has its parts.
    fn instruction() -> Instruction {
        Instruction::refused("?", "the machine lists this word without an instruction")
    }
}
