//! The paper's `List`.

use std::sync::Arc;
use std::{fmt, iter};

/// An immutable linked list, on which the paper's costs are true.
///
/// [`cons`](Self::cons), [`uncons`](Self::uncons) and cloning take constant time, since tails are
/// shared. [`append`](Self::append) copies its left side. Nothing recurses, dropping included.
///
/// ```
/// use typed_stack::paper::List;
///
/// let xs = List::cons(1, List::from([2]));
/// assert_eq!(xs.append(List::from([3])), List::from([1, 2, 3]));
/// ```
#[must_use]
pub struct List<T>(Option<Arc<(T, Self)>>);

impl<T> List<T> {
    /// `[]`
    pub const fn new() -> Self {
        Self(None)
    }

    /// `x :: xs`
    pub fn cons(x: T, xs: Self) -> Self {
        Self(Some(Arc::new((x, xs))))
    }

    /// The first element and the rest, or `None` for `[]`.
    #[must_use]
    pub fn uncons(&self) -> Option<(&T, &Self)> {
        self.0.as_deref().map(|(x, xs)| (x, xs))
    }

    /// `self ++ ys`. It clones each element of `self` once, and shares `ys`.
    pub fn append(&self, ys: Self) -> Self
    where
        T: Clone,
    {
        self.foldr(ys, |x, rest| Self::cons(x.clone(), rest))
    }

    /// The elements, from the first.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        iter::successors(self.uncons(), |(_, xs)| xs.uncons()).map(|(x, _)| x)
    }

    /// `foldr step last self`, as a loop.
    pub(super) fn foldr<R>(&self, last: R, step: impl Fn(&T, R) -> R) -> R {
        self.iter().collect::<Vec<_>>().into_iter().rfold(last, |rest, x| step(x, rest))
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        Vec::from_iter(elements).into_iter().rfold(Self::new(), |xs, x| Self::cons(x, xs))
    }
}

impl<T, const N: usize> From<[T; N]> for List<T> {
    fn from(elements: [T; N]) -> Self {
        Self::from_iter(elements)
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: PartialEq> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: Eq> Eq for List<T> {}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<T> Drop for List<T> {
    fn drop(&mut self) {
        while let Some((_, mut rest)) = self.0.take().and_then(Arc::into_inner) {
            self.0 = rest.0.take();
        }
    }
}
