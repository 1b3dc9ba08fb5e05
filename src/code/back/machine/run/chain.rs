//! What a chain of handlers works on: the linked instructions, the frames, and how it ends.

use std::cell::Cell;

use super::budget::{Budget, Cost};
use crate::code::back::machine::instruction::NARROW;
use crate::code::bytecode::{Bits, Elements, MAX_CALLS};

/// An instruction, ready to run in a frame of type `F`.
pub struct Linked<F: Window + ?Sized> {
    pub handler: Handler<F>,
    pub to: F::Register,
    pub also: F::Register,
    pub a: F::Register,
    pub b: F::Register,
    pub c: F::Register,
    pub d: F::Register,
    pub cost: Cost,
    /// The target of a jump, the routine of a call, or the index of a service.
    pub immediate: u32,
    /// The array of an access, or how far above this frame that of a callee starts.
    pub extra: u32,
}

impl<F: Window + ?Sized> Linked<F> {
    /// The constant of a `Load`, whose lower half is in `immediate` and whose upper half is in `extra`.
    #[inline]
    pub fn constant(&self) -> u64 {
        u64::from(self.extra) << 32 | u64::from(self.immediate)
    }
}

/// What it takes to start a routine.
pub struct Entry<F: Window + ?Sized> {
    pub start: usize,
    pub reach: usize,
    /// Registers that are set on entry and never written.
    pub constants: Box<[(F::Register, u64)]>,
}

/// The function that runs one form of instruction, and then the rest of the chain. It returns how many
/// instructions are left in the code, counting the last that it ran.
pub type Handler<F> = fn(&[Linked<F>], &F, &mut Chain<'_, F>, Bits, Budget) -> (usize, Budget);

/// The part of a chain's state that is needed too seldom to be passed along in registers.
pub struct Chain<'a, F: Window + ?Sized> {
    pub code: &'a [Linked<F>],
    pub entries: &'a [Entry<F>],
    /// The frames of all calls under way. The current one starts at `base`.
    pub memory: &'a [Cell<u64>],
    pub base: usize,
    pub arrays: &'a mut [Elements],
    pub calls: usize,
    pub end: End,
}

/// Why a chain has returned.
#[derive(Clone, Copy)]
pub enum End {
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
    /// An array does not have this index.
    OutOfBounds(u64),
    Service,
}

pub trait Window: 'static {
    type Register: Copy + TryFrom<u32>;

    /// The frame at the start of `memory`, if there is room for one of `reach` registers.
    fn within(memory: &[Cell<u64>], reach: usize) -> Option<&Self>;

    fn at(&self, register: Self::Register) -> &Cell<u64>;
}

/// A frame whose registers are named by a byte. A byte cannot be out of its bounds, so nothing is checked.
pub type NarrowWindow = [Cell<u64>; NARROW];

pub type WideWindow = [Cell<u64>];

impl Window for NarrowWindow {
    type Register = u8;

    #[inline]
    fn within(memory: &[Cell<u64>], _: usize) -> Option<&Self> {
        memory.first_chunk()
    }

    #[inline]
    fn at(&self, register: u8) -> &Cell<u64> {
        &self[register as usize]
    }
}

impl Window for WideWindow {
    type Register = u32;

    #[inline]
    fn within(memory: &[Cell<u64>], reach: usize) -> Option<&Self> {
        (memory.len() >= reach).then_some(memory)
    }

    #[inline]
    fn at(&self, register: u32) -> &Cell<u64> {
        &self[register as usize]
    }
}

/// What the register under a callee's frame holds: where the caller's frame starts, and in the lower
/// half the instruction to go on with.
#[derive(Clone, Copy)]
pub struct Link(pub u64);

impl Link {
    #[inline]
    fn new(base: usize, next_instruction: usize) -> Self {
        Self((base as u64) << 32 | next_instruction as u64)
    }

    #[inline]
    pub fn base(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    pub fn next_instruction(self) -> usize {
        self.0 as u32 as usize
    }
}

impl<'a, F: Window + ?Sized> Chain<'a, F> {
    /// Starts a call, after which `left` instructions remain. Returns where it goes, and its frame.
    #[inline]
    pub fn enter(&mut self, call: &Linked<F>, left: usize) -> Option<(usize, &'a F)> {
        let entry = self.entries.get(call.immediate as usize).filter(|_| self.calls < MAX_CALLS)?;
        let base = self.base + call.extra as usize;
        let (link, above) = self.memory.get(base - 1..)?.split_first()?;
        let frame = F::within(above, entry.reach)?;
        link.set(Link::new(self.base, self.code.len() - left).0);
        (self.base, self.calls) = (base, self.calls + 1);
        entry.constants.iter().for_each(|&(register, bits)| frame.at(register).set(bits));
        Some((entry.start, frame))
    }

    /// Follows the link back. The main routine has none.
    #[inline]
    pub fn leave(&mut self) -> Option<(usize, &'a F)> {
        let link = Link(self.memory.get(self.base.wrapping_sub(1))?.get());
        (self.base, self.calls) = (link.base(), self.calls - 1);
        Some((link.next_instruction(), F::within(self.memory.get(self.base..)?, 0)?))
    }
}
