//! §4.4: the second attempt, which visits the right child first.

use std::convert::identity;

use either::Either::{self, Left, Right};

use super::Tree::{self, Bin, Tip};
use crate::paper::List;

/// [`flatten2`](super::flatten2) with the other choice of order: right child first.
///
/// No law is needed. The list is now known from its end, where consing is cheap, but nothing makes
/// use of that yet: it takes quadratic time, and recurses.
pub fn flatten5<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten5_prime(tree, &identity)
}

/// `flatten5' t k = k (flatten t)`
pub fn flatten5_prime<T: Clone>(tree: &Tree<T>, k: &dyn Fn(List<T>) -> List<T>) -> List<T> {
    match tree {
        Tip(x) => k(List::from([x.clone()])),
        Bin(t, u) => flatten5_prime(u, &|ys| flatten5_prime(t, &|xs| k(xs.append(ys.clone())))),
    }
}

/// A continuation of [`flatten5`] as a list of frames, innermost first. `Left` holds the list of a
/// right sibling, and `Right` a left sibling that is still to do.
pub type FlatCont6<'t, T> = List<Either<List<T>, &'t Tree<T>>>;

/// [`flatten5`] defunctionalized: the mirror image of [`flatten4`](super::flatten4).
///
/// No law is needed. It is a loop, and each `Left` frame copies the list so far: quadratic time.
pub fn flatten6<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten6_prime(tree, List::new())
}

/// `flatten6' t k = flatten5' t (flatabs6 k)`
pub fn flatten6_prime<'t, T: Clone>(tree: &'t Tree<T>, k: FlatCont6<'t, T>) -> List<T> {
    let (k, xs) = descend6(tree, k);
    flatabs6(k, xs)
}

/// The function that `k` stands for, applied to `xs`. A loop.
pub fn flatabs6<T: Clone>(mut k: FlatCont6<'_, T>, mut xs: List<T>) -> List<T> {
    loop {
        (k, xs) = match k.uncons() {
            None => return xs,
            Some((Left(ys), k)) => (k.clone(), xs.append(ys.clone())),
            Some((Right(t), k)) => descend6(t, List::cons(Left(xs), k.clone())),
        };
    }
}

/// The paper's `flatten6'`, up to its tail call of `flatabs6`.
fn descend6<'t, T: Clone>(
    mut tree: &'t Tree<T>,
    mut k: FlatCont6<'t, T>,
) -> (FlatCont6<'t, T>, List<T>) {
    loop {
        (tree, k) = match tree {
            Tip(x) => return (k, List::from([x.clone()])),
            Bin(t, u) => (u, List::cons(Right(&**t), k)),
        };
    }
}
