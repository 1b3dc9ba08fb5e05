//! `Has` reads a variable. Write `Take`, which moves one out: it gives the value, and the environment
//! without it. No value need be `Copy` or `Clone`.

use typed_stack::shape::HCons;

pub struct Here;
pub struct There<I>(pub I);

pub trait Take<I> {
    type Value;
    type Rest;

    fn take(self) -> (Self::Value, Self::Rest);
}
