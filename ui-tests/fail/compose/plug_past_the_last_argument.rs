// `g` has arguments 0 and 1 only.
use typed_stack::compose::*;
use typed_stack::{shape::hlist, typenum};

fn main() {
    let minus = curry(|x: i32, y: i32| x - y);
    let nested = plug(typenum::U2::new(), typenum::U2::new(), minus, minus);
    assert_eq!(apply_all(nested, hlist![3, 4, 5]), 4);
}
