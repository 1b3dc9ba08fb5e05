//! The registers of a run.
//!
//! Clearing fresh ones would take longer than most calls, and verified code writes each register
//! before it reads it. So a thread lends the same ones to one run after another.

use std::cell::{Cell, RefCell};

use crate::code::back::machine::instruction::NARROW;
use crate::code::bytecode::MOST_CALL_VALUES;

/// The most registers that a thread keeps between runs.
const MOST_KEPT: usize = 1 << 16;

thread_local! {
    /// The registers for narrow code that calls nothing, so that no other run can start while they are
    /// lent. The number is that of the machine whose constants they hold.
    pub static FRAME: RefCell<(u64, [u64; NARROW])> = const { RefCell::new((0, [0; NARROW])) };
    static SPARE: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

pub trait Memory {
    fn registers(&mut self) -> &mut [u64];

    /// Makes more room for calls, unless they have had their share.
    fn grow(&mut self) -> bool {
        false
    }
}

impl Memory for [u64; NARROW] {
    #[inline]
    fn registers(&mut self) -> &mut [u64] {
        self
    }
}

/// The thread's spare registers, or new ones for a run inside a function of the host.
pub struct Heap(Vec<u64>);

impl Heap {
    pub fn with_at_least(count: usize) -> Self {
        let spare = SPARE.try_with(Cell::take).unwrap_or_default();
        Self(if spare.len() >= count { spare } else { vec![0; count] })
    }
}

impl Memory for Heap {
    #[inline]
    fn registers(&mut self) -> &mut [u64] {
        &mut self.0
    }

    fn grow(&mut self) -> bool {
        // Few, large steps keep the old and the new memory together below 100 MB.
        let steps = [4096, 256, 32, 1].map(|part| MOST_CALL_VALUES / part);
        let Some(count) = steps.into_iter().find(|&count| count > self.0.len()) else {
            return false;
        };
        let mut larger = vec![0; count];
        larger[..self.0.len()].copy_from_slice(&self.0);
        *self = Self(larger);
        true
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        if self.0.len() <= MOST_KEPT {
            // `try_with` fails only while the thread ends, when the registers are of no more use.
            let _ = SPARE.try_with(|spare| spare.set(std::mem::take(&mut self.0)));
        }
    }
}
