//! Words that stand for another word.

use core::fmt;

use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;
use crate::word::{Word, leaf};

/// Writes the methods that run a word, for a wrapper that only passes the work on.
macro_rules! runs_as {
    (|$this:ident| $inner:expr) => {
        #[inline]
        #[track_caller]
        fn run(&$this, stack: S) -> Self::Out {
            Word::run($inner, stack)
        }

        #[inline]
        #[track_caller]
        fn run_checked(&$this, stack: S) -> Self::Out {
            Word::run_checked($inner, stack)
        }
    };
}

/// Writes the methods that print a word, for a wrapper that prints as the word inside it.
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
pub(crate) use prints_as;
#[cfg(feature = "alloc")]
pub(crate) use runs_as;

/// `#word`: runs a program, a `Code` or a word of your own as one word. A trace shows it as one step.
///
/// ```
/// assert_eq!(typed_stack::program! { 3 #(typed_stack::word::Neg) }.call(()), -3);
/// ```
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
