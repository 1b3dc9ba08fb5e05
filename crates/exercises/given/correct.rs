//! The machine of chapter 16, without its numbers.

use typed_stack::{Stack, stack, stack_pat};

/// Truth, as a type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct True;

/// Falsehood, as a type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct False;

/// `True` or `False`.
pub trait Truth {
    /// `if Self then Yes else No`
    type If<Yes, No>;

    /// Runs one of two arms on the stack.
    fn choose<S, Y, N>(
        self,
        stack: S,
        yes: impl FnOnce(S) -> Stack![...S, Y],
        no: impl FnOnce(S) -> Stack![...S, N],
    ) -> Stack![...S, Self::If<Y, N>];
}

impl Truth for True {
    type If<Yes, No> = Yes;

    fn choose<S, Y, N>(
        self,
        stack: S,
        yes: impl FnOnce(S) -> Stack![...S, Y],
        _: impl FnOnce(S) -> Stack![...S, N],
    ) -> Stack![...S, Y] {
        yes(stack)
    }
}

impl Truth for False {
    type If<Yes, No> = No;

    fn choose<S, Y, N>(
        self,
        stack: S,
        _: impl FnOnce(S) -> Stack![...S, Y],
        no: impl FnOnce(S) -> Stack![...S, N],
    ) -> Stack![...S, N] {
        no(stack)
    }
}

/// Code that runs on the stack `Before`. Sealed: the machine has just three instructions.
pub trait Code<Before>: Copy + sealed::Instruction {
    /// The stack that it leaves.
    type After;

    /// Runs it.
    fn exec(&self, stack: Before) -> Self::After;
}

/// Pushes a value.
#[derive(Clone, Copy)]
pub struct Push<V>(pub V);

impl<S, V: Copy> Code<S> for Push<V> {
    type After = Stack![...S, V];

    fn exec(&self, rest: S) -> Self::After {
        stack![...rest, self.0]
    }
}

/// Runs one piece of code and then another.
#[derive(Clone, Copy)]
pub struct Then<A, B>(pub A, pub B);

impl<S, A: Code<S>, B: Code<A::After>> Code<S> for Then<A, B> {
    type After = B::After;

    fn exec(&self, stack: S) -> B::After {
        self.1.exec(self.0.exec(stack))
    }
}

/// Pops a test, and runs the first arm if it is `True` and else the second. Each pushes one value.
#[derive(Clone, Copy)]
pub struct Branch<A, B>(pub A, pub B);

impl<S, T: Truth, Y, N, A, B> Code<Stack![...S, T]> for Branch<A, B>
where
    A: Code<S, After = Stack![...S, Y]>,
    B: Code<S, After = Stack![...S, N]>,
{
    type After = Stack![...S, T::If<Y, N>];

    fn exec(&self, stack_pat![...rest, test]: Stack![...S, T]) -> Self::After {
        test.choose(rest, |stack| self.0.exec(stack), |stack| self.1.exec(stack))
    }
}

mod sealed {
    pub trait Instruction {}

    impl<V> Instruction for super::Push<V> {}
    impl<A, B> Instruction for super::Then<A, B> {}
    impl<A, B> Instruction for super::Branch<A, B> {}
}
