//! A register machine for verified code.
//!
//! Code passes through three stages, `translate`, `improve` and `run`, which all speak the language
//! of `instruction`. `columns` is another way of running what `translate` finds, over many rows.

mod columns;
mod improve;
mod instruction;
mod run;
mod translate;

use std::sync::atomic::{AtomicU64, Ordering};

pub use columns::{FEWEST_ROWS, Passes, Table};
use instruction::NARROW;
use run::chain::{NarrowWindow, WideWindow};
use run::execute::Executable;
use run::memory::{FRAME, Heap, Memory};
use run::room::Footprint;
pub use run::room::Room;

use crate::code::bytecode::{ArrayUse, Fault, Module, Op, Surroundings};

/// More turns than a machine can take in centuries.
pub const ENDLESS_FUEL: u64 = u64::MAX;

/// Translated code. Slot `n` of the stack, from the bottom, is register `n`.
pub struct Machine {
    code: Width,
    /// The registers that the main routine needs.
    registers: usize,
    room: Room,
    pub arrays: Vec<ArrayUse>,
    /// A number that no other machine has, and that is never 0.
    number: u64,
}

enum Width {
    /// Narrow code that has no calls and no arrays.
    Plain(Executable<NarrowWindow>),
    Narrow(Executable<NarrowWindow>),
    Wide(Executable<WideWindow>),
}

impl Machine {
    pub fn new(module: Module) -> Self {
        let (mut routines, mut names, mut blames) = (Vec::new(), Vec::new(), Vec::new());
        let calls = module.routines[0]
            .steps
            .iter()
            .any(|step| matches!(step.op, Op::Call(_) | Op::Host(_)));
        for routine in module.routines {
            let mut translated = translate::lower(&routine, &mut blames);
            names.push(routine.name());
            drop(routine);
            improve::simplify(&mut translated);
            routines.push(translated);
        }
        let registers = routines[0].reach.max(NARROW);
        let is_narrow = routines.iter().all(|routine| routine.reach <= NARROW);
        let footprints = routines.iter().map(|routine| Footprint {
            stride: routine.registers + 1,
            reach: if is_narrow { NARROW } else { routine.reach },
        });
        let room = Room(footprints.collect());
        let code = if is_narrow {
            (if calls || !module.arrays.is_empty() { Width::Narrow } else { Width::Plain })(
                Executable::link(routines, names, blames),
            )
        } else {
            Width::Wide(Executable::link(routines, names, blames))
        };
        static MACHINES: AtomicU64 = AtomicU64::new(1);
        Self {
            code,
            registers,
            room,
            arrays: module.arrays,
            number: MACHINES.fetch_add(1, Ordering::Relaxed),
        }
    }

    pub fn room(&self) -> &Room {
        &self.room
    }

    /// Runs between `store`, which writes the arguments, and `load`, which reads the results.
    ///
    /// Unless all of this is inlined, copying the arguments takes longer than a formula does.
    #[inline(always)]
    pub fn run<T>(
        &self,
        store: impl FnOnce(&mut [u64]),
        fuel: &mut u64,
        load: impl FnOnce(&[u64]) -> T,
    ) -> Result<T, Fault> {
        let Width::Plain(code) = &self.code else {
            return Surroundings::none(|around| self.run_in(around, store, fuel, load));
        };
        // `try_with` is inlined, and `with` is not.
        let outcome = FRAME.try_with(
            #[inline(always)]
            |frame| {
                let (owner, frame) = &mut *frame.borrow_mut();
                if *owner != self.number {
                    *owner = self.number;
                    self.set_constants(frame);
                }
                store(frame);
                run_plain(code, frame, fuel).map(|()| load(frame))
            },
        );
        outcome.expect("the frame has no destructor").map_err(|fault| *fault)
    }

    /// Runs as [`run`](Self::run) does, with the caller's arrays and imports.
    #[inline]
    pub fn run_in<T>(
        &self,
        around: &mut Surroundings<'_>,
        store: impl FnOnce(&mut [u64]),
        fuel: &mut u64,
        load: impl FnOnce(&[u64]) -> T,
    ) -> Result<T, Fault> {
        let mut heap = Heap::with_at_least(self.registers);
        store(heap.registers());
        self.run_on_heap(&mut heap, fuel, around)
            .map(|()| load(heap.registers()))
            .map_err(|fault| *fault)
    }

    #[inline(never)]
    fn set_constants(&self, memory: &mut [u64]) {
        match &self.code {
            Width::Plain(code) | Width::Narrow(code) => code.set_constants(memory),
            Width::Wide(code) => code.set_constants(memory),
        }
    }

    #[inline(never)]
    fn run_on_heap(
        &self,
        heap: &mut Heap,
        fuel: &mut u64,
        around: &mut Surroundings<'_>,
    ) -> Result<(), Box<Fault>> {
        around.arrays.arrange(&self.arrays);
        self.set_constants(heap.registers());
        match &self.code {
            Width::Plain(code) | Width::Narrow(code) => code.run(heap, fuel, Some(around)),
            Width::Wide(code) => code.run(heap, fuel, Some(around)),
        }
    }
}

/// Runs code that has no calls and no arrays. This is not inlined, so that the handlers are compiled here
/// and not in each crate that calls.
#[inline(never)]
fn run_plain(
    code: &Executable<NarrowWindow>,
    frame: &mut [u64; NARROW],
    fuel: &mut u64,
) -> Result<(), Box<Fault>> {
    code.run(frame, fuel, None)
}
