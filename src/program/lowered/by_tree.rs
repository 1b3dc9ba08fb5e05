//! The body of a program whose tree runs, in place of its closure.
//!
//! The tree is generic over every lifetime in the stack, and Rust can shorten those in its own type. A closure
//! allows neither, so this body holds none.

use core::fmt;
use core::marker::PhantomData;

use super::paths::{Becomes, Ending};
use crate::Word;
use crate::word::SignatureNames;
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;

/// Chooses a [`TreeBody`]. If the words never get to their end, the program is said to leave `Declared`.
pub struct ByTree<Declared>(PhantomData<Declared>);

pub struct TreeBody<Tree, Declared> {
    pub(super) tree: Tree,
    pub(super) names: &'static SignatureNames,
    pub(super) declared: PhantomData<fn() -> Declared>,
}

impl<Tree: Clone, Declared> Clone for TreeBody<Tree, Declared> {
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone(), ..*self }
    }
}

impl<Tree: Copy, Declared> Copy for TreeBody<Tree, Declared> {}

impl<S, Tree: Word<S, Out: Ending>, Declared> Word<S> for TreeBody<Tree, Declared> {
    type Out = <Tree::Out as Ending>::Choose<Tree::Out, Declared>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        self.tree.run(stack).or_declared()
    }

    #[inline]
    fn run_checked(&self, stack: S) -> Self::Out {
        self.tree.run_checked(stack).or_declared()
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree.write_text(f)
    }

    fn write_body(&self, skips_first_let: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree.write_body(skips_first_let, f)
    }

    fn is_blank(&self) -> bool {
        self.tree.is_blank()
    }

    fn returns(&self) -> bool {
        self.tree.returns()
    }

    fn signature_names(&self) -> SignatureNames {
        *self.names
    }
}

impl<E: Walker, S, Tree, Declared, Out> Walk<E, S> for TreeBody<Tree, Declared>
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
