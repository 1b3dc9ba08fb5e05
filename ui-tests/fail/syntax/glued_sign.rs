// `3-4` could mean two things.
use typed_stack::program;

fn main() {
    let p = program! { 3-4 + };
    assert_eq!(p.call(()), -1);
}
