use std::ops::Sub;

use answer::compile_sum;
use typed_stack::Stack;
use typed_stack::paper::compiler::exec4;
use typed_stack::paper::verified::{self, Compile, Lit, Ops};
use typed_stack::typenum::{Diff, P3, P4, P9, Z0};

/// `compile_sum` proves the theorem of the stub, for all expressions and stacks.
fn theorem<L, R, S>() -> Ops<S, Stack![...S, Diff<L::Value, Diff<Z0, R::Value>>]>
where
    L: Compile<Value: Sub<Diff<Z0, R::Value>>>,
    R: Compile,
    Z0: Sub<R::Value>,
{
    compile_sum::<L, R, S>()
}

fn main() {
    // A proof counts only if it returns.
    given::checking::run(|| {
        let code = theorem::<Lit<P3>, verified::Diff<Lit<P9>, Lit<P4>>, Stack![]>();
        assert_eq!(exec4(code.instrs(), Vec::new()), Ok(vec![8.into()]));
    });
}
