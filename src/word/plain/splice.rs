//! Words that stand for another word.

use core::fmt;
use core::marker::PhantomData;

use crate::shape::Gone;
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;
use crate::word::{SignatureNames, Word, leaf};

/// The methods that run a word, for one that only passes the work on.
macro_rules! runs_as {
    (|$this:ident| $inner:expr) => {
        #[inline]
        fn run(&$this, stack: S) -> Self::Out {
            Word::run($inner, stack)
        }

        #[inline]
        fn run_checked(&$this, stack: S) -> Self::Out {
            Word::run_checked($inner, stack)
        }
    };
}

/// The same for the methods that print it, as a part of a program and as the whole.
macro_rules! prints_as {
    (|$this:ident| $inner:expr $(, names: $names:expr)?) => {
        fn write_text(&$this, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            Word::<S>::write_text($inner, f)
        }

        fn is_blank(&$this) -> bool {
            Word::<S>::is_blank($inner)
        }

        fn returns(&$this) -> bool {
            Word::<S>::returns($inner)
        }

        $(fn signature_names(&$this) -> $crate::word::SignatureNames {
            $names
        }

        fn write_body(&$this, skips_first_let: bool, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            Word::<S>::write_body($inner, skips_first_let, f)
        })?
    };
}
pub(super) use prints_as;
#[cfg(feature = "alloc")]
pub(super) use runs_as;

/// `#word`: a word from outside the vocabulary, which a trace then shows as one step.
#[derive(Clone, Copy, Debug)]
pub struct Splice<W>(pub W);

impl<S, W: Word<S>> Word<S> for Splice<W> {
    type Out = W::Out;
    runs_as!(|self| &self.0);
    prints_as!(|self| &self.0);
}

/// A word with the source text that the macro found, for words that hold what cannot be printed.
#[derive(Clone, Copy, Debug)]
pub struct Named<W>(pub W, pub &'static str);

impl<S, W: Word<S>> Word<S> for Named<W> {
    type Out = W::Out;
    runs_as!(|self| &self.0);

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.1)
    }

    fn returns(&self) -> bool {
        self.0.returns()
    }
}

leaf!([W] Splice<W>, [W] Named<W>);

impl<S, W: Word<S> + ?Sized> Word<S> for &W {
    type Out = W::Out;
    runs_as!(|self| *self);
    prints_as!(|self| *self);
}

impl<E: Walker, S, W: Walk<E, S> + ?Sized> Walk<E, S> for &W {
    fn walk(&self, sink: &mut E::Sink<'_>) {
        W::walk(self, sink);
    }

    fn run_watched(&self, stack: S, watch: Watch<'_>) -> W::Out {
        W::run_watched(self, stack, watch)
    }
}

/// The body of a program whose signature has names. It starts by binding those of the inputs.
#[derive(Clone, Copy, Debug)]
pub struct WithNames<W>(pub W, pub &'static SignatureNames);

impl<S, W: Word<S>> Word<S> for WithNames<W> {
    type Out = W::Out;
    runs_as!(|self| &self.0);
    prints_as!(|self| &self.0, names: *self.1);
}

impl<E: Walker, S, W: Walk<E, S>> Walk<E, S> for WithNames<W> {
    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }

    fn walk_body(&self, sink: &mut E::Sink<'_>) {
        self.0.walk_body(sink);
    }

    fn run_watched(&self, stack: S, watch: Watch<'_>) -> W::Out {
        self.0.run_watched(stack, watch)
    }
}

/// The body of a program that never ends, and so can be said to leave any results `Out`.
pub struct Diverging<W, Out>(W, PhantomData<fn() -> Out>);

impl<W, Out> Diverging<W, Out> {
    pub const fn new(body: W) -> Self {
        Self(body, PhantomData)
    }
}

impl<W: Clone, Out> Clone for Diverging<W, Out> {
    fn clone(&self) -> Self {
        Self::new(self.0.clone())
    }
}

impl<W: Copy, Out> Copy for Diverging<W, Out> {}

#[allow(unreachable_code, reason = "that is what it is for")]
impl<S, W: Word<S, Out = Gone>, Out> Word<S> for Diverging<W, Out> {
    type Out = Out;

    #[inline]
    fn run(&self, stack: S) -> Out {
        match self.0.run(stack) {}
    }

    #[inline]
    fn run_checked(&self, stack: S) -> Out {
        match self.0.run_checked(stack) {}
    }

    prints_as!(|self| &self.0, names: SignatureNames::default());
}

#[allow(unreachable_code, reason = "as above")]
impl<E: Walker, S, W: Walk<E, S, Out = Gone>, Out> Walk<E, S> for Diverging<W, Out> {
    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }

    fn walk_body(&self, sink: &mut E::Sink<'_>) {
        self.0.walk_body(sink);
    }

    fn run_watched(&self, stack: S, watch: Watch<'_>) -> Out {
        match self.0.run_watched(stack, watch) {}
    }
}
