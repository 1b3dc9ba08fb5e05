//! Loops. Each turn must end with the shape that it began with.

use num_traits::PrimInt;

use super::alone::as_word;
use super::label::Turn;
use super::step::{Exit, Step, finish};
use crate::Stack;
use crate::flow::Block;
use crate::gate::gate;
use crate::shape::{Gone, HCons, Pop, Takes};
use crate::word::Name;
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::spelling::Mention;
use crate::word::engine::walk::{Allows, Engine, Mark, Observes};
use crate::word::rules::agree::{LoopBody, Matches};
use crate::word::rules::liveness::Pins;

/// Takes the outcome of a turn, and gives the stack for the next, or leaves the enclosing loop.
macro_rules! next_turn {
    ($outcome:expr) => {
        match $outcome {
            Ok(stack) => stack.cast(),
            Err(Exit::Continue(stack)) => stack,
            Err(Exit::Break(stack)) => break stack,
            Err(Exit::Return(results)) => return Err(Exit::Return(results)),
            Err(Exit::ToLabel(exit)) => return Err(Exit::ToLabel(exit)),
        }
    };
}

fn walk_loop<'a, E: Engine>(
    sink: &mut E::Sink<'a>,
    block: Block,
    label: Option<Mention>,
    body: impl FnOnce(&mut E::Sink<'a>),
) {
    E::mark(sink, Mark::Open(block, label));
    body(sink);
    E::mark(sink, Mark::End);
}

/// The stack `Left`, once a body that ends with `End` is known to restore `Start`.
type After<End, Start, Left> = <End as Matches<Start, LoopBody>>::Pass<Left>;

/// The stack that the condition of a `while` leaves, without the `bool` on top.
type Tested<S> = <S as Takes<Stack![bool], While>>::Rest;

#[doc = crate::word::page!(While)]
/// The condition may reshape the stack, so long as it leaves a `bool` on top and the body restores
/// the shape that the condition started from. The loop leaves what the condition left, less the
/// `bool`.
#[derive(Clone, Copy, Debug)]
pub struct While<Condition = (), Body = ()>(pub Condition, pub Body);

impl<E, N: Names, B, K, R, O, L: Pins, S, Condition, Body> Step<E, N, Exit<B, K, R, O>, L, S>
    for While<Condition, Body>
where
    E: Allows<While, S> + Observes<After<Body::Out, S, Tested<Condition::Out>>, N>,
    Condition: Step<E, N, Exit<Gone, Gone, R, O>, L::Pinned, S, Out: Takes<Stack![bool], While>>,
    Body: Step<E, N, Exit<Tested<Condition::Out>, S, R, O>, L::Pinned, Tested<Condition::Out>>,
    Body::Out: Matches<S, LoopBody>,
{
    type Out = After<Body::Out, S, Tested<Condition::Out>>;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        mut stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, Exit<B, K, R, O>> {
        let left = loop {
            let (again, tested) = match self.0.step::<CHECKED>(stack, frame) {
                Ok(stack) => stack.take(),
                Err(Exit::Return(results)) => return Err(Exit::Return(results)),
                Err(Exit::ToLabel(exit)) => return Err(Exit::ToLabel(exit)),
            };
            if !again.head {
                break tested;
            }
            stack = next_turn!(self.1.step::<CHECKED>(tested, frame));
        };
        finish!(self, frame, Body::Out::pass(left), Exit<B, K, R, O>)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(sink, Mark::Open(Block::While, Body::label()));
        self.0.walk(sink);
        E::mark(sink, Mark::Do);
        self.1.walk(sink);
        E::mark(sink, Mark::End);
    }
}

#[doc = crate::word::page!(Times)]
/// The count is any primitive integer. If it is below 1, the block does not run.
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

impl<E, N: Names, B, K, R, O, L: Pins, S, Body> Step<E, N, Exit<B, K, R, O>, L, S> for Times<Body>
where
    E: Allows<Times, S> + Observes<After<Body::Out, S::Rest, S::Rest>, N>,
    S: Counted,
    Body: Step<E, N, Exit<S::Rest, S::Rest, R, O>, L::Pinned, S::Rest>,
    Body::Out: Matches<S::Rest, LoopBody>,
{
    type Out = After<Body::Out, S::Rest, S::Rest>;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, Exit<B, K, R, O>> {
        let (count, mut stack) = stack.count();
        let mut turn = num_traits::zero::<S::Count>();
        let left = loop {
            if turn >= count {
                break stack;
            }
            stack = next_turn!(self.0.step::<CHECKED>(stack, frame));
            turn = turn + num_traits::one();
        };
        finish!(self, frame, Body::Out::pass(left), Exit<B, K, R, O>)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        walk_loop::<E>(sink, Block::Times, Body::label(), |sink| self.0.walk(sink));
    }
}

#[doc = crate::word::page!(Each)]
/// Each turn starts with its item on top of the stack.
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

impl<E, N: Names, B, K, R, O, L: Pins, S, Body> Step<E, N, Exit<B, K, R, O>, L, S> for Each<Body>
where
    E: Allows<Each, S> + Observes<After<Body::Out, S::Rest, S::Rest>, N>,
    S: Iterated,
    Body: Step<E, N, Exit<S::Rest, S::Rest, R, O>, L::Pinned, HCons<S::Item, S::Rest>>,
    Body::Out: Matches<S::Rest, LoopBody>,
{
    type Out = After<Body::Out, S::Rest, S::Rest>;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, Exit<B, K, R, O>> {
        let (mut items, mut tail) = stack.items();
        let left = loop {
            let Some(head) = items.next() else { break tail };
            tail = next_turn!(self.0.step::<CHECKED>(HCons { head, tail }, frame));
        };
        finish!(self, frame, Body::Out::pass(left), Exit<B, K, R, O>)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark_with_types(sink, Mark::Open(Block::Each, Body::label()));
        self.0.walk(sink);
        E::mark(sink, Mark::End);
    }
}

macro_rules! endless {
    ($($(#[$doc:meta])* $Word:ident leaves $Left:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $Word<Body = ()>(pub Body);

        impl<E, N: Names, B, K, R, O, L: Pins, S, Body> Step<E, N, Exit<B, K, R, O>, L, S> for $Word<Body>
        where
            E: Allows<Loop, S> + Observes<After<Body::Out, S, $Left>, N>,
            Body: Step<E, N, Exit<$Left, S, R, O>, L::Pinned, S>,
            Body::Out: Matches<S, LoopBody>,
        {
            type Out = After<Body::Out, S, $Left>;
            type Live = L;

            #[inline]
            #[allow(unreachable_code, unused_variables, reason = "nothing breaks out of `Forever`")]
            fn step<const CHECKED: bool>(&self, mut stack: S, frame: &mut impl Frame<Names = N>) -> Result<Self::Out, Exit<B, K, R, O>> {
                let left = loop {
                    stack = next_turn!(self.0.step::<CHECKED>(stack, frame));
                };
                finish!(self, frame, Body::Out::pass(left), Exit<B, K, R, O>)
            }

            fn walk(&self, sink: &mut E::Sink<'_>) {
                walk_loop::<E>(sink, Block::Loop, Body::label(), |sink| self.0.walk(sink));
            }
        }
    )*};
}

endless! {
    #[doc = crate::word::page!(Loop)]
    /// A `break` must leave the stack that a turn starts from. A loop with no `break` is [`Forever`].
    Loop leaves S;
    /// `loop { body }` with no `break`. It does not return, so its block fits any stack.
    ///
    /// ```
    /// assert_eq!(typed_stack::program! { ( -- i32 ) 1 loop { 2 * dup 9 > if { return } } }.call(()), 16);
    /// ```
    Forever leaves Gone;
}

macro_rules! labelled {
    ($($Word:ident $($Condition:ident $condition:tt)? ; $body:tt),*) => {$(
        impl<$($Condition,)? Body> $Word<$($Condition,)? Body> {
            /// Gives the loop a label, which [`BreakTo`](super::BreakTo) and
            /// [`ContinueTo`](super::ContinueTo) can name in its body.
            pub fn labelled<Label: Name>(self) -> $Word<$($Condition,)? Turn<Label, Body>> {
                $Word($(self.$condition,)? Turn::new(self.$body))
            }
        }
    )*};
}
labelled!(While Condition 0; 1, Times; 0, Each; 0, Loop; 0, Forever; 0);

as_word! {
    While(Condition 0: S, Body 1: Tested<Condition::Out>) -> After<Body::Out, S, Tested<Condition::Out>>
    where Condition::Out: Takes<Stack![bool], While>, Body::Out: Matches<S, LoopBody>
}

as_word! {
    Times(Body 0: S::Rest) -> After<Body::Out, S::Rest, S::Rest>
    where S: Counted, Body::Out: Matches<S::Rest, LoopBody>
}

as_word! {
    Each(Body 0: HCons<S::Item, S::Rest>) -> After<Body::Out, S::Rest, S::Rest>
    where S: Iterated, Body::Out: Matches<S::Rest, LoopBody>
}
