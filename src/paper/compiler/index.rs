//! Conditions on the index of code, as traits, so that each has its own error message.

use crate::compose::Arguments;
use crate::paper::{Integer, Number};
use crate::seal::seal;
use crate::shape::{HCons, HNil, Shape};

/// The index `[Integer]`, on top of `R`.
pub(super) type One<N, R = HNil> = HCons<Integer<N>, R>;

/// The index `[Integer, Integer]`, on top of `R`.
pub(super) type Two<N, R = HNil> = One<N, One<N, R>>;

/// An index that is a list of [`Integer`]s, as that of all code is. Sealed.
#[diagnostic::on_unimplemented(message = "the paper's stacks hold only `Integer`s, not `{Self}`")]
pub trait Integers<N>: Arguments<'static> {
    /// This list with a bare `N` for each `Integer<N>`.
    type Bare;

    /// The stack as [`exec4`](super::exec4) takes it, top last.
    fn into_vec(self) -> Vec<Integer<N>>;

    seal!(trait);
}

impl<N> Integers<N> for HNil {
    type Bare = HNil;

    fn into_vec(self) -> Vec<Integer<N>> {
        Vec::new()
    }

    seal!(impl);
}

impl<N: Number, R: Integers<N>> Integers<N> for HCons<Integer<N>, R> {
    type Bare = HCons<N, R::Bare>;

    fn into_vec(self) -> Vec<Integer<N>> {
        let mut stack = self.tail.into_vec();
        stack.push(self.head);
        stack
    }

    seal!(impl);
}

/// `Self` is `Integer :: R`, the index of code that takes a value. Sealed.
#[diagnostic::on_unimplemented(
    message = "unbalanced stack: a value is left for code that takes nothing",
    label = "this code already runs from the empty stack",
    note = "code must end with exactly one value on the stack; use the extra one with a `BSub7`"
)]
pub trait TakesInteger<R, N>: Shape {
    seal!(trait);
}

#[diagnostic::do_not_recommend]
impl<R: Shape, N> TakesInteger<R, N> for HCons<Integer<N>, R> {
    seal!(impl);
}
