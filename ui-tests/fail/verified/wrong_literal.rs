use typed_stack::paper::verified::{Literal, Ops, push};
use typed_stack::shape::{HCons, HNil};
use typed_stack::typenum;

fn compile_lit<N: Literal, S>() -> Ops<S, HCons<N, S>> {
    push::<typenum::Z0, S>().qed()
}

fn main() {
    assert_eq!(format!("{:?}", compile_lit::<typenum::P3, HNil>()), "[PushI(3)]");
}
