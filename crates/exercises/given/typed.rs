//! The typed language of chapter 9, and as much of its machine as the exercise needs.

use typed_stack::{Stack, stack};

/// Code that runs on the stack `Before`.
pub trait Code<Before> {
    /// The stack that it leaves.
    type After;

    /// Runs it.
    fn exec(&self, stack: Before) -> Self::After;
}

/// Pushes a value.
pub struct Push<T>(pub T);

impl<S, T: Copy> Code<S> for Push<T> {
    type After = Stack![...S, T];

    fn exec(&self, rest: S) -> Self::After {
        stack![...rest, self.0]
    }
}

/// Runs one piece of code and then another.
pub struct Then<A, B>(pub A, pub B);

impl<S, A: Code<S>, B: Code<A::After>> Code<S> for Then<A, B> {
    type After = B::After;

    fn exec(&self, stack: S) -> B::After {
        self.1.exec(self.0.exec(stack))
    }
}

/// A well-typed expression.
pub trait Expr {
    /// The type of its value.
    type Value;

    /// Its value.
    fn eval(&self) -> Self::Value;

    /// Code that pushes its value on any stack.
    fn compile<S>(&self) -> impl Code<S, After = Stack![...S, Self::Value]>;
}

/// A literal.
pub struct Lit<T>(pub T);

impl<T: Copy> Expr for Lit<T> {
    type Value = T;

    fn eval(&self) -> T {
        self.0
    }

    fn compile<S>(&self) -> impl Code<S, After = Stack![...S, T]> {
        Push(self.0)
    }
}
