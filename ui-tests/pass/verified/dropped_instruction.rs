use std::ops::Sub;

use typed_stack::paper::verified::{Compile, Diff, Eval, Ops, sub};
use typed_stack::shape::HCons;

fn compile_diff<L, R, S>() -> Ops<S, HCons<<Diff<L, R> as Eval>::Value, S>>
where
    L: Compile<Value: Sub<R::Value>>,
    R: Compile,
{
    L::compile::<S>().then(R::compile()).then(sub()).qed()
}

fn main() {
    use typed_stack::paper::verified::Lit;
    use typed_stack::{Stack, typenum::P3, typenum::P4};
    assert_eq!(compile_diff::<Lit<P3>, Lit<P4>, Stack![]>().instrs().len(), 3);
}
