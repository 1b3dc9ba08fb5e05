//! A register machine for verified code.
//!
//! The depth of the stack is known at every word, so each slot can be a register. Translation runs
//! the words on symbolic values: shuffles only rename them, and what is left becomes instructions.
//!
//! `lower` follows the control flow, `graph` collects what a straight run of words computes,
//! `schedule` turns that into instructions, `assembler` holds them, `peephole` pairs them up, and
//! `execute` runs them through their `handler`s.

mod assembler;
mod budget;
mod execute;
mod forward;
mod graph;
mod handler;
mod instruction;
mod lower;
mod peephole;
mod schedule;
mod slots;

use std::cell::RefCell;

use assembler::Assembly;
use execute::Executable;
use handler::{NarrowFrame, WideFrame};

use super::verify::Verified;
use super::{Fault, Site};

/// More turns than a machine can take in centuries.
pub(super) const ENDLESS_FUEL: u64 = u64::MAX;

thread_local! {
    /// Clearing a fresh frame would take longer than most calls. Verified code writes each register
    /// before it uses it, and calls nothing, so one frame serves a whole thread.
    static FRAME: RefCell<NarrowFrame> = const { RefCell::new([0; _]) };
}

/// Translated code. Slot `n` of the stack, from the bottom, is register `n`.
pub(super) struct Machine(Width);

enum Width {
    Narrow(Executable<NarrowFrame>),
    Wide(Executable<WideFrame>, usize),
}

impl Machine {
    pub fn new(code: &Verified, locate: impl Fn(Site) -> Site) -> Self {
        let Assembly { instructions, registers, constants, sites } = lower::lower(code);
        let code = peephole::improve(instructions);
        let sites = sites.into_iter().map(locate).collect();
        Self(if registers <= size_of::<NarrowFrame>() / size_of::<u64>() {
            Width::Narrow(Executable::link(&code, &constants, sites))
        } else {
            Width::Wide(Executable::link(&code, &constants, sites), registers)
        })
    }

    /// Runs between `store`, which writes the arguments, and `load`, which reads the results.
    #[inline]
    pub fn run<T>(
        &self,
        store: impl FnOnce(&mut [u64]),
        fuel: u64,
        load: impl FnOnce(&[u64]) -> T,
    ) -> Result<T, Fault> {
        match &self.0 {
            Width::Narrow(code) => FRAME.with_borrow_mut(|frame| {
                store(frame);
                code.run(frame, fuel).map(|()| load(frame))
            }),
            Width::Wide(code, registers) => {
                let frame = &mut vec![0; *registers];
                store(frame);
                code.run(frame, fuel).map(|()| load(frame))
            }
        }
    }
}
