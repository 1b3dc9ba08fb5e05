//! `eval(…)`, as an engine knows it.

/// Stands for `eval` where an engine allows or refuses it. The Rust itself is in the closure of a run.
pub struct Eval;
