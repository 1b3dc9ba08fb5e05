//! §4 to §4.3: the first attempt, which visits the left child first.

use std::convert::identity;

use either::Either::{self, Left, Right};

use super::Tree::{self, Bin, Tip};
use crate::paper::List;

/// The tips from left to right, directly: the specification of the other stages.
///
/// Each `Bin` copies the list of its left child, which takes quadratic time. It recurses.
pub fn flatten<T: Clone>(tree: &Tree<T>) -> List<T> {
    match tree {
        Tip(x) => List::from([x.clone()]),
        Bin(t, u) => flatten(t).append(flatten(u)),
    }
}

/// [`flatten`] in continuation-passing style.
///
/// No law is needed, but an order has to be chosen: left child first. The appends are the same, so
/// it takes quadratic time. It recurses.
pub fn flatten2<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten2_prime(tree, &identity)
}

/// `flatten2' t k = k (flatten t)`
pub fn flatten2_prime<T: Clone>(tree: &Tree<T>, k: &dyn Fn(List<T>) -> List<T>) -> List<T> {
    match tree {
        Tip(x) => k(List::from([x.clone()])),
        Bin(t, u) => flatten2_prime(t, &|xs| flatten2_prime(u, &|ys| k(xs.append(ys)))),
    }
}

/// The three closures of [`flatten2`], each as the data that it captures.
///
/// [`flatabs3`] takes it apart in a loop; cloning, comparing, printing and dropping it recurse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FlatCont3<'t, T> {
    /// Nothing is left to do.
    FlatRoot3,
    /// A left child is being flattened; this is its right sibling.
    FlatLeftTree3(&'t Tree<T>, Box<Self>),
    /// A right child is being flattened; this is the list of its left sibling.
    FlatRightList3(List<T>, Box<Self>),
}

/// [`flatten2`] defunctionalized.
///
/// No law is needed. It is a loop now, but the appends remain, and with them quadratic time.
pub fn flatten3<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten3_prime(tree, FlatCont3::FlatRoot3)
}

/// `flatten3' t k = flatten2' t (flatabs3 k)`
pub fn flatten3_prime<'t, T: Clone>(tree: &'t Tree<T>, k: FlatCont3<'t, T>) -> List<T> {
    let (k, xs) = descend3(tree, k);
    flatabs3(k, xs)
}

/// The function that `k` stands for, applied to `xs`. A loop.
pub fn flatabs3<T: Clone>(mut k: FlatCont3<'_, T>, mut xs: List<T>) -> List<T> {
    loop {
        (k, xs) = match k {
            FlatCont3::FlatRoot3 => return xs,
            FlatCont3::FlatLeftTree3(u, k) => descend3(u, FlatCont3::FlatRightList3(xs, k)),
            FlatCont3::FlatRightList3(left, k) => (*k, left.append(xs)),
        };
    }
}

/// The paper's `flatten3'`, up to its tail call of `flatabs3`.
fn descend3<'t, T: Clone>(
    mut tree: &'t Tree<T>,
    mut k: FlatCont3<'t, T>,
) -> (FlatCont3<'t, T>, List<T>) {
    loop {
        (tree, k) = match tree {
            Tip(x) => return (k, List::from([x.clone()])),
            Bin(t, u) => (t, FlatCont3::FlatLeftTree3(u, Box::new(k))),
        };
    }
}

/// [`FlatCont3`] as a list of frames, innermost first. `Left` holds a right sibling that is still
/// to do, and `Right` the list of a left sibling.
pub type FlatCont4<'t, T> = List<Either<&'t Tree<T>, List<T>>>;

/// [`flatten3`] with its continuation spelt as a list, which shows that it is a stack.
///
/// The two types are isomorphic, so no law is needed and the cost stays: a loop in quadratic time.
pub fn flatten4<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten4_prime(tree, List::new())
}

/// `flatten4' t k = flatten2' t (flatabs4 k)`
pub fn flatten4_prime<'t, T: Clone>(tree: &'t Tree<T>, k: FlatCont4<'t, T>) -> List<T> {
    let (k, xs) = descend4(tree, k);
    flatabs4(k, xs)
}

/// The function that `k` stands for, applied to `xs`. A loop.
pub fn flatabs4<T: Clone>(mut k: FlatCont4<'_, T>, mut xs: List<T>) -> List<T> {
    loop {
        (k, xs) = match k.uncons() {
            None => return xs,
            Some((Left(u), k)) => descend4(u, List::cons(Right(xs), k.clone())),
            Some((Right(left), k)) => (k.clone(), left.append(xs)),
        };
    }
}

/// The paper's `flatten4'`, up to its tail call of `flatabs4`.
fn descend4<'t, T: Clone>(
    mut tree: &'t Tree<T>,
    mut k: FlatCont4<'t, T>,
) -> (FlatCont4<'t, T>, List<T>) {
    loop {
        (tree, k) = match tree {
            Tip(x) => return (k, List::from([x.clone()])),
            Bin(t, u) => (t, List::cons(Left(&**u), k)),
        };
    }
}
