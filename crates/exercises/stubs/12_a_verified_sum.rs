//! Chapter 8. Compile `L + R` as `L - (0 - R)`, and have rustc prove that you did.

use std::ops::Sub;

use typed_stack::Stack;
use typed_stack::paper::verified::{Compile, Eval, Lit, Ops, push, sub};
use typed_stack::typenum::{Diff, P3, P4, P7, Z0};

struct Sum<L, R>(L, R);

impl<L: Eval<Value: Sub<Diff<Z0, R::Value>>>, R: Eval> Eval for Sum<L, R>
where
    Z0: Sub<R::Value>,
{
    type Value = Diff<L::Value, Diff<Z0, R::Value>>;
}

impl<L: Compile<Value: Sub<Diff<Z0, R::Value>>>, R: Compile> Compile for Sum<L, R>
where
    Z0: Sub<R::Value>,
{
    fn compile<S>() -> Ops<S, Stack![...S, Self::Value]> {
        L::compile::<S>().qed()
    }
}

fn main() {
    let code: Ops<Stack![], Stack![P7]> = Sum::<Lit<P3>, Lit<P4>>::compile();
    assert_eq!(code.instrs().len(), 5);
}

// Hint: `push::<Z0, _>()` pushes a zero. The code has three operands and two subtractions.
