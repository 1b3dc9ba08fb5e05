//! Words that stand for another word.

use core::fmt;

use super::Word;

/// `#word`: a word from outside the vocabulary, which a trace then shows as one step.
#[derive(Clone, Copy, Debug)]
pub struct Splice<W>(pub W);

/// A word with the source text that the macro found, for words that hold what cannot be printed.
#[derive(Clone, Copy, Debug)]
pub struct Named<W>(pub W, pub &'static str);

impl<S, W: Word<S>> Word<S> for Named<W> {
    type Out = W::Out;

    #[inline]
    fn run(&self, stack: S) -> W::Out {
        self.0.run(stack)
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.1)
    }
}

macro_rules! same_word_as {
    (|$this:ident| $inner:expr) => {
        type Out = W::Out;

        #[inline]
        fn run(&$this, stack: S) -> W::Out {
            W::run($inner, stack)
        }

        fn write_text(&$this, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            W::write_text($inner, f)
        }

        fn is_blank(&$this) -> bool {
            W::is_blank($inner)
        }
    };
}

impl<S, W: Word<S>> Word<S> for Splice<W> {
    same_word_as!(|self| &self.0);
}

impl<S, W: Word<S> + ?Sized> Word<S> for &W {
    same_word_as!(|self| self);
}
