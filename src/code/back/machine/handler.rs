//! Threaded dispatch. It checks no types and no depths.
//!
//! Each form has a handler that ends by calling the handler of the next instruction. An optimized
//! build makes those calls jumps. Rust does not promise that, so a chain of calls has a [`Budget`].

use std::cell::Cell;
use std::hint::{black_box, cold_path, select_unpredictable};
use std::ptr;

use seq_macro::seq;

use super::budget::{Budget, Cost};
use super::instruction::{FORMS, Form, Register};
use crate::code::bytecode::{Alu, Bits, MAX_CALLS};

/// Flags that say that `a` or `c` is the result that was computed last. That one is still in a
/// register of the processor, where it can be had sooner than from the frame.
pub(super) const A_IS_LATEST: usize = 1;
pub(super) const C_IS_LATEST: usize = 2;

/// An instruction, ready to run in a frame of type `F`.
pub(super) struct Linked<F: Frame + ?Sized> {
    pub handler: Handler<F>,
    pub registers: [F::Register; 6],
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

/// One index for all the `Halt`s that pad the forms, so that they share a handler.
const fn canonical(index: usize) -> usize {
    if matches!(FORMS[index], Form::Halt) { FORMS.len() - 1 } else { index }
}

/// Those of the flags that matter to a form, so that equal handlers are compiled once.
const fn relevant(index: usize, flags: usize) -> usize {
    use Form::*;
    match FORMS[index] {
        Two(..) | Three(..) | Both(..) | Select(_) | OneThenBranch(..) => flags,
        One(_) | OneThenCountDown(_) => flags & A_IS_LATEST,
        _ => 0,
    }
}

impl Frame for NarrowFrame {
    type Register = u8;

    const HANDLERS: &[[Handler<Self>; 4]] = &seq!(N in 0..512 {
        [#(seq!(FLAGS in 0..4 { [#(handler::<Self, { canonical(N) }, { relevant(N, FLAGS) }>,)*] }),)*]
    });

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

    /// Every result is in the frame too, so the flags can be ignored. That saves build time.
    const HANDLERS: &[[Handler<Self>; 4]] =
        &seq!(N in 0..512 { [#([handler::<Self, { canonical(N) }, 0>; 4],)*] });

    #[inline]
    fn within(memory: &[Cell<u64>], reach: usize) -> Option<&Self> {
        (memory.len() >= reach).then_some(memory)
    }

    #[inline]
    fn at(&self, register: Register) -> &Cell<u64> {
        &self[register as usize]
    }
}

/// Every test of `FORM` is a constant, so that even an unoptimized handler has only its own work.
fn handler<F: Frame + ?Sized, const FORM: usize, const FLAGS: usize>(
    code: &[Linked<F>],
    frame: &F,
    chain: &mut Chain<'_, F>,
    mut latest: Bits,
    budget: Budget,
) -> (usize, Budget) {
    macro_rules! is {
        ($forms:pat) => {
            const { matches!(FORMS[FORM], $forms) }
        };
    }
    use Form::*;
    if is!(Halt) {
        return (0, budget);
    }
    // The code ends with a `Halt`, so every other instruction has a next.
    let [this, next, ..] = code else { return (0, budget) };
    let [to, also, a, b, c, d] = &this.registers;
    macro_rules! read {
        ($register:ident) => {
            Bits::from(frame.at(*$register).get())
        };
        ($register:ident unless $flag:ident) => {
            if const { FLAGS & $flag != 0 } { latest } else { read!($register) }
        };
    }
    macro_rules! set {
        ($register:ident, $value:expr) => {{
            latest = $value;
            frame.at(*$register).set(latest.integer() as u64);
        }};
    }
    macro_rules! apply {
        ($which:literal, $first:expr, $second:expr) => {{
            let second = $second;
            match const { FORMS[FORM].operations()[$which].function() }($first, second) {
                Some(result) => Bits::from(result),
                None => return stop(code, chain, End::Arithmetic(second.integer() as u64), budget),
            }
        }};
    }
    macro_rules! jump_if {
        ($condition:expr) => {
            if $condition {
                return jump(code, this.immediate as usize, frame, chain, latest, budget);
            }
        };
    }
    if is!(One(_) | Both(..) | OneThenBranch(..) | OneThenCountDown(_)) {
        set!(to, apply!(0, read!(a unless A_IS_LATEST), read!(b)));
    }
    if is!(Two(..)) {
        let left = apply!(0, read!(a unless A_IS_LATEST), read!(b));
        set!(to, apply!(1, left, read!(c unless C_IS_LATEST)));
    } else if is!(Three(..)) {
        let left = apply!(0, read!(a unless A_IS_LATEST), read!(b));
        set!(to, apply!(1, left, apply!(0, read!(c unless C_IS_LATEST), read!(d))));
    } else if is!(Both(_, Alu::Copy)) {
        // What was just computed is more likely to be needed next than what is being put away.
        frame.at(*also).set(read!(c unless C_IS_LATEST).integer() as u64);
    } else if is!(Both(..)) {
        set!(also, apply!(1, read!(c unless C_IS_LATEST), read!(d)));
    } else if is!(Select(_)) {
        let holds = apply!(0, read!(a unless A_IS_LATEST), read!(b)).integer() != 0;
        let (first, second) = (read!(c unless C_IS_LATEST).integer(), read!(d).integer());
        set!(to, Bits::from(select_unpredictable(holds, first, second) as u64));
    } else if is!(Load) {
        set!(to, this.immediate.into());
    } else if is!(Branch(_) | OneThenBranch(..)) {
        jump_if!(apply!(1, read!(c unless C_IS_LATEST), read!(d)).integer() != 0);
    } else if is!(CountDown | OneThenCountDown(_)) {
        let turns = frame.at(*c).get().wrapping_sub(1);
        frame.at(*c).set(turns);
        jump_if!(turns != 0);
    } else if is!(Jump) {
        jump_if!(true);
    } else if is!(Call) {
        return match chain.enter(this.immediate, code.len() - 1) {
            Some((target, frame)) => jump(code, target, frame, chain, latest, budget),
            None => stop(code, chain, End::NoRoom, budget),
        };
    } else if is!(Return) {
        let Some((target, frame)) = chain.leave() else { return (0, budget) };
        return jump(code, target, frame, chain, latest, budget);
    } else if is!(Service) {
        return stop(code, chain, End::Service, budget);
    }
    (next.handler)(&code[1..], frame, chain, latest, budget)
}

#[inline]
fn jump<F: Frame + ?Sized>(
    code: &[Linked<F>],
    target: usize,
    frame: &F,
    chain: &mut Chain<'_, F>,
    latest: Bits,
    mut budget: Budget,
) -> (usize, Budget) {
    if budget.spend(code[0].cost) && target < chain.code.len() {
        let code = &chain.code[target..];
        return (code[0].handler)(code, frame, chain, latest, budget);
    }
    pause(code.len(), &mut chain.end, target, budget)
}

/// Ends a chain that is over budget, and notes how far the native stack has grown.
#[cold]
#[inline(never)]
pub(super) fn pause(left: usize, end: &mut End, target: usize, budget: Budget) -> (usize, Budget) {
    *end = End::OverBudget { target, stack_address: ptr::from_ref(black_box(&left)).addr() };
    (left, budget)
}

#[inline]
fn stop<F: Frame + ?Sized>(
    code: &[Linked<F>],
    chain: &mut Chain<'_, F>,
    end: End,
    budget: Budget,
) -> (usize, Budget) {
    cold_path();
    chain.end = end;
    (code.len(), budget)
}

impl<'a, F: Frame + ?Sized> Chain<'a, F> {
    /// Starts a call, after which `left` instructions remain. Returns where it goes, and its frame.
    #[inline]
    fn enter(&mut self, call: u64, left: usize) -> Option<(usize, &'a F)> {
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
    fn leave(&mut self) -> Option<(usize, &'a F)> {
        let link = self.memory.get(self.base.wrapping_sub(1))?.get();
        (self.base, self.calls) = ((link >> 32) as usize, self.calls - 1);
        Some((link as u32 as usize, F::within(self.memory.get(self.base..)?, 0)?))
    }
}
