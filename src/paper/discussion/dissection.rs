//! The continuations of `map` on trees.

use std::ops::ControlFlow::{self, Break, Continue};

use either::Either::{self, Left, Right};

use crate::paper::flatten::Tree::{self, Bin, Tip};

/// Applies `f` to each tip, from left to right. It takes linear time, and recurses.
///
/// At any tip, the trees to its left are mapped and those to its right are not. As data, that is a
/// [`Dissection`]. No law is needed.
pub fn tree_map<A, B>(mut f: impl FnMut(&A) -> B, tree: &Tree<A>) -> Tree<B> {
    fn go<A, B>(f: &mut impl FnMut(&A) -> B, tree: &Tree<A>) -> Tree<B> {
        match tree {
            Tip(x) => Tip(f(x)),
            Bin(t, u) => Tree::bin(go(f, t), go(f, u)),
        }
    }
    go(&mut f, tree)
}

/// A [`tree_map`] that is paused at a tip, so that the caller owns the loop.
///
/// A whole traversal takes linear time, and nothing recurses.
///
/// ```
/// use std::ops::ControlFlow::{Break, Continue};
/// use typed_stack::paper::discussion::Dissection;
/// use typed_stack::paper::flatten::{Tree, Tree::Tip};
///
/// let words = Tree::bin(Tip("one"), Tip("three"));
/// let mut paused = Dissection::new(&words);
/// let lengths = loop {
///     let length = paused.focus().len();
///     match paused.fill(length) {
///         Continue(next) => paused = next,
///         Break(tree) => break tree,
///     }
/// };
/// assert_eq!(lengths, Tree::bin(Tip(3), Tip(5)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Dissection<'t, A, B> {
    focus: &'t A,
    /// The nearest sibling is last.
    context: Vec<Sibling<'t, A, B>>,
}

type Sibling<'t, A, B> = Either<Tree<B>, &'t Tree<A>>;

impl<'t, A, B> Dissection<'t, A, B> {
    /// Pauses at the leftmost tip.
    pub fn new(tree: &'t Tree<A>) -> Self {
        Self::descend(tree, Vec::new())
    }

    /// The value that is to be mapped next.
    #[must_use]
    pub const fn focus(&self) -> &'t A {
        self.focus
    }

    /// The siblings on the way up, nearest first: `Left` ones are mapped, and `Right` ones not yet.
    pub fn context(&self) -> impl Iterator<Item = &Sibling<'t, A, B>> {
        self.context.iter().rev()
    }

    /// Puts `value` in place of the focus. Pauses at the next tip, or gives the finished tree.
    pub fn fill(mut self, value: B) -> ControlFlow<Tree<B>, Self> {
        let mut mapped = Tip(value);
        loop {
            match self.context.pop() {
                None => return Break(mapped),
                Some(Left(t)) => mapped = Tree::bin(t, mapped),
                Some(Right(u)) => {
                    self.context.push(Left(mapped));
                    return Continue(Self::descend(u, self.context));
                }
            }
        }
    }

    fn descend(mut tree: &'t Tree<A>, mut context: Vec<Sibling<'t, A, B>>) -> Self {
        loop {
            match tree {
                Tip(focus) => return Self { focus, context },
                Bin(t, u) => {
                    context.push(Right(u));
                    tree = t;
                }
            }
        }
    }
}
