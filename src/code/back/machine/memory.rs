//! The registers of a run.
//!
//! Clearing fresh ones would take longer than most calls, and verified code writes each register
//! before it reads it. So a thread lends the same ones to one run after another.

use std::cell::{Cell, RefCell};
use std::ops::{Deref, DerefMut};

use super::handler::NARROW;
use crate::code::bytecode::MOST_CALL_VALUES;

/// The most registers that a thread keeps between runs.
const MOST_KEPT: usize = 1 << 16;

thread_local! {
    static FRAME: RefCell<[u64; NARROW]> = const { RefCell::new([0; _]) };
    static SPARE: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

pub(super) struct Memory<'a> {
    /// In use while `heap` is empty.
    frame: &'a mut [u64],
    heap: Vec<u64>,
}

impl Memory<'_> {
    /// Lends at least `count` registers. A run inside a function of the host gets its own.
    #[inline]
    pub fn lend<T>(count: usize, run: impl FnOnce(&mut Memory<'_>) -> T) -> T {
        FRAME.with(|frame| {
            let mut frame = frame.try_borrow_mut();
            let frame = frame.as_deref_mut().map_or(&mut [][..], |frame| frame);
            let mut memory = Memory { frame, heap: Vec::new() };
            if memory.frame.len() < count {
                memory.resize(count);
            }
            run(&mut memory)
        })
    }

    /// Makes more room for calls, unless they have had their share.
    pub fn grow(&mut self) -> bool {
        // Few, large steps keep the old and the new memory together below 100 MB.
        let steps = [512, 64, 8, 1].map(|part| MOST_CALL_VALUES / part);
        steps
            .into_iter()
            .find(|&count| count > self.len())
            .map(|count| self.resize(count))
            .is_some()
    }

    #[cold]
    fn resize(&mut self, count: usize) {
        let spare = SPARE.try_with(Cell::take).unwrap_or_default();
        let mut heap = if spare.len() >= count { spare } else { vec![0; count] };
        heap[..self.len()].copy_from_slice(self);
        keep(std::mem::replace(&mut self.heap, heap));
    }
}

#[cold]
fn keep(registers: Vec<u64>) {
    if (1..=MOST_KEPT).contains(&registers.len()) {
        // It fails only while the thread ends.
        let _ = SPARE.try_with(|spare| spare.set(registers));
    }
}

impl Drop for Memory<'_> {
    #[inline]
    fn drop(&mut self) {
        if !self.heap.is_empty() {
            keep(std::mem::take(&mut self.heap));
        }
    }
}

impl Deref for Memory<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        if self.heap.is_empty() { self.frame } else { &self.heap }
    }
}

impl DerefMut for Memory<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        if self.heap.is_empty() { self.frame } else { &mut self.heap }
    }
}
