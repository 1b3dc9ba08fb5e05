use std::time::{Duration, Instant};

use typed_stack::program;

fn main() {
    let p = program! { ( Instant, Instant -- Duration ) - };
    let now = Instant::now();
    assert_eq!(p.call((now, now)), Duration::ZERO);
}
