//! The source language.

use std::fmt;

use crate::paper::Child;
use crate::paper::binary::{Binary, Visit, binary_tree};

/// Literals and subtraction, which is not associative, so that any associativity in the
/// derivation has to come from somewhere else.
///
/// It parses from and prints as text such as `(3 - 4) - 5`. Parsing, printing, comparing and
/// dropping are loops, and cloning shares the children.
#[derive(Clone)]
pub enum Expr<N = i64> {
    /// A number.
    Lit(N),
    /// The first expression less the second.
    Diff(Child<Self>, Child<Self>),
}

impl<N> Expr<N> {
    /// `Diff left right`.
    #[must_use]
    pub fn diff(left: Self, right: Self) -> Self {
        Self::Diff(left.into(), right.into())
    }
}

binary_tree!(Expr: Lit | Diff);

impl<N: fmt::Display> fmt::Display for Expr<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut depth = 0_usize;
        self.walk().try_for_each(|visit| match visit {
            Visit::Leaf(n) => write!(f, "{n}"),
            Visit::Between => f.write_str(" - "),
            Visit::Open => {
                depth += 1;
                f.write_str(if depth > 1 { "(" } else { "" })
            }
            Visit::Close => {
                depth -= 1;
                f.write_str(if depth > 0 { ")" } else { "" })
            }
        })
    }
}
