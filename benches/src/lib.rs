//! What the benchmarks share: the stopwatch and the loops.
#![forbid(unsafe_code)]

pub mod loops;
pub mod stopwatch;
