use std::time::{Duration, Instant};

use typed_stack::program;

fn main() {
    let p = program! { ( Instant, Instant -- Duration ) let(a, b) eval(a - b) };
    let now = Instant::now();
    assert_eq!(p.call((now, now)), Duration::ZERO);
}
