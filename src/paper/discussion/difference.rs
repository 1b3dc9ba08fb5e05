//! A list as the function that puts it in front of another.

use std::fmt;

use crate::paper::List;
use crate::paper::flatten::Tree::{self, Bin, Tip};
use crate::paper::flatten::flatten9;

/// The simpler linear flattening, for those who can do without a loop.
///
/// Passing down the rest of the list turns each append into a cons, as `++` is associative. It takes
/// linear time, and recurses on the depth of the tree.
pub fn flatten<T: Clone>(tree: &Tree<T>) -> List<T> {
    flatten_prime(tree, List::new())
}

/// `flatten' t xs = flatten t ++ xs`
pub fn flatten_prime<T: Clone>(tree: &Tree<T>, xs: List<T>) -> List<T> {
    match tree {
        Tip(x) => List::cons(x.clone(), xs),
        Bin(t, u) => flatten_prime(t, flatten_prime(u, xs)),
    }
}

/// Hughes's representation: the list `xs` as the function `(xs ++)`, so that appending is
/// composition. `flatten' t` is such a function.
///
/// Appending takes constant time, and reading the list linear time, however the appends were
/// bracketed. Reading and dropping recurse through the closures; [`DiffList`] does not.
///
/// ```
/// use typed_stack::paper::{List, discussion::HughesList};
///
/// let both = HughesList::from(List::from([1, 2])).append(List::from([3]).into());
/// assert_eq!(both.apply(List::new()), List::from([1, 2, 3]));
/// assert_eq!(format!("{both:?}"), "HughesList([1, 2, 3])");
/// ```
#[must_use]
pub struct HughesList<'a, T>(Box<dyn Fn(List<T>) -> List<T> + 'a>);

impl<'a, T: Clone + 'a> From<List<T>> for HughesList<'a, T> {
    fn from(xs: List<T>) -> Self {
        Self(Box::new(move |rest| xs.append(rest)))
    }
}

impl<'a, T: 'a> HughesList<'a, T> {
    /// `self . other`
    pub fn append(self, other: Self) -> Self {
        Self(Box::new(move |rest| self.apply(other.apply(rest))))
    }

    /// The function, applied: the elements and then `rest`.
    pub fn apply(&self, rest: List<T>) -> List<T> {
        self.0(rest)
    }
}

/// As the list that it stands for.
impl<T: fmt::Debug> fmt::Debug for HughesList<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("HughesList").field(&self.apply(List::new())).finish()
    }
}

/// [`HughesList`] defunctionalized: a difference list.
///
/// One of its two closures captures a list and the other two functions, so as data they are a
/// [`Tree`] of lists. [`flatten9`] applies that in a loop, at the same costs.
///
/// ```
/// use typed_stack::paper::{List, discussion::DiffList};
///
/// let one = |x| DiffList::from(List::from([x]));
/// assert_eq!(one(1).append(one(2)).append(one(3)).to_list(), List::from([1, 2, 3]));
/// ```
#[derive(Clone)]
#[must_use]
pub struct DiffList<T>(Tree<List<T>>);

impl<T> DiffList<T> {
    /// The empty list, which is the identity function.
    pub const fn new() -> Self {
        Self(Tip(List::new()))
    }

    /// `self . other`
    pub fn append(self, other: Self) -> Self {
        Self(Tree::bin(self.0, other.0))
    }
}

impl<T: Clone> DiffList<T> {
    /// The function, applied: the elements and then `rest`.
    pub fn apply(&self, rest: List<T>) -> List<T> {
        flatten9(&self.0).foldr(rest, List::append)
    }

    /// The function, applied to `[]`.
    pub fn to_list(&self) -> List<T> {
        self.apply(List::new())
    }
}

impl<T> Default for DiffList<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> From<List<T>> for DiffList<T> {
    fn from(xs: List<T>) -> Self {
        Self(Tip(xs))
    }
}

impl<T: Clone + fmt::Debug> fmt::Debug for DiffList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?} ++)", self.to_list())
    }
}
