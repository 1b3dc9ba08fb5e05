//! Applying a curried function to one argument, or to a list of them.

use crate::seal::Seal;
use crate::shape::{HCons, HNil};

/// A function of one argument, called once: any closure, and the unboxed functions of this module.
#[diagnostic::on_unimplemented(
    message = "wrong arity: `{Self}` is not a function that takes this argument",
    label = "one argument too many, or one of the wrong type",
    note = "wrap a function of several arguments in `curry(…)`"
)]
pub trait Apply<X> {
    /// The result, which is another function while arguments remain.
    type Output;

    /// Calls the function.
    fn apply(self, x: X) -> Self::Output;
}

#[diagnostic::do_not_recommend]
impl<F: FnOnce(X) -> Y, X, Y> Apply<X> for F {
    type Output = Y;

    fn apply(self, x: X) -> Y {
        self(x)
    }
}

/// A curried function that takes the arguments in the `HList` `As`, head first.
pub trait ApplyAll<As> {
    /// What it returns after the last of them.
    type Output;

    /// The function behind [`apply_all`].
    #[doc(hidden)]
    fn apply_all(self, args: As, _: Seal) -> Self::Output;
}

impl<F> ApplyAll<HNil> for F {
    type Output = F;

    fn apply_all(self, HNil: HNil, _: Seal) -> F {
        self
    }
}

impl<F, A, As> ApplyAll<HCons<A, As>> for F
where
    F: Apply<A, Output: ApplyAll<As>>,
{
    type Output = <F::Output as ApplyAll<As>>::Output;

    fn apply_all(self, args: HCons<A, As>, _: Seal) -> Self::Output {
        apply_all(self.apply(args.head), args.tail)
    }
}

/// Applies a curried function to each argument in turn.
///
/// ```
/// use typed_stack::{compose::apply_all, shape::hlist};
///
/// assert_eq!(apply_all(|x: i32| move |y: i32| x - y, hlist![7, 2]), 5);
/// ```
pub fn apply_all<F: ApplyAll<As>, As>(f: F, args: As) -> F::Output {
    f.apply_all(args, Seal)
}
