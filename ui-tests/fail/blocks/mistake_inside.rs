use typed_stack::{combinator::keep, program};

fn main() {
    let p = program! { "a" #keep { neg } };
    assert_eq!(p.call(()), (-2, 2));
}
