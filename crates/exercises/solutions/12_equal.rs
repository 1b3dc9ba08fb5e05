//! Add a test for equality to the typed language, as an impl of `Expr`. Its operands have any one
//! type that has `==`. The comparison must happen when the code runs, not when it is compiled.

use given::typed::{Code, Expr, Then};
use typed_stack::{Stack, stack, stack_pat};

pub struct Equal<L, R>(pub L, pub R);

struct Compare;

impl<S, T: PartialEq> Code<Stack![...S, T, T]> for Compare {
    type After = Stack![...S, bool];

    fn exec(&self, stack_pat![...rest, a, b]: Stack![...S, T, T]) -> Self::After {
        stack![...rest, a == b]
    }
}

impl<L: Expr<Value: PartialEq>, R: Expr<Value = L::Value>> Expr for Equal<L, R> {
    type Value = bool;

    fn eval(&self) -> bool {
        self.0.eval() == self.1.eval()
    }

    fn compile<S>(&self) -> impl Code<S, After = Stack![...S, bool]> {
        Then(Then(self.0.compile::<S>(), self.1.compile::<Stack![...S, L::Value]>()), Compare)
    }
}
