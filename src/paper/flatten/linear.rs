//! §4.5: associativity brings linear time.

use either::Either;

use super::Tree::{self, Bin, Tip};
use crate::paper::List;

/// The `Left` frames of a continuation, in order.
///
/// In a [`FlatCont6`](super::FlatCont6) those add to the end of the result and the `Right` frames
/// to its front. As `++` is associative, it does not matter how the two kinds are interleaved:
///
/// ```text
/// flatabs6 k = flatabs6 (map Left (lefts k)        ++ map Right (rights k))
///            = flatabs6 ([Left (concat (lefts k))] ++ map Right (rights k))
/// ```
pub fn lefts<A: Clone, B>(k: &List<Either<A, B>>) -> List<A> {
    k.iter().filter_map(|frame| frame.as_ref().left().cloned()).collect()
}

/// The `Right` frames of a continuation, in order. See [`lefts`] for the laws.
pub fn rights<A, B: Clone>(k: &List<Either<A, B>>) -> List<B> {
    k.iter().filter_map(|frame| frame.as_ref().right().cloned()).collect()
}

/// The tips to the right of the current place, and the trees to its left, nearest first.
pub type FlatCont7<'t, T> = (List<T>, List<&'t Tree<T>>);

/// [`flatten6`](super::flatten6) with the frames separated, and all `Left` ones joined in one list.
///
/// The laws under [`lefts`] allow that, so it needs `++` to be associative. Only single tips are
/// appended now, so it is a loop in linear time.
pub fn flatten7<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten7_prime(tree, (List::new(), List::new()))
}

/// `flatten7' t k = flatabs7 k (flatten t)`
pub fn flatten7_prime<'t, T: Clone>(tree: &'t Tree<T>, (ys, ts): FlatCont7<'t, T>) -> List<T> {
    let (ts, xs) = descend7(tree, ts);
    flatabs7((ys, ts), xs)
}

/// The function that `(ys, ts)` stands for, applied to `xs`. A loop, which computes
/// `concat (map flatten (reverse ts)) ++ xs ++ ys`.
pub fn flatabs7<T: Clone>((mut ys, mut ts): FlatCont7<'_, T>, mut xs: List<T>) -> List<T> {
    loop {
        ys = xs.append(ys);
        (ts, xs) = match ts.uncons() {
            None => return ys,
            Some((t, ts)) => descend7(t, ts.clone()),
        };
    }
}

/// The paper's `flatten7'`, up to its tail call of `flatabs7`. It never touches `ys`.
fn descend7<'t, T: Clone>(
    mut tree: &'t Tree<T>,
    mut ts: List<&'t Tree<T>>,
) -> (List<&'t Tree<T>>, List<T>) {
    loop {
        (tree, ts) = match tree {
            Tip(x) => return (ts, List::from([x.clone()])),
            Bin(t, u) => (u, List::cons(&**t, ts)),
        };
    }
}

/// [`flatten7`] with the current tree kept on top of the waiting ones.
///
/// Only the layout of the data changes, so no law is needed. It is a loop in linear time.
pub fn flatten8<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten8_prime((List::new(), List::from([tree])))
}

/// `flatten8' (ys, t :: ts) = flatten7' t (ys, ts)`. The paper has no clause for an empty list of
/// trees; here that gives `ys`.
pub fn flatten8_prime<T: Clone>(k: FlatCont7<'_, T>) -> List<T> {
    run8(Call8::Flatten(k))
}

/// Computes what [`flatabs7`] does, by way of [`flatten8_prime`].
pub fn flatabs8<T: Clone>(k: FlatCont7<'_, T>, xs: &List<T>) -> List<T> {
    run8(Call8::Flatabs(k, xs.clone()))
}

/// A tail call of one of the two functions, which call each other.
enum Call8<'t, T> {
    Flatten(FlatCont7<'t, T>),
    Flatabs(FlatCont7<'t, T>, List<T>),
}

/// The paper's four clauses, in its order.
fn run8<T: Clone>(mut call: Call8<'_, T>) -> List<T> {
    use Call8::{Flatabs, Flatten};
    loop {
        call = match call {
            Flatten((ys, ts)) => match ts.uncons() {
                Some((Tip(x), ts)) => Flatabs((ys, ts.clone()), List::from([x.clone()])),
                Some((Bin(t, u), ts)) => {
                    Flatten((ys, List::cons(&**u, List::cons(&**t, ts.clone()))))
                }
                None => return ys,
            },
            Flatabs((ys, ts), xs) => match ts.uncons() {
                None => return xs.append(ys),
                Some(_) => Flatten((xs.append(ys), ts)),
            },
        };
    }
}

/// [`flatten8`] with [`flatabs8`] inlined, where `[x] ++ ys` is just `x :: ys`.
///
/// No further law is needed. What is left is the loop that one would write by hand, with a stack of
/// trees and an accumulator, in linear time.
pub fn flatten9<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten9_prime(&List::from([tree]), List::new())
}

/// `flatten9' ts ys = flatten8' (ys, ts)`
pub fn flatten9_prime<T: Clone>(ts: &List<&Tree<T>>, mut ys: List<T>) -> List<T> {
    let mut ts: Vec<&Tree<T>> = ts.iter().copied().collect();
    ts.reverse();
    while let Some(tree) = ts.pop() {
        match tree {
            Tip(x) => ys = List::cons(x.clone(), ys),
            Bin(t, u) => ts.extend([&**t, &**u]),
        }
    }
    ys
}
