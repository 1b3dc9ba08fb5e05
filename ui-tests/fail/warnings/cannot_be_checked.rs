use std::time::Duration;
use typed_stack::program;

#[deny(deprecated)]
fn main() {
    let p = program! { ( Duration, Duration -- Duration ) checked { + } };
    assert_eq!(p.call((Duration::ZERO, Duration::MAX)), Duration::MAX);
}
