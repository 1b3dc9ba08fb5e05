//! Threaded dispatch. It checks no types and no depths.
//!
//! Each form has a handler that ends by calling the handler of the next instruction. An optimized
//! build makes those calls jumps. Rust does not promise that, so a chain of calls has a [`Budget`].

use std::hint::{cold_path, select_unpredictable};

use seq_macro::seq;

use super::budget::{Budget, Cost};
use super::instruction::{FORMS, Form, Register};
use crate::code::alu::{Alu, Bits};

/// Flags that say that `a` or `c` is the result that was computed last. That one is still in a
/// register of the processor, where it can be had sooner than from the frame.
pub(super) const A_IS_LATEST: usize = 1;
pub(super) const C_IS_LATEST: usize = 2;

/// An instruction, ready to run in a frame of type `F`.
pub(super) struct Linked<F: Frame> {
    pub handler: Handler<F>,
    pub registers: [F::Register; 6],
    pub cost: Cost,
    /// The target of a jump, or the constant of a load.
    pub immediate: u64,
}

pub(super) type Handler<F> =
    fn(&[Linked<F>], &mut F, &mut Chain<'_, F>, Bits, Budget) -> (usize, Budget);

/// The part of a chain's state that is needed too seldom to be passed along in registers.
pub(super) struct Chain<'a, F: Frame> {
    pub code: &'a [Linked<F>],
    pub end: End,
}

/// Why a chain has returned. It also returns how many instructions are left, counting the last.
#[derive(Clone, Copy)]
pub(super) enum End {
    Halted,
    /// The instruction has done all but its jump, and has paid for that too.
    OverBudget,
    ZeroDivisor,
    Overflow,
}

pub(super) trait Frame: Sized + 'static {
    type Register: Copy + TryFrom<Register>;

    /// By the index of the form, and then by the flags.
    const HANDLERS: &[[Handler<Self>; 4]];

    fn at(&mut self, register: Self::Register) -> &mut u64;
}

/// A byte cannot be out of its bounds, so nothing is checked.
pub(super) type NarrowFrame = [u64; 256];

pub(super) type WideFrame = Vec<u64>;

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
        Load | Branch(_) | CountDown | Jump | Halt => 0,
    }
}

impl Frame for NarrowFrame {
    type Register = u8;

    const HANDLERS: &[[Handler<Self>; 4]] = &seq!(N in 0..512 {
        [#(seq!(FLAGS in 0..4 { [#(handler::<Self, { canonical(N) }, { relevant(N, FLAGS) }>,)*] }),)*]
    });

    #[inline(always)]
    fn at(&mut self, register: u8) -> &mut u64 {
        &mut self[usize::from(register)]
    }
}

impl Frame for WideFrame {
    type Register = Register;

    /// Every result is in the frame too, so the flags can be ignored. That saves build time.
    const HANDLERS: &[[Handler<Self>; 4]] =
        &seq!(N in 0..512 { [#([handler::<Self, { canonical(N) }, 0>; 4],)*] });

    #[inline(always)]
    fn at(&mut self, register: Register) -> &mut u64 {
        &mut self[register as usize]
    }
}

fn handler<F: Frame, const FORM: usize, const FLAGS: usize>(
    code: &[Linked<F>],
    frame: &mut F,
    chain: &mut Chain<'_, F>,
    mut latest: Bits,
    mut budget: Budget,
) -> (usize, Budget) {
    // The code ends with a `Halt`, so every other instruction has a next.
    let ([this, next, ..], false) = (code, const { matches!(FORMS[FORM], Form::Halt) }) else {
        return (0, budget);
    };
    let end = match step::<F, FORM, FLAGS>(this, frame, &mut latest) {
        Ok(false) => return (next.handler)(&code[1..], frame, chain, latest, budget),
        Ok(true) => {
            if budget.spend(this.cost)
                && let Some(target @ [next, ..]) = chain.code.get(this.immediate as usize..)
            {
                return (next.handler)(target, frame, chain, latest, budget);
            }
            End::OverBudget
        }
        Err(end) => end,
    };
    cold_path();
    chain.end = end;
    (code.len(), budget)
}

/// Does the work of an instruction, and says whether it jumps. The form is a constant, so only its
/// own arm is compiled.
#[inline]
fn step<F: Frame, const FORM: usize, const FLAGS: usize>(
    instruction: &Linked<F>,
    frame: &mut F,
    latest: &mut Bits,
) -> Result<bool, End> {
    let [to, also, a, b, c, d] = &instruction.registers;
    macro_rules! read {
        ($register:ident) => {
            Bits::from(*frame.at(*$register))
        };
        ($register:ident unless $flag:ident) => {
            if const { FLAGS & $flag != 0 } { *latest } else { Bits::from(*frame.at(*$register)) }
        };
    }
    macro_rules! set {
        ($register:ident, $value:expr) => {{
            *latest = $value;
            *frame.at(*$register) = latest.integer().cast_unsigned();
        }};
    }
    if let Form::One(f) | Form::Both(f, _) | Form::OneThenBranch(f, _) | Form::OneThenCountDown(f) =
        const { FORMS[FORM] }
    {
        set!(to, apply(f, read!(a unless A_IS_LATEST), read!(b))?);
    }
    match const { FORMS[FORM] } {
        Form::Two(f, g) => {
            let left = apply(f, read!(a unless A_IS_LATEST), read!(b))?;
            set!(to, apply(g, left, read!(c unless C_IS_LATEST))?);
        }
        Form::Three(f, g) => {
            let left = apply(f, read!(a unless A_IS_LATEST), read!(b))?;
            set!(to, apply(g, left, apply(f, read!(c unless C_IS_LATEST), read!(d))?)?);
        }
        // What was just computed is more likely to be needed next than what is being put away.
        Form::Both(_, Alu::Copy) => {
            *frame.at(*also) = read!(c unless C_IS_LATEST).integer().cast_unsigned();
        }
        Form::Both(_, g) => set!(also, apply(g, read!(c unless C_IS_LATEST), read!(d))?),
        Form::Select(test) => {
            let holds = apply(test, read!(a unless A_IS_LATEST), read!(b))?.integer() != 0;
            let chosen = select_unpredictable(
                holds,
                read!(c unless C_IS_LATEST).integer(),
                read!(d).integer(),
            );
            set!(to, chosen.cast_unsigned().into());
        }
        Form::Load => set!(to, instruction.immediate.into()),
        Form::Branch(test) | Form::OneThenBranch(_, test) => {
            return Ok(apply(test, read!(c unless C_IS_LATEST), read!(d))?.integer() != 0);
        }
        Form::CountDown | Form::OneThenCountDown(_) => {
            let turns = frame.at(*c);
            *turns = turns.wrapping_sub(1);
            return Ok(*turns != 0);
        }
        Form::Jump => return Ok(true),
        Form::One(_) | Form::Halt => {}
    }
    Ok(false)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn apply(alu: Alu, first: Bits, second: Bits) -> Result<Bits, End> {
    match alu.apply(first, second) {
        Some(result) => Ok(result.into()),
        None if second.integer() == 0 => Err(End::ZeroDivisor),
        None => Err(End::Overflow),
    }
}
