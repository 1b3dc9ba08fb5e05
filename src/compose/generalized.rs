//! `b^r`, by induction on the arity.

use core::marker::PhantomData;
use core::ops::Sub;

use typenum::{B1, Sub1, U0, UInt, Unsigned};

use super::Apply;
use super::fit::{Counts, Feeds};
use crate::seal::seal;
use crate::shape::HNil;

/// Generalized composition: `b(r, g, f)` is `λ x1 … xr. g (f x1 … xr)`.
///
/// At arity 0 this is `g(f)` and at arity 1 ordinary composition. The argument types `As` are
/// inferred from `f`, so a wrong arity, or a `g` that does not fit, is an error right here.
///
/// ```
/// use typed_stack::compose::{Apply, b};
/// use typed_stack::typenum::{U0, U1};
///
/// assert_eq!(b(U0::new(), i32::abs, -3), 3);
/// assert_eq!(b(U1::new(), i32::abs, |x: i32| x - 10).apply(3), 7);
/// ```
pub fn b<R, G, F, As>(_arity: R, g: G, f: F) -> F::Pass<R::Output>
where
    R: Counts<As> + Compose<F::Pass<G>, F>,
    F: Feeds<G, HNil, As>,
{
    F::pass(R::compose(F::pass(g), f))
}

/// The induction behind [`b`], with one impl for each clause in the paper. `Self` is the arity.
/// Sealed.
pub trait Compose<G, F>: Unsigned {
    /// The type of `b^Self g f`.
    type Output;

    /// `b^Self g f`, without the checks that [`b`] makes up front.
    fn compose(g: G, f: F) -> Self::Output;

    seal!(trait);
}

/// `b^0 g f = g f`
impl<G: Apply<F>, F> Compose<G, F> for U0 {
    type Output = G::Output;

    fn compose(g: G, f: F) -> G::Output {
        g.apply(f)
    }

    seal!(impl);
}

/// `b^(r+1) g f = λ x. b^r g (f x)`
impl<U, B, G, F> Compose<G, F> for UInt<U, B>
where
    Self: Unsigned + Sub<B1>,
{
    type Output = Composed<Sub1<Self>, G, F>;

    fn compose(g: G, f: F) -> Self::Output {
        Composed { g, f, arity: PhantomData }
    }

    seal!(impl);
}

/// The closure `λ x. b^R g (f x)`, as a struct. It holds `g` and `f` and nothing else.
#[derive(Clone, Copy, Debug)]
#[must_use = "a composition does nothing until it is applied"]
pub struct Composed<R, G, F> {
    g: G,
    f: F,
    arity: PhantomData<R>,
}

#[diagnostic::do_not_recommend]
impl<R, G, F, X> Apply<X> for Composed<R, G, F>
where
    F: Apply<X>,
    R: Compose<G, F::Output>,
{
    type Output = R::Output;

    fn apply(self, x: X) -> R::Output {
        R::compose(self.g, self.f.apply(x))
    }
}
