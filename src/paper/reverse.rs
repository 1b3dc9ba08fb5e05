//! §3: from quadratic reversal to linear.
//!
//! Accumulating works on types too. frunk's `IntoReverse` is [`reverse`] on an `HList`, and
//! [`ReverseOnto`](crate::shape::ReverseOnto) is [`reverse3`]. [`Stack!`](crate::Stack!) turns its
//! arguments round with an accumulator too.
//!
//! ```
//! use typed_stack::paper::{List, reverse::reverse3};
//!
//! assert_eq!(reverse3(&List::from([1, 2, 3])), List::from([3, 2, 1]));
//! ```

use super::List;

/// Reversal, directly: the specification of the other stages.
///
/// Each step copies everything that is reversed so far, so it takes quadratic time. It recurses.
pub fn reverse<T: Clone>(xs: &List<T>) -> List<T> {
    match xs.uncons() {
        None => List::new(),
        Some((x, xs)) => reverse(xs).append(List::from([x.clone()])),
    }
}

/// [`reverse`] in continuation-passing style.
///
/// No law is needed, and nothing is gained yet: the same appends take quadratic time. It recurses.
pub fn reverse2<T: Clone>(xs: &List<T>) -> List<T> {
    reverse2_prime(xs, &|zs| zs)
}

/// `reverse2' xs k = k (reverse xs)`
pub fn reverse2_prime<T: Clone>(xs: &List<T>, k: &dyn Fn(List<T>) -> List<T>) -> List<T> {
    match xs.uncons() {
        None => k(List::new()),
        Some((x, xs)) => reverse2_prime(xs, &|zs| k(zs.append(List::from([x.clone()])))),
    }
}

/// [`reverse2`] defunctionalized: each continuation appends some list, so keep just that list.
///
/// That turns `(zs ++ [x]) ++ k` into `zs ++ (x :: k)`, which needs `++` to be associative. Every
/// append has become a cons, so it is a loop in linear time.
pub fn reverse3<T: Clone>(xs: &List<T>) -> List<T> {
    reverse3_prime(xs, List::new())
}

/// `reverse3' xs k = reverse2' xs (revabs3 k)`
pub fn reverse3_prime<T: Clone>(xs: &List<T>, k: List<T>) -> List<T> {
    xs.iter().fold(k, |k, x| List::cons(x.clone(), k))
}

/// The function that the list `k` stands for, applied to `zs`: `zs ++ k`.
pub fn revabs3<T: Clone>(k: List<T>, zs: &List<T>) -> List<T> {
    zs.append(k)
}
