//! Loops. Each turn must end with the shape that it began with.

use core::fmt;

use num_traits::PrimInt;

use super::agree::{LoopBody, Matches};
use super::{Word, write_block};
use crate::Stack;
use crate::gate::gate;
use crate::shape::{HCons, Pop, Takes};

/// `while { condition } do { body }`.
///
/// The condition may reshape the stack, so long as it leaves a `bool` on top and the body restores
/// the shape that the condition started from. The loop leaves what the condition left, less the
/// `bool`.
#[derive(Clone, Copy, Debug)]
pub struct While<Condition = (), Body = ()>(pub Condition, pub Body);

type Tested<S> = <S as Takes<Stack![bool], While>>::Rest;

impl<S, Condition, Body> Word<S> for While<Condition, Body>
where
    Condition: Word<S, Out: Takes<Stack![bool], While>>,
    Body: Word<Tested<Condition::Out>, Out: Matches<S, LoopBody>>,
{
    type Out = <Body::Out as Matches<S, LoopBody>>::Pass<Tested<Condition::Out>>;

    #[inline]
    fn run(&self, mut stack: S) -> Self::Out {
        loop {
            let (again, tested) = self.0.run(stack).take();
            if !again.head {
                return Body::Out::pass(tested);
            }
            stack = self.1.run(tested).cast();
        }
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_block("while", &self.0, f)?;
        write_block(" do", &self.1, f)
    }
}

/// `times { body }`: pops a primitive integer and runs the body that often, or never if it is
/// below 1.
#[derive(Clone, Copy, Debug)]
pub struct Times<Body = ()>(pub Body);

gate! {
    #[diagnostic::on_unimplemented(
        message = "type mismatch: `times` expects an integer such as `i64` but finds `{Self}`",
        label = "needs a count on top of the stack"
    )]
    Count<W> for T: PrimInt
}

/// A stack with a count on top.
pub trait Counted {
    type Count: PrimInt;
    type Rest;
    fn count(self) -> (Self::Count, Self::Rest);
}

impl<S: Pop<Times, Top: Count<Times>>> Counted for S {
    type Count = S::Top;
    type Rest = <S::Top as Count<Times>>::Pass<S::Rest>;

    #[inline]
    fn count(self) -> (S::Top, Self::Rest) {
        let (count, rest) = self.pop_top();
        (count, S::Top::pass(rest))
    }
}

impl<S: Counted, Body> Word<S> for Times<Body>
where
    Body: Word<S::Rest, Out: Matches<S::Rest, LoopBody>>,
{
    type Out = <Body::Out as Matches<S::Rest, LoopBody>>::Pass<S::Rest>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (count, mut stack) = stack.count();
        let mut turn = num_traits::zero::<S::Count>();
        while turn < count {
            stack = self.0.run(stack).cast();
            turn = turn + num_traits::one();
        }
        Body::Out::pass(stack)
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_block("times", &self.0, f)
    }
}

/// `each { body }`: pops an `IntoIterator`, and for each item pushes it and runs the body.
#[derive(Clone, Copy, Debug)]
pub struct Each<Body = ()>(pub Body);

gate! {
    #[diagnostic::on_unimplemented(
        message = "type mismatch: `each` expects an `IntoIterator` but finds `{Self}`",
        label = "needs a collection or an iterator on top of the stack"
    )]
    Iterable<W> for T where T: IntoIterator
}

/// A stack with a collection on top.
pub trait Iterated {
    type Item;
    type Rest;
    fn items(self) -> (impl Iterator<Item = Self::Item>, Self::Rest);
}

type IfIterable<T, Checked> = <T as Iterable<Each>>::Pass<Checked>;

impl<S: Pop<Each, Top: Iterable<Each>>> Iterated for S
where
    IfIterable<S::Top, S::Top>: IntoIterator,
{
    type Item = <IfIterable<S::Top, S::Top> as IntoIterator>::Item;
    type Rest = IfIterable<S::Top, S::Rest>;

    #[inline]
    fn items(self) -> (impl Iterator<Item = Self::Item>, Self::Rest) {
        let (items, rest) = self.pop_top();
        (S::Top::pass(items).into_iter(), S::Top::pass(rest))
    }
}

impl<S: Iterated, Body> Word<S> for Each<Body>
where
    Body: Word<HCons<S::Item, S::Rest>, Out: Matches<S::Rest, LoopBody>>,
{
    type Out = <Body::Out as Matches<S::Rest, LoopBody>>::Pass<S::Rest>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (items, mut tail) = stack.items();
        for head in items {
            tail = self.0.run(HCons { head, tail }).cast();
        }
        Body::Out::pass(tail)
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_block("each", &self.0, f)
    }
}
