//! A register machine for verified code.
//!
//! The depth of the stack is known at every word, so each slot can be a register. Translation runs
//! the words on symbolic values: shuffles only rename them, and what is left becomes instructions.
//!
//! `lower` follows the control flow, `state` holds the symbolic values, `graph` collects what a
//! straight run of words computes, `schedule` turns that into instructions, `assembler` holds them,
//! `peephole` pairs them up, and `execute` runs them through their `handler`s. `blocks` runs a
//! graph over many rows at once.

mod assembler;
mod blocks;
mod budget;
mod execute;
mod forward;
mod graph;
mod handler;
mod instruction;
mod lower;
mod memory;
mod peephole;
mod schedule;
mod slots;
mod state;

pub use blocks::{Blocks, Table};
use execute::Executable;
use handler::{NARROW, NarrowFrame, WideFrame};
use memory::Memory;

use crate::code::bytecode::{Fault, Module};

/// More turns than a machine can take in centuries.
pub const ENDLESS_FUEL: u64 = u64::MAX;

/// Translated code. Slot `n` of the stack, from the bottom, is register `n`.
pub struct Machine {
    code: Width,
    /// The registers that the main routine needs.
    registers: usize,
}

enum Width {
    Narrow(Executable<NarrowFrame>),
    Wide(Executable<WideFrame>),
}

impl Machine {
    pub fn new(module: Module) -> Self {
        let (mut routines, mut names, mut blames) = (Vec::new(), Vec::new(), Vec::new());
        for routine in module.routines {
            let mut assembly = lower::lower(&routine, &mut blames);
            names.push(
                routine
                    .function
                    .as_ref()
                    .map_or_else(String::new, |function| function.name.clone()),
            );
            drop(routine);
            assembly.instructions = peephole::improve(assembly.instructions);
            routines.push(assembly);
        }
        let registers = routines[0].reach.max(NARROW);
        let code = if routines.iter().all(|routine| routine.reach <= NARROW) {
            Width::Narrow(Executable::link(routines, names, blames))
        } else {
            Width::Wide(Executable::link(routines, names, blames))
        };
        Self { code, registers }
    }

    /// Runs between `store`, which writes the arguments, and `load`, which reads the results.
    #[inline]
    pub fn run<T>(
        &self,
        store: impl FnOnce(&mut [u64]),
        fuel: &mut u64,
        load: impl FnOnce(&[u64]) -> T,
    ) -> Result<T, Fault> {
        Memory::lend(self.registers, |memory| {
            store(memory);
            self.execute(memory, fuel).map(|()| load(memory)).map_err(|fault| *fault)
        })
    }

    /// It is not inlined, so that the handlers are compiled here and not in each crate that calls.
    #[inline(never)]
    fn execute(&self, memory: &mut Memory<'_>, fuel: &mut u64) -> Result<(), Box<Fault>> {
        match &self.code {
            Width::Narrow(code) => code.run(memory, fuel),
            Width::Wide(code) => code.run(memory, fuel),
        }
        .map_err(Box::new)
    }
}
