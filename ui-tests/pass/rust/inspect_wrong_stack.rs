use typed_stack::{Stack, program};

fn main() {
    let p = program! { ( i64 -- i64 ) inspect(|_: &Stack![i64]| ()) };
    assert_eq!(p.call(1), 1);
}
