//! Putting a panic at its word, in a program that is run by its tree.
//!
//! A panic has the place of the nearest call that is not `#[track_caller]`. So the macro writes one
//! call for each word that can panic, with that word's span, and the word is run through that call.

use core::marker::PhantomData;

use crate::Word;
use crate::word::control::step::Step;
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::walk::{Engine, Walk, Walker};
use crate::word::engine::watch::Watch;
use crate::word::plain::splice::prints_as;

/// A word and all that it needs to run.
pub trait Resume {
    type Out;

    #[track_caller]
    fn resume(self) -> Self::Out;
}

/// The calls that the macro has written for one program.
pub trait Sites {
    fn call<const SITE: usize, R: Resume>(word: R) -> R::Out;
}

/// A word or a step that runs through the call `SITE` of `Calls`.
#[derive(Clone, Copy)]
pub struct Placed<Calls, const SITE: usize, W>(pub W, pub PhantomData<Calls>);

struct PausedWord<'a, W, S, const CHECKED: bool>(&'a W, S);

impl<W: Word<S>, S, const CHECKED: bool> Resume for PausedWord<'_, W, S, CHECKED> {
    type Out = W::Out;

    #[inline]
    fn resume(self) -> W::Out {
        if CHECKED { self.0.run_checked(self.1) } else { self.0.run(self.1) }
    }
}

impl<S, Calls: Sites, const SITE: usize, W: Word<S>> Word<S> for Placed<Calls, SITE, W> {
    type Out = W::Out;

    #[inline]
    fn run(&self, stack: S) -> W::Out {
        Calls::call::<SITE, _>(PausedWord::<W, S, false>(&self.0, stack))
    }

    #[inline]
    fn run_checked(&self, stack: S) -> W::Out {
        Calls::call::<SITE, _>(PausedWord::<W, S, true>(&self.0, stack))
    }

    prints_as!(|self| &self.0);
}

struct PausedWalk<'a, E, W, S>(&'a W, S, Watch<'a>, PhantomData<E>);

impl<E: Walker, W: Walk<E, S>, S> Resume for PausedWalk<'_, E, W, S> {
    type Out = W::Out;

    fn resume(self) -> W::Out {
        self.0.run_watched(self.1, self.2)
    }
}

impl<E: Walker, S, Calls: Sites, const SITE: usize, W: Walk<E, S>> Walk<E, S>
    for Placed<Calls, SITE, W>
{
    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }

    fn run_watched(&self, stack: S, watch: Watch<'_>) -> W::Out {
        Calls::call::<SITE, _>(PausedWalk::<E, W, S>(&self.0, stack, watch, PhantomData))
    }
}

struct PausedStep<'a, Setting, W, S, F>(&'a W, S, &'a mut F, PhantomData<Setting>);

impl<E: Engine, X, L, W, S, F: Frame> Resume for PausedStep<'_, (E, X, L), W, S, F>
where
    W: Step<E, F::Names, X, L, S>,
{
    type Out = Result<W::Out, X>;

    #[inline]
    fn resume(self) -> Self::Out {
        // The steps that can panic are those on elements, which `checked` does not change.
        self.0.step::<false>(self.1, self.2)
    }
}

impl<E: Engine, N: Names, X, L, S, Calls: Sites, const SITE: usize, W: Step<E, N, X, L, S>>
    Step<E, N, X, L, S> for Placed<Calls, SITE, W>
{
    type Out = W::Out;
    type Live = W::Live;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<W::Out, X> {
        Calls::call::<SITE, _>(PausedStep(&self.0, stack, frame, PhantomData::<(E, X, L)>))
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }
}
