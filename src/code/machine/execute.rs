//! The dispatch loop. It checks no types and no depths.

use std::hint::select_unpredictable;
use std::slice::Iter;

use super::instruction::{FORMS, Form, Instruction, Register};
use super::{LARGE_FRAME, Machine, SMALL_FRAME};
use crate::code::alu::Alu;

#[derive(Clone, Copy)]
pub(super) enum Stop {
    ZeroDivisor,
    Overflow,
    OutOfFuel,
}

/// On a fault, the index of the instruction and the reason.
pub(super) type Outcome = Result<(), (usize, Stop)>;

// These three are not generic, so the loop is compiled once here and not in each user's crate.

pub(super) fn in_small_frame(code: &Machine, frame: &mut [u64; SMALL_FRAME], fuel: u64) -> Outcome {
    execute(code, frame, fuel)
}

pub(super) fn in_large_frame(code: &Machine, frame: &mut [u64; LARGE_FRAME], fuel: u64) -> Outcome {
    execute(code, frame, fuel)
}

pub(super) fn in_any_frame(code: &Machine, frame: &mut [u64], fuel: u64) -> Outcome {
    execute(code, frame, fuel)
}

trait Frame {
    fn at(&mut self, register: Register) -> &mut u64;
}

impl<const N: usize> Frame for [u64; N] {
    /// The remainder never changes the index, but it saves the bounds check.
    #[inline(always)]
    fn at(&mut self, register: Register) -> &mut u64 {
        &mut self[register as usize % N]
    }
}

impl Frame for [u64] {
    #[inline(always)]
    fn at(&mut self, register: Register) -> &mut u64 {
        &mut self[register as usize]
    }
}

struct Run<'a, F: ?Sized> {
    code: &'a [Instruction],
    upcoming: Iter<'a, Instruction>,
    frame: &'a mut F,
    fuel: u64,
}

#[inline(always)]
fn execute<F: Frame + ?Sized>(machine: &Machine, frame: &mut F, fuel: u64) -> Outcome {
    for &(register, bits) in &machine.constants {
        *frame.at(register) = bits;
    }
    let code = &*machine.instructions;
    let mut run = Run { code, upcoming: code.iter(), frame, fuel };
    while let Some(instruction) = run.upcoming.next() {
        // One arm for each opcode. Its form is a constant there, so the arm is that form's code alone.
        let done = seq_macro::seq!(OPCODE in 0..=255 {
            match instruction.opcode {
                #(OPCODE => run.step::<OPCODE>(instruction),)*
            }
        });
        if let Err(stop) = done {
            return Err((code.len() - run.upcoming.len() - 1, stop));
        }
    }
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn apply(alu: Alu, first: u64, second: u64) -> Result<u64, Stop> {
    alu.apply(first, second).ok_or(if second == 0 { Stop::ZeroDivisor } else { Stop::Overflow })
}

impl<F: Frame + ?Sized> Run<'_, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<const OPCODE: usize>(&mut self, instruction: &Instruction) -> Result<(), Stop> {
        let Instruction { to, a, b, c, d, .. } = instruction;
        match const { FORMS[OPCODE] } {
            Form::One(f) => *self.frame.at(*to) = self.compute(f, a, b)?,
            Form::Two(f, g) => {
                *self.frame.at(*to) = apply(g, self.compute(f, a, b)?, *self.frame.at(*c))?;
            }
            Form::Select(test) => {
                let holds = self.compute(test, a, b)? != 0;
                let (first, second) = (*self.frame.at(*c), *self.frame.at(*d));
                *self.frame.at(*to) = select_unpredictable(holds, first, second);
            }
            Form::Branch(test) => self.branch(test, instruction)?,
            Form::OneThenBranch(f, test) => {
                *self.frame.at(*to) = self.compute(f, a, b)?;
                self.branch(test, instruction)?;
            }
            Form::TwoCopies => {
                *self.frame.at(*to) = *self.frame.at(*a);
                *self.frame.at(*c) = *self.frame.at(*d);
            }
            Form::Load => *self.frame.at(*to) = u64::from(*a) | u64::from(*b) << 32,
            Form::Jump => self.jump(instruction)?,
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compute(&mut self, alu: Alu, first: &Register, second: &Register) -> Result<u64, Stop> {
        apply(alu, *self.frame.at(*first), *self.frame.at(*second))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn branch(&mut self, test: Alu, instruction: &Instruction) -> Result<(), Stop> {
        let holds = self.compute(test, &instruction.c, &instruction.d)? != 0;
        if holds { self.jump(instruction) } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn jump(&mut self, instruction: &Instruction) -> Result<(), Stop> {
        self.fuel = self.fuel.checked_sub(instruction.cost.into()).ok_or(Stop::OutOfFuel)?;
        self.upcoming = self.code[instruction.target as usize..].iter();
        Ok(())
    }
}
