//! The checks that make a wrong composition an error where it is written, not where it is applied.

use core::ops::Sub;

use typenum::{B1, Sub1, U0, UInt};

use super::{Apply, ApplyAll};
use crate::gate::{gate, same_gate_as};
use crate::shape::{HCons, HNil};

/// `As` has `Self` elements. rustc uses this to make up a list of unknown argument types.
pub trait Counts<As> {}

impl Counts<HNil> for U0 {}

impl<U, B, A, As> Counts<HCons<A, As>> for UInt<U, B>
where
    Self: Sub<B1>,
    Sub1<Self>: Counts<As>,
{
}

gate! {
    #[diagnostic::on_unimplemented(
        message = "wrong arity or type: at this arity `f` returns `{Self}`, which `g` does not take there",
        label = "`g` does not fit",
        note = "if that result is a function, `f` takes more arguments than the arity says"
    )]
    Suits<G> for Y where G: Apply<Y>
}

/// A gate: after the arguments `Before`, `G` takes what `Self` returns after the arguments `As`.
pub trait Feeds<G, Before, As> {
    type Pass<Checked>;
    fn pass<Checked>(checked: Checked) -> Self::Pass<Checked>;
}

impl<F, G, Before, As> Feeds<G, Before, As> for F
where
    G: ApplyAll<Before>,
    F: ApplyAll<As, Output: Suits<G::Output>>,
{
    same_gate_as!(F::Output: Suits<G::Output>);
}
