//! The continuations of the identity on trees.

use either::Either::{self, Left, Right};

use crate::paper::List;
use crate::paper::flatten::Tree::{self, Bin, Tip};

/// The identity on trees, written out. It takes linear time, and recurses.
///
/// What remains to do at any subtree is to put its siblings back around it. As data, that is the
/// context of a [`Zipper`]. No law is needed.
#[must_use]
pub fn tree_id<T: Clone>(tree: &Tree<T>) -> Tree<T> {
    match tree {
        Tip(x) => Tip(x.clone()),
        Bin(t, u) => Tree::bin(tree_id(t), tree_id(u)),
    }
}

/// A tree with one subtree in focus. Each move and each edit takes constant time.
///
/// ```
/// use typed_stack::paper::discussion::Zipper;
/// use typed_stack::paper::flatten::{Tree, Tree::Tip};
///
/// let root = Zipper::new(Tree::bin(Tip(1), Tip(2)));
/// let edited = root.right().unwrap().replace(Tip(9));
/// assert_eq!(edited.to_tree(), Tree::bin(Tip(1), Tip(9)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Zipper<T> {
    focus: Tree<T>,
    context: List<Either<Tree<T>, Tree<T>>>,
}

impl<T: Clone> Zipper<T> {
    /// Focuses on the root.
    pub const fn new(tree: Tree<T>) -> Self {
        Self { focus: tree, context: List::new() }
    }

    /// The subtree in focus.
    #[must_use]
    pub const fn focus(&self) -> &Tree<T> {
        &self.focus
    }

    /// The siblings on the way up, nearest first. A `Left` one lies to the left of the focus.
    pub fn context(&self) -> impl Iterator<Item = &Either<Tree<T>, Tree<T>>> {
        self.context.iter()
    }

    /// Moves to the left child, if there is one.
    #[must_use]
    pub fn left(&self) -> Option<Self> {
        let Bin(t, u) = &self.focus else { return None };
        Some(self.down(t, Right(Tree::clone(u))))
    }

    /// Moves to the right child, if there is one.
    #[must_use]
    pub fn right(&self) -> Option<Self> {
        let Bin(t, u) = &self.focus else { return None };
        Some(self.down(u, Left(Tree::clone(t))))
    }

    /// Moves to the parent, if there is one.
    #[must_use]
    pub fn up(&self) -> Option<Self> {
        let (sibling, context) = self.context.uncons()?;
        Some(Self { focus: rejoin(self.focus.clone(), sibling), context: context.clone() })
    }

    /// Puts another subtree in focus.
    pub fn replace(self, focus: Tree<T>) -> Self {
        Self { focus, ..self }
    }

    /// The whole tree. This loop is the abstraction function of the context, applied to the focus.
    #[must_use]
    pub fn to_tree(&self) -> Tree<T> {
        self.context().fold(self.focus.clone(), rejoin)
    }

    fn down(&self, child: &Tree<T>, sibling: Either<Tree<T>, Tree<T>>) -> Self {
        Self { focus: child.clone(), context: List::cons(sibling, self.context.clone()) }
    }
}

fn rejoin<T: Clone>(child: Tree<T>, sibling: &Either<Tree<T>, Tree<T>>) -> Tree<T> {
    match sibling.clone() {
        Left(t) => Tree::bin(t, child),
        Right(u) => Tree::bin(child, u),
    }
}
