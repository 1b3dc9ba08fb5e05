use typed_stack::compose::*;
use typed_stack::{shape::hlist, typenum};

fn main() {
    let minus = curry(|x: i32, y: i32| x - y);
    let nested = plug(typenum::U1::new(), typenum::U2::new(), minus, minus);
    assert_eq!(apply_all(nested, hlist![3, 4, 5]), 4);
}
