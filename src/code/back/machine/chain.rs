//! What a chain of handlers works on: the linked instructions, the frames, and how it ends.

use std::cell::Cell;

use super::budget::{Budget, Cost};
use super::handler::handlers;
use super::instruction::Register;
use crate::code::bytecode::{Bits, MAX_CALLS};

/// Flags that say that `a` or `c` is the result that was computed last. That one is still in a
/// register of the processor, where it can be had sooner than from the frame.
pub(super) const A_IS_LATEST: usize = 1;
pub(super) const C_IS_LATEST: usize = 2;

/// An instruction, ready to run in a frame of type `F`.
pub(super) struct Linked<F: Frame + ?Sized> {
    pub handler: Handler<F>,
    pub to: F::Register,
    pub also: F::Register,
    pub a: F::Register,
    pub b: F::Register,
    pub c: F::Register,
    pub d: F::Register,

    pub cost: Cost,
    /// The target of a jump, the constant of a load, or the index of a service. For a call, the
    /// routine, and in the upper half how far above this frame its own starts.
    pub immediate: u64,
}

/// What it takes to start a routine.
pub(super) struct Entry<F: Frame + ?Sized> {
    pub start: usize,
    pub reach: usize,
    /// Registers that are set on entry and never written.
    pub constants: Box<[(F::Register, u64)]>,
}

/// It returns how many instructions are left, counting the last that it ran.
pub(super) type Handler<F> =
    fn(&[Linked<F>], &F, &mut Chain<'_, F>, Bits, Budget) -> (usize, Budget);

/// The part of a chain's state that is needed too seldom to be passed along in registers.
pub(super) struct Chain<'a, F: Frame + ?Sized> {
    pub code: &'a [Linked<F>],
    pub entries: &'a [Entry<F>],
    /// The frames of all calls under way. The current one starts at `base`.
    pub memory: &'a [Cell<u64>],
    pub base: usize,
    pub calls: usize,
    pub end: End,
}

/// Why a chain has returned.
#[derive(Clone, Copy)]
pub(super) enum End {
    Halted,
    /// The instruction has done all but its jump, and has paid for that too.
    OverBudget {
        target: usize,
        latest: u64,
        stack_address: usize,
    },
    /// An operation had no result, and this was its second operand.
    Arithmetic(u64),
    /// A call has not been made, since the memory is too small or too many are under way.
    NoRoom,
    Service,
}

pub(super) trait Frame: 'static {
    type Register: Copy + TryFrom<Register>;

    /// Whether it has handlers for the forms that `pairs` makes of two instructions.
    const HAS_PAIRS: bool;

    /// By the index of the form, and then by the flags.
    const HANDLERS: &[[Handler<Self>; 4]];

    /// The frame at the start of `memory`, if there is room for one of `reach` registers.
    fn within(memory: &[Cell<u64>], reach: usize) -> Option<&Self>;

    fn at(&self, register: Self::Register) -> &Cell<u64>;
}

pub(super) const NARROW: usize = 256;

/// A byte cannot be out of its bounds, so nothing is checked.
pub(super) type NarrowFrame = [Cell<u64>; NARROW];

pub(super) type WideFrame = [Cell<u64>];

impl Frame for NarrowFrame {
    type Register = u8;

    const HAS_PAIRS: bool = true;

    const HANDLERS: &[[Handler<Self>; 4]] = handlers!(0, 1, 2, 3);

    #[inline]
    fn within(memory: &[Cell<u64>], _: usize) -> Option<&Self> {
        memory.first_chunk()
    }

    #[inline]
    fn at(&self, register: u8) -> &Cell<u64> {
        &self[register as usize]
    }
}

impl Frame for WideFrame {
    type Register = Register;

    const HAS_PAIRS: bool = false;

    /// Every result is in the frame too, so the flags can be ignored. That saves build time.
    const HANDLERS: &[[Handler<Self>; 4]] = handlers!(0, 0, 0, 0);

    #[inline]
    fn within(memory: &[Cell<u64>], reach: usize) -> Option<&Self> {
        (memory.len() >= reach).then_some(memory)
    }

    #[inline]
    fn at(&self, register: Register) -> &Cell<u64> {
        &self[register as usize]
    }
}

impl<'a, F: Frame + ?Sized> Chain<'a, F> {
    /// Starts a call, after which `left` instructions remain. Returns where it goes, and its frame.
    #[inline]
    pub fn enter(&mut self, call: u64, left: usize) -> Option<(usize, &'a F)> {
        let entry = self.entries.get(call as u32 as usize).filter(|_| self.calls < MAX_CALLS)?;
        let base = self.base + (call >> 32) as usize;
        let (link, above) = self.memory.get(base - 1..)?.split_first()?;
        let frame = F::within(above, entry.reach)?;
        link.set((self.base as u64) << 32 | (self.code.len() - left) as u64);
        (self.base, self.calls) = (base, self.calls + 1);
        entry.constants.iter().for_each(|&(register, bits)| frame.at(register).set(bits));
        Some((entry.start, frame))
    }

    #[inline]
    pub fn leave(&mut self) -> Option<(usize, &'a F)> {
        let link = self.memory.get(self.base.wrapping_sub(1))?.get();
        (self.base, self.calls) = ((link >> 32) as usize, self.calls - 1);
        Some((link as u32 as usize, F::within(self.memory.get(self.base..)?, 0)?))
    }
}
