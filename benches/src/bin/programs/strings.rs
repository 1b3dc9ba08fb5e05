//! Moving `String`s.

use std::hint::black_box;

use typed_stack::program;

/// Keeps the optimizer from skipping the moves, which would leave nothing to measure.
fn look_at<T>(value: T) -> T {
    black_box(&value);
    value
}

pub fn moved(([a, b, c], turns): ([String; 3], u32)) -> (String, String, String) {
    let shuffle = program! {
        ( String, String, String, u32 -- String, String, String )
        times { rot apply(look_at) }
    };
    shuffle.call((a, b, c, turns))
}

pub fn moved_by_hand(
    ([mut a, mut b, mut c], turns): ([String; 3], u32),
) -> (String, String, String) {
    for _ in 0..turns {
        (a, b, c) = (b, c, look_at(a));
    }
    (a, b, c)
}
