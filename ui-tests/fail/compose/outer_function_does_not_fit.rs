// `f` returns a number and `g` takes a `bool`.
use typed_stack::compose::*;
use typed_stack::{shape::hlist, typenum};

fn main() {
    let composed = b(typenum::U1::new(), |x: bool| !x, |x: i32| x + 1);
    assert_eq!(apply_all(composed, hlist![-1]), -1);
}
