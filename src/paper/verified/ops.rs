//! The axioms: each instruction, with what it does to the values on the stack as its type.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Sub;

use typenum::{Integer, IsLess, Len, NInt, NonZero, PInt, True, U64, Unsigned, Z0};

use crate::paper::compiler::Instr;
use crate::shape::HCons;

/// Instructions that turn the stack `Before` into the stack `After`. Both are lists of values.
#[must_use]
pub struct Ops<Before, After> {
    instrs: Vec<Instr>,
    claim: PhantomData<fn(Before) -> After>,
}

/// `PushI N`
pub fn push<N: Literal, S>() -> Ops<S, HCons<N, S>> {
    Ops::axiom(vec![Instr::PushI(N::I64)])
}

/// The stack `S`, with `M` and then `N` on top.
type Operands<M, N, S> = HCons<N, HCons<M, S>>;

/// `SubI`
pub fn sub<M: Sub<N>, N, S>() -> Ops<Operands<M, N, S>, HCons<M::Output, S>> {
    Ops::axiom(vec![Instr::SubI])
}

impl<Before, After> Ops<Before, After> {
    const fn axiom(instrs: Vec<Instr>) -> Self {
        Self { instrs, claim: PhantomData }
    }

    /// These instructions, and then those of `next`.
    pub fn then<Last>(mut self, mut next: Ops<After, Last>) -> Ops<Before, Last> {
        self.instrs.append(&mut next.instrs);
        Ops::axiom(self.instrs)
    }

    /// Ends a proof. It changes nothing, but a false claim gets an error in terms of stacks.
    pub fn qed<Claimed>(self) -> Ops<Before, Claimed>
    where
        Claimed: FollowsFrom<After>,
    {
        Claimed::rewrite(self)
    }

    /// The instructions, for [`exec4`](crate::paper::compiler::exec4).
    #[must_use]
    pub fn instrs(&self) -> &[Instr] {
        &self.instrs
    }
}

impl<Before, After> Clone for Ops<Before, After> {
    fn clone(&self) -> Self {
        Self::axiom(self.instrs.clone())
    }
}

impl<Before, After> fmt::Debug for Ops<Before, After> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.instrs.fmt(f)
    }
}

/// An equality proof: its one impl is `Refl`. The claim is `Self`, so rustc waits until it is known.
#[diagnostic::on_unimplemented(
    message = "wrong compiler: this code does not leave the stack that its type claims",
    label = "the proof fails here",
    note = "it leaves `{After}`",
    note = "it claims `{Self}`"
)]
pub trait FollowsFrom<After>: Sized {
    fn rewrite<Before>(code: Ops<Before, After>) -> Ops<Before, Self>;
}

#[diagnostic::do_not_recommend]
impl<S> FollowsFrom<S> for S {
    fn rewrite<Before>(code: Ops<Before, S>) -> Ops<Before, S> {
        code
    }
}

/// A typenum integer of at most 63 bits and a sign. Sealed.
///
/// typenum would silently wrap a larger one on its way to an `i64`.
#[diagnostic::on_unimplemented(
    message = "this literal is not a typenum integer that fits in an `i64`",
    note = "write `P3`, `Z0` or `N3`, between -(2^63 - 1) and 2^63 - 1"
)]
pub trait Literal: Integer {}

#[diagnostic::do_not_recommend]
impl Literal for Z0 {}
#[diagnostic::do_not_recommend]
impl<U: Magnitude> Literal for PInt<U> {}
#[diagnostic::do_not_recommend]
impl<U: Magnitude> Literal for NInt<U> {}

pub trait Magnitude: Unsigned + NonZero {}

impl<U: Unsigned + NonZero + Len<Output: IsLess<U64, Output = True>>> Magnitude for U {}
