// Rust's `&&` is `and` here.
use typed_stack::program;

fn main() {
    let p = program! { true false && };
    assert_eq!(p.call(()), false);
}
