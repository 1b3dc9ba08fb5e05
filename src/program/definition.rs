//! What `define!` expands to beyond a program: a definition that is named in another, and a block.
#![allow(missing_docs)]

use core::fmt;
use core::marker::PhantomData;

use super::Program;
use super::checker::{Checker, Signed, Unframed};
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;
use crate::word::{Splice, Word, leaf};

/// A function that makes a program, and that is called only when that is needed.
///
/// A definition holds these and not the programs themselves, so its type does not contain theirs. That is
/// what lets it recurse, and what keeps its type small. `IS_WHOLE` says that the inputs are the whole stack.
///
/// `F` is a closure that gives the function. Debug information names a function's type by its whole signature,
/// so that name would double with each definition that uses the last twice. It names a closure by its place.
#[derive(Clone, Copy)]
pub struct Deferred<F, const IS_WHOLE: bool> {
    function: F,
    name: &'static str,
}

impl<F, const IS_WHOLE: bool> Deferred<F, IS_WHOLE> {
    #[inline]
    pub const fn new(function: F, name: &'static str) -> Self {
        Self { function, name }
    }
}

/// The closure of a [`Deferred`].
pub trait Makes {
    type Made;
    fn make(&self) -> Self::Made;
}

impl<F: Fn() -> Splice<Function>, Function: Fn() -> Made, Made> Makes for F {
    type Made = Made;

    #[inline]
    fn make(&self) -> Made {
        self().0()
    }
}

impl<F: Makes<Made = W>, W: Signed> Signed for Deferred<F, false> {
    type In = W::In;
    type Out = W::Out;
}

impl<F: Makes<Made = W>, W: Unframed> Unframed for Deferred<F, false> {
    type Words = Deferred<F, true>;

    #[inline]
    fn unframed(self) -> Deferred<F, true> {
        Deferred::new(self.function, self.name)
    }
}

/// Each row says which word a [`Deferred`] stands for, given what its function has `made`.
macro_rules! deferred {
    ($($IS_WHOLE:literal [$($bound:tt)*] |$made:ident| -> $Word:ty $word:block)*) => {$(
        impl<S, F: Makes<Made = W>, W: $($bound)*> Word<S> for Deferred<F, $IS_WHOLE>
        where
            $Word: Word<S>,
        {
            type Out = <$Word as Word<S>>::Out;

            #[inline]
            fn run(&self, stack: S) -> Self::Out {
                let $made = self.function.make();
                $word.run(stack)
            }

            #[inline]
            fn run_checked(&self, stack: S) -> Self::Out {
                let $made = self.function.make();
                $word.run_checked(stack)
            }

            fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name)
            }
        }

        impl<E: Walker, S, F: Makes<Made = W>, W: $($bound)*> Walk<E, S> for Deferred<F, $IS_WHOLE>
        where
            $Word: Walk<E, S>,
        {
            fn walk(&self, sink: &mut E::Sink<'_>) {
                let $made = self.function.make();
                $word.walk(sink);
            }

            fn run_watched(&self, stack: S, watch: Watch<'_>) -> Self::Out {
                let $made = self.function.make();
                $word.run_watched(stack, watch)
            }
        }
    )*};
}

deferred! {
    false [Sized] |made| -> W { made }
    true [Unframed] |made| -> W::Words { made.unframed() }
}

/// The words of a block, as a closure that is also told whether it runs inside `checked`.
#[derive(Clone, Copy)]
pub struct Passed<F>(F);

impl<S, Out, F: Fn(bool, S) -> Out> Word<S> for Passed<F> {
    type Out = Out;

    #[inline]
    fn run(&self, stack: S) -> Out {
        self.0(false, stack)
    }

    #[inline]
    fn run_checked(&self, stack: S) -> Out {
        self.0(true, stack)
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#(…)")
    }
}

leaf!([F] Passed<F>);

/// A body that has a result and no words. It stands in for a block in the checks, and for any body in an editor.
pub struct Sketch<Out>(PhantomData<fn() -> Out>);

impl<Out> Clone for Sketch<Out> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Out> Copy for Sketch<Out> {}

impl<S, Out> Word<S> for Sketch<Out> {
    type Out = Out;

    fn run(&self, _: S) -> Out {
        unreachable!("a sketch is only ever a type")
    }
}

impl<E: Walker, S, Out> Walk<E, S> for Sketch<Out> {
    fn walk(&self, _: &mut E::Sink<'_>) {
        unreachable!("a sketch is only ever a type")
    }

    fn run_watched(&self, stack: S, _: Watch<'_>) -> Out {
        self.run(stack)
    }
}

/// `Checker<Program<…>>` is the type of an argument that a block is passed as.
impl<In, Out, Body> Checker<Program<In, Out, Body>> {
    pub const PROGRAM: Self = Self::NEW;

    #[inline]
    pub const fn effect(self) -> (Checker<In>, Checker<Out>) {
        (Checker::NEW, Checker::NEW)
    }
}

impl<In, Out> Checker<Program<In, Out, Sketch<Out>>> {
    pub const SKETCH: Self = Self::NEW;
}

impl<In, Out, Body> Checker<Program<In, Out, Body>> {
    /// Tells the closure of a block what it takes.
    #[inline]
    pub const fn words<F: Fn(bool, In) -> Out>(self, words: F) -> F {
        words
    }

    /// The program that is passed as the argument. It borrows its words, so it is `Clone` whatever they
    /// capture.
    #[inline]
    pub const fn block<F: Fn(bool, In) -> Out>(self, words: &F) -> Program<In, Out, Passed<&F>> {
        Program::from_body(Passed(words))
    }
}
