//! The machine cannot add. Compile the sum of two expressions with `push` and `sub`, and have rustc
//! prove that you did.

use std::ops::Sub;

use typed_stack::Stack;
use typed_stack::paper::verified::{Compile, Ops, push, sub};
use typed_stack::typenum::{Diff, Z0};

pub fn compile_sum<L, R, S>() -> Ops<S, Stack![...S, Diff<L::Value, Diff<Z0, R::Value>>]>
where
    L: Compile<Value: Sub<Diff<Z0, R::Value>>>,
    R: Compile,
    Z0: Sub<R::Value>,
{
    todo!()
}
