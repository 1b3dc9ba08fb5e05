//! One configuration for all property tests, so that every run tries the same cases.
//!
//! To try others, set the environment variable `TYPED_STACK_SEED` to a whole number.

use proptest::test_runner::{Config, RngSeed};

const USUAL_SEED: u64 = 7;

pub fn seed() -> u64 {
    std::env::var_os("TYPED_STACK_SEED").map_or(USUAL_SEED, |written| {
        let seed = written.to_str().and_then(|text| text.parse().ok());
        seed.unwrap_or_else(|| panic!("TYPED_STACK_SEED must be a whole number, not {written:?}"))
    })
}

pub fn cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(seed()),
        failure_persistence: None,
        ..Config::default()
    }
}
