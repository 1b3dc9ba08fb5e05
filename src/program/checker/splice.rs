//! Splicing, whose errors depend on what is spliced.
//!
//! Method lookup passes over an impl whose bounds fail, and tries again one dereference further.
//! So a call on `&&&value` takes the first of several traits that fits.

use super::says::{program, untyped_code};
use super::{Checker, Rule, Run, Showing};
use crate::Program;
use crate::shape::HNil;
use crate::shape::picture::{Picture, Pictured};
use crate::word::Splice;

/// `#name` leaves the variable usable: it is cloned where it can be, and otherwise borrowed.
pub struct Variable<'a, W>(pub &'a W);

pub trait SpliceByClone<W> {
    fn splice(self) -> Splice<W>;
}

impl<W: Clone> SpliceByClone<W> for &&Variable<'_, W> {
    #[inline]
    fn splice(self) -> Splice<W> {
        Splice(self.0.clone())
    }
}

pub trait SpliceByBorrow<'a, W> {
    fn splice(self) -> Splice<&'a W>;
}

impl<'a, W> SpliceByBorrow<'a, W> for &Variable<'a, W> {
    #[inline]
    fn splice(self) -> Splice<&'a W> {
        Splice(self.0)
    }
}

/// A word whose type has its signature.
pub trait Signed {
    type In;
    type Out;
}

impl<In, Out, Body> Signed for Program<In, Out, Body> {
    type In = In;
    type Out = Out;
}

impl<W: Signed> Signed for &W {
    type In = W::In;
    type Out = W::Out;
}

/// Code whose signature is known only at run time.
pub trait Unsigned {}

impl<W: Unsigned> Unsigned for &W {}

pub struct Subject<'a, W>(pub &'a Splice<W>);

type Unshown<S, W, M> = untyped_code::On<S, HNil, (), (), Run<Splice<W>>, M>;
type WithSignature<S, In, Out, W, M> =
    program::On<S, In, Picture<In>, Picture<Out>, Run<Splice<W>>, M>;

macro_rules! subjects {
    ($($Trait:ident [$($refs:tt)*] [$($bounds:tt)*] $($On:ident)::+, $Check:ty;)*) => {$(
        pub trait $Trait<W, M> {
            type Check<S>;
            fn prepare<S>(self, stack: Checker<S, M>) -> Self::Check<S>;
        }

        impl<W: $($bounds)*, M> $Trait<W, M> for $($refs)* Subject<'_, W> {
            type Check<S> = $Check;

            #[inline]
            fn prepare<S>(self, stack: Checker<S, M>) -> $Check {
                $($On)::+(stack, Showing(Checker::NEW, Checker::NEW, Checker::NEW, Run::of(self.0)))
            }
        }
    )*};
}

subjects! {
    SplicesSigned [& & &] [Signed<In: Pictured, Out: Pictured>] program::On, WithSignature<S, W::In, W::Out, W, M>;
    SplicesUnsigned [& &] [Unsigned] untyped_code::On, Unshown<S, W, M>;
    SplicesOther [&] [Sized] OwnWord, OwnWord<S, Run<Splice<W>>, M>;
}

/// The check of a word that is not ours. Its own bounds word the error, and a note has the stack.
pub struct OwnWord<S, R, M>(pub Checker<S, M>, pub Showing<HNil, (), (), R, M>);

pub trait TheStackBefore<Details> {
    type Out;
}

impl<P, R: Rule<S, Out = Out>, S, M, Out> TheStackBefore<(R, S, M)> for P {
    type Out = Out;
}

impl<S, R, M> OwnWord<S, R, M> {
    #[inline]
    pub const fn rule<P, Out>(&self) -> Checker<Out, M>
    where
        S: Pictured<Picture = P>,
        P: TheStackBefore<(R, S, M), Out = Out>,
    {
        Checker::NEW
    }
}
