use typed_stack::{combinator::bi, program};

fn main() {
    let p = program! { 1 #bi { neg } { 1 + } };
    assert_eq!(p.call(()), (-1, 2));
}
