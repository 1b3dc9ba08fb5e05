//! A register machine for verified code.
//!
//! The depth of the stack is known at every word, so each slot can be a register. Translation runs
//! the words on symbolic values: shuffles only rename them, and what is left becomes instructions.
//!
//! `lower` follows the control flow, `graph` collects what a straight run of words computes,
//! `schedule` turns that into instructions, `assembler` holds them, and `execute` runs them.

mod assembler;
mod execute;
mod graph;
mod instruction;
mod lower;
mod schedule;
mod slots;

use execute::{Outcome, Stop};
use instruction::{Instruction, Register};

use super::verify::Verified;
use super::{Fault, Site};

/// More turns than a machine can take in centuries.
pub(super) const ENDLESS_FUEL: u64 = u64::MAX;

/// Frames of these sizes live on the call stack. A small one is quicker to clear.
const SMALL_FRAME: usize = 32;
const LARGE_FRAME: usize = 256;

/// Translated code. Slot `n` of the stack, from the bottom, is register `n`.
#[derive(Default)]
pub(super) struct Machine {
    instructions: Vec<Instruction>,
    registers: usize,
    /// Registers that are set before a run and never written.
    constants: Vec<(Register, u64)>,
    /// The word behind each instruction that can fault, by the index of the instruction.
    sites: Vec<(usize, Site)>,
}

impl Machine {
    pub fn new(code: &Verified, locate: impl Fn(Site) -> Site) -> Self {
        let mut machine = lower::lower(code);
        machine.sites.iter_mut().for_each(|(_, site)| *site = locate(*site));
        machine
    }

    /// Runs between `store`, which writes the arguments, and `load`, which reads the results.
    #[inline]
    pub fn run<T>(
        &self,
        store: impl FnOnce(&mut [u64]),
        fuel: u64,
        load: impl FnOnce(&[u64]) -> T,
    ) -> Result<T, Fault> {
        if self.registers <= SMALL_FRAME {
            self.run_in(&mut [0; SMALL_FRAME], execute::in_small_frame, store, fuel, load)
        } else if self.registers <= LARGE_FRAME {
            self.run_in(&mut [0; LARGE_FRAME], execute::in_large_frame, store, fuel, load)
        } else {
            self.run_in(&mut *vec![0; self.registers], execute::in_any_frame, store, fuel, load)
        }
    }

    #[inline]
    fn run_in<F: AsMut<[u64]> + ?Sized, T>(
        &self,
        frame: &mut F,
        execute: fn(&Self, &mut F, u64) -> Outcome,
        store: impl FnOnce(&mut [u64]),
        fuel: u64,
        load: impl FnOnce(&[u64]) -> T,
    ) -> Result<T, Fault> {
        store(frame.as_mut());
        match execute(self, frame, fuel) {
            Ok(()) => Ok(load(frame.as_mut())),
            Err((instruction, stop)) => Err(self.fault(instruction, stop)),
        }
    }

    #[cold]
    fn fault(&self, instruction: usize, stop: Stop) -> Fault {
        let entry = self.sites.binary_search_by_key(&instruction, |entry| entry.0);
        let at = self.sites[entry.expect("whatever can fault has a site")].1;
        match stop {
            Stop::ZeroDivisor => Fault::DivisionByZero { at },
            Stop::Overflow => Fault::DivisionOverflow { at },
            Stop::OutOfFuel => Fault::OutOfFuel { at },
        }
    }
}
