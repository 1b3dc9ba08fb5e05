//! Splicing, whose meaning and whose errors depend on what is spliced.
//!
//! Method lookup passes over an impl whose bounds fail, and tries again one dereference further.
//! So a call on `&&&value` takes the first of several traits that fits.

use core::marker::PhantomData;

use super::Checker;
use crate::program::definition::{Deferred, Sketch};
use crate::shape::picture::Pictured;
use crate::shape::sealed::Sealed;
use crate::shape::{HCons, HNil, Pop};
use crate::word::Splice;
use crate::word::rules::agree::Same;
use crate::{Program, Stack, Word};

/// What `#name` names, and what to splice if that is a function.
///
/// With [`CallNow`] it is the function's result, with a [`Deferred`] it is that value, and with `()` it is
/// the function itself.
pub struct Variable<'a, W, IfFunction>(pub &'a W, pub IfFunction);

pub struct CallNow;

/// Declares the method `splice`, which makes a word of what `#name` names.
///
/// Each row is one trait. Its `&`s are its rank in method lookup: the row with the most is tried first.
macro_rules! variables {
    ($($(#[$doc:meta])* $Trait:ident [$($refs:tt)*] [$($generics:tt)*] $IfFunction:ty, |$this:ident| -> $Word:ty $body:block)*) => {$(
        $(#[$doc])*
        pub trait $Trait {
            type Word;
            fn splice(self) -> Splice<Self::Word>;
        }

        impl<'a, $($generics)*> $Trait for $($refs)* Variable<'a, W, $IfFunction> {
            type Word = $Word;

            #[inline]
            fn splice($this) -> Splice<$Word> {
                Splice($body)
            }
        }
    )*};
}

variables! {
    /// This comes first so that a variable whose type is not known yet is taken for a program.
    SpliceProgram [& & & &] [W: Signed + Clone, Any] Any, |self| -> W { self.0.clone() }
    SpliceResult [& & &] [W: Fn() -> Made, Made] CallNow, |self| -> Made { self.0() }
    SpliceDeferred [& & &] [W: Fn() -> Made + Copy, Made, F: Copy] Deferred<F, false>, |self| -> Deferred<F, false> { self.1 }
    /// `#name` leaves the variable usable: it is cloned where it can be, and otherwise borrowed.
    SpliceByClone [& &] [W: Clone, Any] Any, |self| -> W { self.0.clone() }
    SpliceByBorrow [&] [W, Any] Any, |self| -> &'a W { self.0 }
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

/// A program, as words that take a whole stack and so need not cut their inputs off it. A generic stack
/// such as `...R` cannot be cut.
pub trait Unframed: Signed {
    type Words;
    fn unframed(self) -> Self::Words;
}

impl<In, Out, Body> Unframed for Program<In, Out, Body> {
    type Words = Body;

    #[inline]
    fn unframed(self) -> Body {
        self.body
    }
}

impl<'a, In, Out, Body> Unframed for &'a Program<In, Out, Body> {
    type Words = &'a Body;

    #[inline]
    fn unframed(self) -> &'a Body {
        &self.body
    }
}

/// The word `W` where the stack is `S`.
pub struct Subject<S, W>(PhantomData<(S, W)>);

impl<S> Checker<S> {
    #[inline]
    pub const fn subject<W>(self, _: &Splice<W>) -> Subject<S, W> {
        Subject(PhantomData)
    }

    #[inline]
    pub const fn subject_of<W>(self, _: Checker<W>) -> Subject<S, W> {
        Subject(PhantomData)
    }
}

/// The types that the checks of a splice are about. A part that does not apply to this splice is a type that
/// always passes.
///
/// `In` and `Out` are the splice's signature. `Own` is the splice if it is a word of the user's, which has no
/// signature, and `Untyped` is the splice if it is a `DynCode`. `Borrowed` has the types that could tie the
/// word to a lifetime.
pub type Parts<In, Out, Own, Untyped, Borrowed> =
    (Checker<In>, Checker<Out>, Checker<Own>, Checker<Untyped>, Checker<Borrowed>);

/// Declares the method `parts`, which gives the types that a splice's error needs, and `fitted`, which gives its word.
///
/// Each row is one trait. Its `&`s are its rank in method lookup: the row with the most is tried first.
macro_rules! subjects {
    ($($(#[$doc:meta])* $Trait:ident [$($refs:tt)*] [$($generics:tt)*] $Parts:ty [$($bound:tt)*], |$word:ident| -> $Word:ty $body:block)*) => {$(
        $(#[$doc])*
        pub trait $Trait<W> {
            type Parts;
            type Word;
            fn parts(self) -> Self::Parts;
            fn fitted(self, word: Splice<W>) -> Splice<Self::Word>;
        }

        impl<S, $($generics)*> $Trait<W> for $($refs)* Subject<S, W> where $($bound)* {
            type Parts = $Parts;
            type Word = $Word;

            #[inline]
            fn parts(self) -> $Parts {
                (Checker::NEW, Checker::NEW, Checker::NEW, Checker::NEW, Checker::NEW)
            }

            #[inline]
            fn fitted(self, Splice($word): Splice<W>) -> Splice<$Word> {
                Splice($body)
            }
        }
    )*};
}

subjects! {
    /// A program whose inputs can be the whole stack. This settles a `...R` in its signature that is still open.
    SplicesWhole [& & & & & &] [W: Unframed<In = In>, In] Parts<HNil, HNil, Sketch<W::Out>, (), (In, W::Out)> [S: Same<In>],
        |program| -> W::Words { program.unframed() }
    SplicesSigned [& & & & &] [W: Signed<In: Pictured, Out: Pictured>] Parts<W::In, W::Out, (), (), (W::In, W::Out)> [], |word| -> W { word }
    SplicesUnsigned [& & & &] [W: Unsigned] Parts<HNil, HNil, (), W, ()> [], |word| -> W { word }
    SplicesFitting [& & &] [W: Word<S>] Parts<HNil, HNil, W, (), ()> [], |word| -> W { word }
    SplicesOther [&] [W] Parts<HNil, HNil, W, (), ()> [], |word| -> W { word }
}

/// A word of the user's that does not fit, and that shows what it takes when it is tried on `Wanted`.
pub trait SplicesMisfit<W, In> {
    type Parts;
    fn parts(self) -> Self::Parts;

    fn fitted(self, word: Splice<W>) -> Splice<W>
    where
        Self: Sized,
    {
        word
    }
}

impl<S, W: Word<Wanted<In>, Out: EndsInWanted>, In> SplicesMisfit<W, In> for &&Subject<S, W> {
    type Parts = Parts<In, In, W, (), ()>;

    fn parts(self) -> Self::Parts {
        (Checker::NEW, Checker::NEW, Checker::NEW, Checker::NEW, Checker::NEW)
    }
}

/// A stack that has whatever a word pops, and from which rustc infers `In` as the list of those values.
pub struct Wanted<In>(PhantomData<In>, crate::shape::Gone);

impl<In> Sealed for Wanted<In> {}

#[diagnostic::do_not_recommend]
impl<Top, More, W> Pop<W> for Wanted<HCons<Top, More>> {
    type Top = Top;
    type Rest = Wanted<More>;

    fn pop_top(self) -> (Top, Wanted<More>) {
        match self.1 {}
    }

    crate::seal::seal!(impl);
}

/// A stack whose bottom is an empty [`Wanted`]. As a bound on what a word leaves, it makes rustc infer that the word
/// wants no more values than it has popped.
pub trait EndsInWanted {}

impl EndsInWanted for Wanted<HNil> {}
impl<Top, Rest: EndsInWanted> EndsInWanted for HCons<Top, Rest> {}

/// Declares the method `close`, which is called on the inputs of a splice that does not fit. If they start with a
/// `...R` whose type is unknown, it makes that empty, so that the error can list the other inputs.
///
/// Each row is one trait. Its `&`s are its rank in method lookup: the row with the most is tried first.
macro_rules! closers {
    ($($Trait:ident [$($refs:tt)*] <$($T:ident),*> $In:ty;)*) => {$(
        pub trait $Trait: Sized {
            #[inline]
            fn close(self) {}
        }

        impl<$($T),*> $Trait for $($refs)* Checker<$In> {}
    )*};
}

closers! {
    ClosesOne [& & & & &] <A> Stack![A];
    ClosesTwo [& & & &] <A, B> Stack![A, B];
    ClosesThree [& & &] <A, B, C> Stack![A, B, C];
    ClosesFour [& &] <A, B, C, D> Stack![A, B, C, D];
    ClosesNothing [&] <In> In;
}
