//! Splicing, whose errors depend on what is spliced.
//!
//! Method lookup passes over an impl whose bounds fail, and tries again one dereference further.
//! So a call on `&&&value` takes the first of several traits that fits.

use super::Checker;
use crate::Program;
use crate::shape::HNil;
use crate::shape::picture::Pictured;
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

/// What the three checks of a splice are about: its signature, the word itself if it has none, and
/// the code if its signature is not a type. Each that does not apply gets what always passes.
pub type Parts<In, Out, Own, Untyped> = (Checker<In>, Checker<Out>, Checker<Own>, Checker<Untyped>);

macro_rules! subjects {
    ($($Trait:ident [$($refs:tt)*] [$($bounds:tt)*] $Parts:ty;)*) => {$(
        pub trait $Trait<W> {
            type Parts;
            fn parts(self) -> Self::Parts;
        }

        impl<W: $($bounds)*> $Trait<W> for $($refs)* Subject<'_, W> {
            type Parts = $Parts;

            #[inline]
            fn parts(self) -> $Parts {
                (Checker::NEW, Checker::NEW, Checker::NEW, Checker::NEW)
            }
        }
    )*};
}

subjects! {
    SplicesSigned [& & &] [Signed<In: Pictured, Out: Pictured>] Parts<W::In, W::Out, (), ()>;
    SplicesUnsigned [& &] [Unsigned] Parts<HNil, HNil, (), W>;
    SplicesOther [&] [Sized] Parts<HNil, HNil, W, ()>;
}
