//! The body of a program that the macro has written.
//!
//! The macro makes three things of the words. The *tree* has them as values, for an engine to walk.
//! The *run* is a closure of straight Rust, in which a name is a variable. The *source* is their text.
//! Calling and printing ask nothing about the type of the tree, which is what keeps builds quick.
#![allow(missing_docs)]

mod by_tree;
mod context;
mod lifetimes;
pub mod paths;
mod place;
mod source;
mod watching;

use core::fmt;
use core::marker::PhantomData;

pub use context::{ChecksHold, Context};
pub use lifetimes::{AnyBorrow, EffectOver, HidesALifetime, MayBorrow, Plan, Tied};
pub use paths::Path;
pub use place::{Placed, Resume, Sites};
pub use source::{Piece, Source};
pub use watching::Watched;

use crate::Word;
use crate::word::SignatureNames;
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;
use paths::Becomes;
use source::Describes;

/// The body of a program that is run by its closure.
///
/// `How` is a [`ByClosure`], `Run` the closure that runs, and `Describe` the one that shows the source.
pub struct Lowered<Tree, How, Run, Describe> {
    tree: Tree,
    run: Run,
    describe: Describe,
    how: PhantomData<fn() -> How>,
}

impl<Tree: Clone, How, Run: Clone, Describe: Clone> Clone for Lowered<Tree, How, Run, Describe> {
    fn clone(&self) -> Self {
        let Self { tree, run, describe, how } = self;
        Self { tree: tree.clone(), run: run.clone(), describe: describe.clone(), how: *how }
    }
}

impl<Tree: Copy, How, Run: Copy, Describe: Copy> Copy for Lowered<Tree, How, Run, Describe> {}

/// Chooses a [`Lowered`] body. `Hooks` is [`Watched`] if its closure shows a trace its steps.
pub struct ByClosure<Hooks = ()>(PhantomData<Hooks>);

impl<S, Out, Tree, How, Run, Describe: Describes<Tree>> Word<S>
    for Lowered<Tree, How, Run, Describe>
where
    Run: Fn(&Tree, &Context<'_, ChecksHold, How>, S) -> Out,
{
    type Out = Out;

    #[inline]
    fn run(&self, stack: S) -> Out {
        (self.run)(&self.tree, &Context::new(false), stack)
    }

    #[inline]
    fn run_checked(&self, stack: S) -> Out {
        (self.run)(&self.tree, &Context::new(true), stack)
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe.read(&self.tree, |source| source.write_spliced(f))
    }

    fn write_body(&self, skips_first_let: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe.read(&self.tree, |source| source.write_body(skips_first_let, f))
    }

    fn is_blank(&self) -> bool {
        self.describe.read(&self.tree, |source| source.is_blank())
    }

    fn returns(&self) -> bool {
        self.describe.read(&self.tree, |source| source.returns())
    }

    fn signature_names(&self) -> SignatureNames {
        self.describe.read(&self.tree, |source| source.names)
    }
}

/// Without an `eval`, the tree has all of the meaning of a program, and is what an engine walks.
impl<E: Walker, S, Tree, Run, Describe, Out> Walk<E, S> for Lowered<Tree, ByClosure, Run, Describe>
where
    Self: Word<S, Out = Out>,
    Tree: Walk<E, S, Out: Becomes<Out>>,
{
    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.tree.walk(sink);
    }

    fn walk_body(&self, sink: &mut E::Sink<'_>) {
        self.tree.walk_body(sink);
    }

    fn run_watched(&self, stack: S, watch: Watch<'_>) -> Out {
        self.tree.run_watched(stack, watch).becomes()
    }
}
