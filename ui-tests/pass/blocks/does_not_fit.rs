use typed_stack::{combinator::when, program};

fn main() {
    let p = program! { 1i64 true #when { dup + } };
    assert_eq!(p.call(()), 2);
}
