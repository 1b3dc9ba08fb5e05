//! The one way of walking a program, which printing, tracing, compiling and assembling share.
//!
//! An [`Engine`] is shown each word without blocks through [`Visit`], with the type of the stack
//! there, and everything else as a [`Mark`]. It refuses a word by having no impl for it.

use core::fmt::Display;

use super::frame::{Frame, Names, NoNames, Root};
use super::spelling::{InScope, Mention};
use super::watch::Watch;
use crate::flow::{Block, Flow, Jump};
use crate::word::Word;

pub trait Engine {
    /// What the engine collects the program in, such as text or bytecode.
    type Sink<'a>;

    fn mark(sink: &mut Self::Sink<'_>, mark: Mark<'_>);

    fn block<'a>(sink: &mut Self::Sink<'a>, block: Block, words: impl FnOnce(&mut Self::Sink<'a>)) {
        Self::mark(sink, Mark::Open(block, None));
        words(sink);
        Self::mark(sink, Mark::End);
    }

    fn scope<'a>(sink: &mut Self::Sink<'a>, words: impl FnOnce(&mut Self::Sink<'a>)) {
        Self::block(sink, Block::Scope, words);
    }
}

/// An engine that has to see the words one by one, and so takes only those that it can walk.
pub trait Walker: Engine {}

/// An engine that has the word `W` on the stack `S`.
#[diagnostic::on_unimplemented(
    message = "`{W}` cannot be spliced here",
    label = "this program splices it",
    note = "`compile` takes programs and `Code`; `assemble` takes programs and an `Assembly`"
)]
pub trait Visit<W: ?Sized, S>: Engine {
    fn visit(word: &W, sink: &mut Self::Sink<'_>);
}

/// An engine that has the word `W` on the stack `S`, where that word is shown as marks. `W` is the word's
/// type without its blocks or names.
pub trait Allows<W, S>: Engine {
    /// Shows the engine a mark for which it may need the type `S`: the opener of an `each`, or a
    /// [`Mark::Elements`]. For the latter, `S` is a pair of the name's type and the stack.
    fn mark_with_types(sink: &mut Self::Sink<'_>, mark: Mark<'_>) {
        Self::mark(sink, mark);
    }
}

#[derive(Clone, Copy)]
pub enum Mark<'a> {
    /// The start of a block, with its label if it has one.
    Open(Block, Option<Mention>),
    Else,
    Do,
    End,
    /// A `let`. It has the names in scope after it, and how many of those it binds, which is at least one.
    Let(InScope, u32),
    Get(Mention),
    Set(Mention),
    Move(Mention),
    /// `at`, `at_unchecked`, `put` or `len`, and the name that it works on.
    Elements(&'static str, Mention),
    Exit(Jump, Option<Mention>),
    /// A word that only Rust can run.
    Other(&'a dyn Display),
}

impl Mark<'_> {
    pub fn flow(self) -> Flow {
        match self {
            Self::Open(block, label) => Flow::Open { block, has_label: label.is_some() },
            Self::Else | Self::Do => Flow::Middle,
            Self::End => Flow::End,
            Self::Let(..) => Flow::Bind,
            Self::Exit(jump, label) => Flow::Exit(jump, label.map(|label| label.distance)),
            Self::Get(_) | Self::Set(_) | Self::Move(_) | Self::Elements(..) | Self::Other(_) => {
                Flow::Plain
            }
        }
    }
}

/// An engine that can look at the stack `S` and the names `N` during a run.
pub trait Observes<S, N: Names>: Engine {
    #[inline]
    fn after(_frame: &mut impl Frame<Names = N>, _stack: &S, _word: impl Fn(&mut Self::Sink<'_>)) {}

    fn watching<Y>(
        _frame: &mut impl Frame<Names = N>,
        is_checked: bool,
        run: impl FnOnce(Watch<'_>) -> Y,
    ) -> Y {
        run(Watch { is_checked, ..Watch::NONE })
    }
}

/// An engine that never looks at values during a run, and so accepts any stack and any names.
pub trait Blind: Engine {}

impl<E: Blind, S, N: Names> Observes<S, N> for E {}

/// A word whose parts the engine `E` can be shown.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not made of built-in words, so it runs only in a `Program`",
    label = "has a word that cannot be compiled, assembled or traced",
    note = "a `def` or a `Program!(…)` keeps its words if its signature ends with `; Emit` or `; Trace`; to trace a word of your own, wrap it in `Splice`"
)]
pub trait Walk<E: Walker, S>: Word<S> {
    fn walk(&self, sink: &mut E::Sink<'_>);

    /// Walks the word as the body of a program, which needs no scope around it.
    fn walk_body(&self, sink: &mut E::Sink<'_>) {
        self.walk(sink);
    }

    /// Runs the word, and lets the engine see the stack after each part.
    fn run_watched(&self, stack: S, watch: Watch<'_>) -> Self::Out;
}

/// Declares that words are shown to an engine whole. Each is `[generics] Type`.
macro_rules! leaf {
    ($([$($generics:tt)*] $Word:ty),* $(,)?) => {$(
        impl<Z, S, $($generics)*> $crate::word::engine::walk::Walk<Z, S> for $Word
        where
            Self: $crate::Word<S>,
            Z: $crate::word::engine::walk::Walker
                + $crate::word::engine::walk::Visit<Self, S>
                + $crate::word::engine::walk::Observes<<Self as $crate::Word<S>>::Out, $crate::word::engine::frame::NoNames>,
        {
            fn walk(&self, sink: &mut Z::Sink<'_>) {
                Z::visit(self, sink);
            }

            #[track_caller]
            fn run_watched(&self, stack: S, watch: $crate::word::engine::watch::Watch<'_>) -> <Self as $crate::Word<S>>::Out {
                $crate::word::engine::walk::run_leaf::<Z, S, Self>(self, stack, watch)
            }
        }
    )*};
}
pub(crate) use leaf;

#[track_caller]
pub fn run_leaf<E: Visit<W, S> + Observes<W::Out, NoNames>, S, W: Word<S>>(
    word: &W,
    stack: S,
    watch: Watch<'_>,
) -> W::Out {
    let out = if watch.is_checked { word.run_checked(stack) } else { word.run(stack) };
    E::after(&mut Root::new(watch), &out, |sink| E::visit(word, sink));
    out
}
