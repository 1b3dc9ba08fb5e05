//! Timing rivals in one run.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Instant;

/// The least time, in seconds, that each rival takes over `rounds` turns.
///
/// The rivals take turns, so that a slow spell of the machine hits them all. They must agree.
pub fn race<T: PartialEq + Debug, const N: usize>(
    rounds: usize,
    mut rivals: [&mut dyn FnMut() -> T; N],
) -> [f64; N] {
    let expected = rivals[0]();
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (rival, best) in rivals.iter_mut().zip(&mut best) {
            let start = Instant::now();
            let result = black_box(rival());
            *best = best.min(start.elapsed().as_secs_f64());
            assert_eq!(result, expected, "the rivals disagree");
        }
    }
    best
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
}
