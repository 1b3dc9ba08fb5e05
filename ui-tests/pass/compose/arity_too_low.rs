use typed_stack::compose::*;
use typed_stack::{shape::hlist, typenum};

fn main() {
    let minus = curry(|x: i32, y: i32| x - y);
    let distance = b(typenum::U2::new(), i32::abs, minus);
    assert_eq!(apply_all(distance, hlist![3, 4]), 1);
}
