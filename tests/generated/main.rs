//! Tests whose cases are types, and so are generated as Rust and given to rustc.
// With other features, `tests/ui.rs` runs this, so that trybuild builds the library only once.
#![cfg(all(feature = "std", not(any(feature = "serde", feature = "wasm"))))]

mod guest;
mod lowering;
mod trees;
mod verdicts;

use std::fs;
use std::path::Path;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

struct Dice(TestRng);

impl Dice {
    fn new() -> Self {
        Self(TestRng::deterministic_rng(RngAlgorithm::ChaCha))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn among<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        options.get(self.below(options.len().max(1))).cloned()
    }
}

/// Builds the source as a program, and runs it.
fn run(name: &str, source: &str) {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, source).unwrap();
    trybuild::TestCases::new().pass(path);
}
