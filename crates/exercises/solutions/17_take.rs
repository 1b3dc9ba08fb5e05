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

impl<T, Env> Take<Here> for HCons<T, Env> {
    type Value = T;
    type Rest = Env;

    fn take(self) -> (T, Env) {
        (self.head, self.tail)
    }
}

impl<T, Env: Take<I>, I> Take<There<I>> for HCons<T, Env> {
    type Value = Env::Value;
    type Rest = HCons<T, Env::Rest>;

    fn take(self) -> (Self::Value, Self::Rest) {
        let (value, rest) = self.tail.take();
        (value, HCons { head: self.head, tail: rest })
    }
}
