// The function expects another stack.
use typed_stack::{Stack, program};

fn main() {
    let p = program! { ( i64 -- i64 ) inspect(|_: &Stack![bool]| ()) };
    assert_eq!(p.call(1), 1);
}
