//! What the checks share. An answer has no use for it.

use std::alloc::System;
use std::{fs, io, thread};

use cap::Cap;
pub use fastrand::Rng;

/// An answer that pushes in an endless loop must fail before the machine does.
#[global_allocator]
static MEMORY: Cap<System> = Cap::new(System, 512 << 20);

/// Runs the tests, and then tells the marker that they ended, by creating the file that it named.
///
/// The name is read before any of the answer runs, so an answer that exits early cannot create it.
pub fn run(tests: impl FnOnce()) {
    let receipt = io::read_to_string(io::stdin()).expect("the marker names a file");
    tests();
    fs::write(receipt, "").expect("the marker's folder can be written to");
}

/// Tries a property on fixed seeds, so that a failure repeats, and then on fresh ones, so that no
/// table of answers passes.
pub fn for_all(mut property: impl FnMut(&mut Rng)) {
    for seed in (0..200).chain((0..200).map(|_| fastrand::u64(..))) {
        property(&mut Rng::with_seed(seed));
    }
}

/// How many bytes have been allocated so far, freed or not. Unlike a time, it is the same on every run.
pub fn allocated() -> usize {
    MEMORY.total_allocated()
}

/// Runs `work`, and says whether it started a thread. That goes by the ids of threads, which count up.
pub fn starts_a_thread(work: impl FnOnce()) -> bool {
    let next_id = || -> u64 {
        let id = format!("{:?}", thread::spawn(|| ()).thread().id());
        id.trim_matches(|c: char| !c.is_ascii_digit()).parse().expect("an id prints as a number")
    };
    let before = next_id();
    work();
    next_id() != before + 1
}
