//! Compile exclusive or. `a` and `b` are the code for the operands. The machine has only `Push`,
//! `Then` and `Branch`, and the result type says that your code is right.

use given::correct::{Branch, Code, False, Push, Then, True, Truth};
use typed_stack::Stack;

type Xor<A, B> = <A as Truth>::If<<B as Truth>::If<False, True>, B>;

pub fn compile_xor<S, A: Truth, B: Truth>(
    a: impl Code<S, After = Stack![...S, A]>,
    b: impl Code<S, After = Stack![...S, B]>,
) -> impl Code<S, After = Stack![...S, Xor<A, B>]> {
    Then(a, Branch(Then(b, Branch(Push(False), Push(True))), b))
}
