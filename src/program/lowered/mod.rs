//! The body of a program that the macro has written.
//!
//! The macro makes three things of the words. The *tree* has them as values, for an engine to walk.
//! The *run* is a closure of straight Rust, in which a name is a variable. The *source* is their text.
//! Calling and printing ask nothing about the type of the tree, which is what keeps builds quick.
#![allow(missing_docs)]

mod context;
mod lifetimes;
pub mod paths;
mod place;
mod source;
mod watching;

use core::fmt;
use core::marker::PhantomData;

pub use context::{Context, Open};
pub use lifetimes::{AnyBorrow, Effect, HidesALifetime, MayBorrow, Plan, Tied};
pub use paths::Path;
pub use place::{Placed, Resume, Sites};
pub use source::{Piece, Source};
pub use watching::Watched;

use crate::Word;
use crate::word::SignatureNames;
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;
use paths::{Becomes, Ending};
use source::Describes;

/// `How` is the [`Runner`], `Run` the closure that runs, and `Describe` the one that shows the source.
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

/// A way to run a program on the stack `S`.
pub trait Runner<Tree, Run, S> {
    type Out;
    fn run(tree: &Tree, run: &Run, stack: S, is_checked: bool) -> Self::Out;
}

/// Runs the closure. `Hooks` is [`Watched`] if that shows a trace its steps.
pub struct ByClosure<Hooks = ()>(PhantomData<Hooks>);

impl<Tree, Run, S, Out, Hooks> Runner<Tree, Run, S> for ByClosure<Hooks>
where
    Run: Fn(&Tree, &Context<'_, Open, Self>, S) -> Out,
{
    type Out = Out;

    #[inline]
    fn run(tree: &Tree, run: &Run, stack: S, is_checked: bool) -> Out {
        run(tree, &Context::new(is_checked), stack)
    }
}

/// Runs the tree, which unlike a closure is generic over every lifetime in the stack. The closure then
/// serves only to draw warnings about names.
///
/// If the words never get to their end, the program is said to leave `Declared`.
pub struct ByTree<Declared>(PhantomData<Declared>);

impl<Tree: Word<S, Out: Ending>, Run, S, Declared> Runner<Tree, Run, S> for ByTree<Declared> {
    type Out = <Tree::Out as Ending>::Choose<Tree::Out, Declared>;

    #[inline]
    fn run(tree: &Tree, _: &Run, stack: S, is_checked: bool) -> Self::Out {
        if is_checked { tree.run_checked(stack) } else { tree.run(stack) }.or_declared()
    }
}

impl<S, Tree, How: Runner<Tree, Run, S>, Run, Describe: Describes<Tree>> Word<S>
    for Lowered<Tree, How, Run, Describe>
{
    type Out = How::Out;

    #[inline]
    fn run(&self, stack: S) -> How::Out {
        How::run(&self.tree, &self.run, stack, false)
    }

    #[inline]
    fn run_checked(&self, stack: S) -> How::Out {
        How::run(&self.tree, &self.run, stack, true)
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
macro_rules! walks_its_tree {
    ($([$($generics:tt)*] $How:ty),*) => {$(
        impl<E: Walker, S, Tree, Run, Describe, Out, $($generics)*> Walk<E, S> for Lowered<Tree, $How, Run, Describe>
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
    )*};
}
walks_its_tree!([] ByClosure, [Declared] ByTree<Declared>);
