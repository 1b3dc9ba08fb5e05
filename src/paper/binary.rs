//! Traversals of binary trees that use the heap where recursion would use the call stack.

use std::fmt;
use std::iter;

/// What is met on a walk around a tree, from left to right.
#[derive(PartialEq, Eq)]
pub(super) enum Visit<L> {
    Leaf(L),
    Open,
    Between,
    Close,
}

/// A tree with values at its leaves.
pub(super) trait Binary: Sized {
    type Leaf;

    /// The children, or else the leaf's value.
    fn fork(&self) -> Result<(&Self, &Self), &Self::Leaf>;

    fn walk(&self) -> impl Iterator<Item = Visit<&Self::Leaf>> {
        let mut pending = vec![Ok(self)];
        iter::from_fn(move || {
            Some(match pending.pop()?.map(Self::fork) {
                Err(visit) => visit,
                Ok(Err(value)) => Visit::Leaf(value),
                Ok(Ok((left, right))) => {
                    pending.extend([Err(Visit::Close), Ok(right), Err(Visit::Between), Ok(left)]);
                    Visit::Open
                }
            })
        })
    }

    /// Structural recursion, as a loop.
    fn fold<T>(&self, leaf: impl Fn(&Self::Leaf) -> T, join: impl Fn(T, T) -> T) -> T {
        let mut results = Vec::new();
        let pop = |results: &mut Vec<T>| results.pop().expect("each subtree leaves one result");
        for visit in self.walk() {
            let result = match visit {
                Visit::Leaf(value) => leaf(value),
                Visit::Close => {
                    let right = pop(&mut results);
                    join(pop(&mut results), right)
                }
                Visit::Open | Visit::Between => continue,
            };
            results.push(result);
        }
        pop(&mut results)
    }

    /// Writes what `#[derive(Debug)]` would for variants with these names.
    fn debug(&self, leaf: &str, fork: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result
    where
        Self::Leaf: fmt::Debug,
    {
        self.walk().try_for_each(|visit| match visit {
            Visit::Leaf(value) => write!(f, "{leaf}({value:?})"),
            Visit::Open => write!(f, "{fork}("),
            Visit::Between => f.write_str(", "),
            Visit::Close => f.write_str(")"),
        })
    }
}

/// Gives an enum of a leaf and a fork its traversals, and `Eq` and `Debug` by way of them.
macro_rules! binary_tree {
    ($Tree:ident: $Leaf:ident | $Fork:ident) => {
        impl<T> $crate::paper::child::Node for $Tree<T> {
            fn into_children(self) -> Option<[$crate::paper::Child<Self>; 2]> {
                let Self::$Fork(left, right) = self else { return None };
                Some([left, right])
            }
        }

        impl<T> $crate::paper::binary::Binary for $Tree<T> {
            type Leaf = T;

            fn fork(&self) -> Result<(&Self, &Self), &T> {
                match self {
                    Self::$Leaf(value) => Err(value),
                    Self::$Fork(left, right) => Ok((left, right)),
                }
            }
        }

        impl<T: PartialEq> PartialEq for $Tree<T> {
            fn eq(&self, other: &Self) -> bool {
                use $crate::paper::binary::Binary;
                self.walk().eq(other.walk())
            }
        }

        impl<T: Eq> Eq for $Tree<T> {}

        impl<T: std::fmt::Debug> std::fmt::Debug for $Tree<T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                $crate::paper::binary::Binary::debug(self, stringify!($Leaf), stringify!($Fork), f)
            }
        }
    };
}
pub(super) use binary_tree;
