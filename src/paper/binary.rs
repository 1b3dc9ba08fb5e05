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
