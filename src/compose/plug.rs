//! The operad form of §6: composition at any argument of the outer function.

use core::marker::PhantomData;
use core::ops::Sub;

use typenum::{B1, Sub1, U0, UInt, Unsigned};

use super::fit::{Counts, Feeds};
use super::{Apply, Compose};
use crate::seal::seal;

/// Plugs `f`, of arity `r`, into argument `i` of `g`, counting from 0.
///
/// If `g` has arity `q`, the result has arity `q + r - 1`: the arguments of `g` before `i`, those
/// of `f`, and the rest of `g`'s. At argument 0 this is [`b`](super::b).
///
/// ```
/// use typed_stack::compose::{apply_all, curry, plug};
/// use typed_stack::{shape::hlist, typenum::{U1, U2}};
///
/// let minus = curry(|x: i32, y: i32| x - y);
/// let nested = plug(U1::new(), U2::new(), minus, minus);
/// assert_eq!(apply_all(nested, hlist![3, 4, 5]), 3 - (4 - 5));
/// ```
pub fn plug<I, R, G, F, Before, As>(_argument: I, _arity: R, g: G, f: F) -> F::Pass<I::Output>
where
    I: Counts<Before> + Plug<R, F::Pass<G>, F>,
    R: Counts<As>,
    F: Feeds<G, Before, As>,
{
    F::pass(I::plug(F::pass(g), f))
}

/// The induction behind [`plug`]. `Self` is the position of the argument. Sealed.
pub trait Plug<R, G, F>: Unsigned {
    /// The type of `g` with `f` plugged in.
    type Output;

    /// Plugs it in, without the checks that [`plug`] makes up front.
    fn plug(g: G, f: F) -> Self::Output;

    seal!(trait);
}

/// `plug 0 r g f = b^r g f`
impl<R: Compose<G, F>, G, F> Plug<R, G, F> for U0 {
    type Output = R::Output;

    fn plug(g: G, f: F) -> R::Output {
        R::compose(g, f)
    }

    seal!(impl);
}

/// `plug (i+1) r g f = λ x. plug i r (g x) f`
impl<U, B, R, G, F> Plug<R, G, F> for UInt<U, B>
where
    Self: Unsigned + Sub<B1>,
{
    type Output = Plugged<Sub1<Self>, R, G, F>;

    fn plug(g: G, f: F) -> Self::Output {
        Plugged { g, f, indices: PhantomData }
    }

    seal!(impl);
}

/// The closure `λ x. plug I R (g x) f`, as a struct.
#[derive(Clone, Copy, Debug)]
#[must_use = "a composition does nothing until it is applied"]
pub struct Plugged<I, R, G, F> {
    g: G,
    f: F,
    indices: PhantomData<(I, R)>,
}

#[diagnostic::do_not_recommend]
impl<I, R, G, F, X> Apply<X> for Plugged<I, R, G, F>
where
    G: Apply<X>,
    I: Plug<R, G::Output, F>,
{
    type Output = I::Output;

    fn apply(self, x: X) -> I::Output {
        I::plug(self.g.apply(x), self.f)
    }
}
