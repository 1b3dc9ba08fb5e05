//! The trees that are flattened.

use crate::paper::Child;
use crate::paper::binary::binary_tree;

/// A binary tree with values at its tips.
///
/// Printing, comparing and dropping are loops, and cloning shares the children.
#[derive(Clone)]
pub enum Tree<T> {
    /// A value.
    Tip(T),
    /// A left and a right subtree.
    Bin(Child<Self>, Child<Self>),
}

impl<T> Tree<T> {
    /// `Bin t u`.
    #[must_use]
    pub fn bin(t: Self, u: Self) -> Self {
        Self::Bin(t.into(), u.into())
    }
}

binary_tree!(Tree: Tip | Bin);
