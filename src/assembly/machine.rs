//! What a machine says about itself.

use super::Instruction;

/// A stack machine that programs can be assembled for.
///
/// This trait has its shuffles and its control flow. Its types are [`Held`](super::Held), its
/// built-in words are listed in [`words!`](super::words!), and its other instructions in
/// [`instructions!`](super::instructions!).
///
/// ```
/// use typed_stack::assembly::{Held, Instruction, Machine, Primitive};
///
/// struct Toy;
///
/// impl Machine for Toy {
///     fn spell(primitive: Primitive) -> Option<Instruction> {
///         match primitive {
///             Primitive::Copy(place) => Some(Instruction::new("copy", [1, place.try_into().ok()?])),
///             Primitive::Roll(place) => Some(Instruction::new("roll", [2, place.try_into().ok()?])),
///             Primitive::Drop => Some(Instruction::new("drop", [3])),
///             _ => None,
///         }
///     }
/// }
///
/// impl Held<Toy> for u8 {}
///
/// let code = typed_stack::program! { ( u8, u8 -- u8, u8, u8 ) over }.assemble::<Toy>();
/// assert_eq!(code.to_bytes(), Ok(vec![1, 1]));
/// ```
pub trait Machine: Sized {
    /// The most slots that its stack holds, counting those that are set aside.
    const MOST_SLOTS: usize = usize::MAX;

    /// The most bytes that its code may have.
    const MOST_BYTES: usize = usize::MAX;

    /// Whether its code is a function of WebAssembly, which has a lowering of its own.
    #[cfg(feature = "wasm-machine")]
    #[doc(hidden)]
    const IS_WASM: bool = false;

    /// The instruction for a primitive, or `None` if the machine lacks it.
    ///
    /// Code that needs a missing one gets an error from [`to_bytes`](super::Assembly::to_bytes).
    fn spell(primitive: Primitive) -> Option<Instruction>;

    /// The instruction for a primitive that has an offset in it, where that instruction itself starts
    /// at the offset that is given. A machine whose jumps are relative spells them here.
    ///
    /// ```
    /// use typed_stack::assembly::*;
    ///
    /// struct Toy;
    /// impl Machine for Toy {
    ///     fn spell(primitive: Primitive) -> Option<Instruction> {
    ///         (primitive == Primitive::Landing).then(|| Instruction::new("here", []))
    ///     }
    ///
    ///     fn spell_jump(primitive: Primitive, from: usize) -> Option<Instruction> {
    ///         let (opcode, to) = match primitive {
    ///             Primitive::Jump(to) => (1, to),
    ///             Primitive::JumpUnless(to) => (2, to),
    ///             _ => return None,
    ///         };
    ///         let distance = i8::try_from(to as isize - from as isize).ok()?;
    ///         Some(Instruction::new(format!("jump {distance:+}"), [opcode, distance as u8]))
    ///     }
    /// }
    /// words! { Toy: While; }
    ///
    /// let wait = Assembly::<Toy>::instruction(Instruction::new("wait", [7]));
    /// let code = typed_stack::program! { #wait loop { #wait } }.assemble::<Toy>();
    /// assert_eq!(code.to_bytes(), Ok(vec![7, 7, 1, -1_i8 as u8]));
    /// ```
    #[must_use]
    fn spell_jump(primitive: Primitive, _from: usize) -> Option<Instruction> {
        Self::spell(primitive)
    }

    /// An instruction for `Copy`, `Roll`, `Exchange` or `Drop` that suits the types of these slots.
    /// With `None`, that of [`spell`](Self::spell) is used, which also says how far shuffles reach.
    ///
    /// ```
    /// use typed_stack::assembly::*;
    ///
    /// struct Toy;
    /// impl Machine for Toy {
    ///     fn spell(primitive: Primitive) -> Option<Instruction> {
    ///         (primitive == Primitive::Drop).then(|| Instruction::new("drop", [1]))
    ///     }
    ///
    ///     fn spell_shuffle(primitive: Primitive, slots: Slots<'_>) -> Option<Instruction> {
    ///         let frees = primitive == Primitive::Drop && slots.label(0)? == "String";
    ///         frees.then(|| Instruction::new("free", [2]))
    ///     }
    /// }
    /// impl Held<Toy> for u8 {}
    /// impl Held<Toy> for String {}
    ///
    /// let code = typed_stack::program! { ( u8, String -- ) drop drop }.assemble::<Toy>();
    /// assert_eq!(code.to_bytes(), Ok(vec![2, 1]));
    /// ```
    #[must_use]
    fn spell_shuffle(_primitive: Primitive, _slots: Slots<'_>) -> Option<Instruction> {
        None
    }

    /// One instruction that does the work of two neighbours, if there is a shorter one.
    ///
    /// ```
    /// use typed_stack::assembly::*;
    ///
    /// struct Toy;
    /// impl Machine for Toy {
    ///     fn spell(primitive: Primitive) -> Option<Instruction> {
    ///         (primitive == Primitive::Drop).then(|| Instruction::new("drop", [1]))
    ///     }
    ///
    ///     fn merge(first: &Instruction, second: &Instruction) -> Option<Instruction> {
    ///         ([first.text(), second.text()] == ["drop"; 2]).then(|| Instruction::new("2drop", [2]))
    ///     }
    /// }
    /// impl Held<Toy> for u8 {}
    ///
    /// let code = typed_stack::program! { ( u8, u8 -- ) drop drop }.assemble::<Toy>();
    /// assert_eq!(code.to_bytes(), Ok(vec![2]));
    /// ```
    #[must_use]
    fn merge(_first: &Instruction, _second: &Instruction) -> Option<Instruction> {
        None
    }
}

/// The machine's stack before a shuffle.
#[derive(Clone, Copy)]
pub struct Slots<'a>(pub(super) &'a dyn Fn(usize) -> Option<String>);

impl Slots<'_> {
    /// The [label](super::Held::label) of the slot at a place, which by default is its type. All the
    /// places that the shuffle touches have one.
    #[must_use]
    pub fn label(&self, place: usize) -> Option<String> {
        self.0(place)
    }
}

impl std::fmt::Debug for Slots<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries((0..).map_while(|place| self.label(place))).finish()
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
    /// Fails unless the index on top is at least 0 and below this length. It leaves the index.
    CheckIndex(usize),
    /// Pops an index, and pushes a copy of the slot that is that many above the one at this place.
    /// The place is counted once the index is gone.
    CopyAbove(usize),
    /// Pops an index, and pushes a copy of the slot that is that many below the one at this place.
    /// A machine spells it if it is shorter than `CopyAbove`, and only layouts after the first use it.
    CopyBelow(usize),
    /// Pushes this offset, for a subroutine to return to.
    PushOffset(usize),
    /// Pops an offset, and goes on there.
    JumpToTop,
    /// Fails. With it, all `assert`s can jump to one place, and `checked` can fail.
    Fail,
    /// Ends the run, as getting to the end of the code does. With it, data can lie after such code.
    Stop,
}

/// A machine that has the built-in word `W` for operands of the types `A` and `B`.
///
/// [`words!`](super::words!) writes the impls. `A` or `B` is `()` where a word has no such operand.
pub trait Has<W, A = (), B = ()>: Machine {
    /// What WebAssembly has in place of an instruction.
    #[cfg(feature = "wasm-machine")]
    #[doc(hidden)]
    const STEP: Option<super::wasm::Step> = None;

    /// Its instruction. A word of control flow has none, since [`Machine::spell`] has its parts.
    fn instruction() -> Instruction {
        Instruction::refused("?", "the machine lists this word without an instruction")
    }
}
