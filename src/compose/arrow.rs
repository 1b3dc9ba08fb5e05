//! The type function `Arrow`.

use alloc::boxed::Box;

use super::{ApplyAll, apply_all};
use crate::shape::{HCons, HNil, Shape};

/// The curried functions from the arguments `As` to `B`.
///
/// `Arrow<HList![], B>` is `B`, and `Arrow<HList![A, ...As], B>` is a boxed
/// `FnOnce(A) -> Arrow<As, B>`.
pub type Arrow<As, B> = ScopedArrow<'static, As, B>;

/// An [`Arrow`] that may borrow for `'a`, in its arguments or in what it has captured.
pub type ScopedArrow<'a, As, B> = <As as Arguments<'a>>::Arrow<B>;

/// The trait behind [`Arrow`], with one impl for each clause in the paper. Sealed.
pub trait Arguments<'a>: Shape + 'a {
    /// `Arrow Self B`.
    type Arrow<B: 'a>: 'a;

    /// Curries a function that takes all its arguments as one `HList`.
    fn curried<B: 'a>(f: impl FnOnce(Self) -> B + 'a) -> Self::Arrow<B>;

    /// Generalized composition with the type that §5.4 gives it:
    /// `b : (b -> c) -> Arrow as b -> Arrow as c`, where `as` is `Self`.
    ///
    /// The function [`b`](super::b) needs to know the arity, and boxes nothing. This one works in
    /// code that is generic in the arguments.
    ///
    /// ```
    /// use typed_stack::compose::{Arguments, Arrow, arrow, curry};
    /// use typed_stack::shape::HList;
    ///
    /// fn negated<As: Arguments<'static>>(f: Arrow<As, i32>) -> Arrow<As, i32> {
    ///     As::b(|n: i32| -n, f)
    /// }
    /// let minus = arrow::<HList![_, _], _>(curry(|x: i32, y: i32| x - y));
    /// assert_eq!(negated::<HList![i32, i32]>(minus)(7)(2), -5);
    /// assert_eq!(negated::<HList![]>(3), -3);
    /// ```
    fn b<B: 'a, C: 'a>(g: impl FnOnce(B) -> C + 'a, f: Self::Arrow<B>) -> Self::Arrow<C>;
}

/// `Arrow [] b = b`
impl<'a> Arguments<'a> for HNil {
    type Arrow<B: 'a> = B;

    fn curried<B: 'a>(f: impl FnOnce(Self) -> B + 'a) -> B {
        f(HNil)
    }

    // b {as = []} g f = g f
    fn b<B: 'a, C: 'a>(g: impl FnOnce(B) -> C + 'a, f: B) -> C {
        g(f)
    }
}

/// `Arrow (a :: as) b = a -> Arrow as b`
impl<'a, A: 'a, As: Arguments<'a>> Arguments<'a> for HCons<A, As> {
    type Arrow<B: 'a> = Box<dyn FnOnce(A) -> As::Arrow<B> + 'a>;

    fn curried<B: 'a>(f: impl FnOnce(Self) -> B + 'a) -> Self::Arrow<B> {
        Box::new(move |head| As::curried(move |tail| f(HCons { head, tail })))
    }

    // b {as = _ :: _} g f = b g . f
    fn b<B: 'a, C: 'a>(g: impl FnOnce(B) -> C + 'a, f: Self::Arrow<B>) -> Self::Arrow<C> {
        Box::new(move |x| As::b(g, f(x)))
    }
}

/// Boxes any curried function as the [`Arrow`] from the arguments `As`.
///
/// Name `As` in the call: a type function cannot be run backwards to infer it.
///
/// ```
/// use typed_stack::compose::{Arrow, arrow, curry};
/// use typed_stack::shape::HList;
///
/// let f = curry(|c: char, big: bool| String::from(if big { c.to_ascii_uppercase() } else { c }));
/// let f: Arrow<HList![char, bool], String> = arrow::<HList![_, _], _>(f);
/// assert_eq!(f('x')(true), "X");
/// ```
pub fn arrow<'a, As, F>(f: F) -> ScopedArrow<'a, As, F::Output>
where
    As: Arguments<'a>,
    F: ApplyAll<As, Output: 'a> + 'a,
{
    As::curried(move |args| apply_all(f, args))
}
