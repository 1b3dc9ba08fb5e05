//! What the macros expand to in an editor: the type of the stack after each word, and nothing else.
//!
//! rustc reports the mistakes, through the editor's check on saving. Here a word that does not fit only
//! leaves the stack unknown, so every rule is a bound, whose failure rust-analyzer does not report.
//! It would report a projection that fails, so a result is a parameter that its bound settles.
//! The bounds are as shallow as they can be, since they are solved again after each key.
#![allow(missing_docs)]

use core::marker::PhantomData;

use super::Program;
use super::checker::Checker;
use super::checker::rules::{StartsBlocks, UnifiesUnlessGone};
use super::definition::Sketch;
use super::lowered::paths::Ending;
use crate::compose::Function;
use crate::shape::arity::for_each_arity;
use crate::shape::{Gone, HCons};
use crate::word::control::borrow::{Lends, LendsMut, MutFunction, RefFunction};
use crate::word::control::elements::Accesses;
use crate::word::rules::agree::Same;
use crate::word::rules::cut::Measures;
use crate::{Stack, Word, word};

/// The typing rule of a word, without what it asks of the types.
pub trait Effect<S> {
    type Out;
}

/// A constant for each word, which a hover and a completion show, and an `Effect` for those that are plain.
#[allow(non_camel_case_types, non_upper_case_globals)]
pub mod vocabulary {
    typed_stack_macros::editor_words!(crate);
}

/// The effects of the words that have blocks, as the stacks that those start from.
macro_rules! effects {
    ($([$($generics:tt)*] $Word:ident: $Top:ty => $Out:ty;)*) => {$(
        impl<R, $($generics)*> Effect<HCons<$Top, R>> for word::$Word {
            type Out = $Out;
        }
    )*};
}

effects! {
    [] If: bool => (R, R);
    [] While: bool => (R, R);
    [] Assert: bool => R;
    [T] IfSome: Option<T> => (HCons<T, R>, R);
    [T, E] IfOk: Result<T, E> => (HCons<T, R>, HCons<E, R>);
    [T] Times: T => (R, R);
    [T: IntoIterator] Each: T => (HCons<T::Item, R>, R);
    [T] Match: T => (R, T);
    [T] Try: Option<T> => HCons<T, R>;
    [T, E] Try: Result<T, E> => HCons<T, R>;
}

/// A stack as a tuple, bottom to top. rust-analyzer finds this in one step, where a picture takes several.
pub trait Shown {
    type Tuple;
}

macro_rules! shown {
    ($($T:ident $x:ident),*) => {
        impl<$($T),*> Shown for Stack![$($T),*] {
            type Tuple = ($($T,)*);
        }
    };
}
for_each_arity!(shown);

impl Shown for Gone {
    type Tuple = Self;
}

/// A stack as a tuple whose first part is the stack `Below`. `Count` is inferred.
pub trait ShownAbove<Below, Count> {
    type Tuple;
}

macro_rules! shown_above {
    ($($T:ident $x:ident),*) => {
        impl<Below, $($T),*> ShownAbove<Below, ($($T,)*)> for Stack![...Below $(, $T)*] {
            type Tuple = (Below, $($T,)*);
        }
    };
}
for_each_arity!(shown_above);

/// The inputs and the results of a splice, as the type of a function. A word of the user's own has `()`.
pub trait EffectShown {
    type Function;
}

impl<In: Shown, Out: Shown> EffectShown for (In, Out) {
    type Function = fn(In::Tuple) -> Out::Tuple;
}

impl EffectShown for () {
    type Function = ();
}

/// The type of a constant in [`vocabulary`]. `F` is the effect, as the type of a function.
pub struct Does<F>(PhantomData<F>);

impl<F> Does<F> {
    const THAT: Self = Self(PhantomData);
}

impl<S> Checker<S> {
    pub fn then<W: Effect<S, Out = Out>, Out>(self) -> Checker<Out> {
        Checker::NEW
    }

    /// Leaves the stack as it is, and is written with as many tokens as `then`.
    pub fn skip<W, Out>(self) -> Checker<Out>
    where
        S: Same<Out>,
    {
        Checker::NEW
    }

    pub fn then_value<T>(self, _: &T) -> Checker<HCons<T, S>> {
        Checker::NEW
    }

    pub fn then_word<W: Word<S, Out = Out>, Out>(self, _: &W) -> Checker<Out> {
        Checker::NEW
    }

    pub fn then_access<W: Accesses<List, S, Out = Out>, List, Out>(self, _: &List) -> Checker<Out> {
        Checker::NEW
    }

    pub fn then_function<F, Args, Y, Below>(self, _: &F) -> Checker<HCons<Y, Below>>
    where
        F: Function<Args, Output = Y>,
        Args: Measures<S, Above = Args, Below = Below>,
    {
        Checker::NEW
    }

    pub fn then_lent<T, F, Target: ?Sized, Hops, Args, Y, Below>(
        self,
        _: Checker<T>,
        _: &F,
    ) -> Checker<HCons<Y, Below>>
    where
        F: RefFunction<Target, Args, Output = Y>,
        T: Lends<Target, Hops>,
        Args: Measures<S, Above = Args, Below = Below>,
    {
        Checker::NEW
    }

    pub fn then_lent_mut<T, F, Target: ?Sized, Hops, Args, Y, Below>(
        self,
        _: Checker<T>,
        _: &F,
    ) -> Checker<HCons<Y, Below>>
    where
        F: MutFunction<Target, Args, Output = Y>,
        T: LendsMut<Target, Hops>,
        Args: Measures<S, Above = Args, Below = Below>,
    {
        Checker::NEW
    }

    pub fn opens<W: StartsBlocks<S, Stacks = Stacks>, Stacks>(
        self,
        _: Checker<W>,
    ) -> Checker<Stacks> {
        Checker::NEW
    }

    /// What a function makes of the arguments `S`.
    pub fn result_of<F: Function<S, Output = Y>, Y>(self, _: &F) -> Checker<Y> {
        Checker::NEW
    }

    /// The stack after two branches.
    pub fn meets<Other>(self, _: Checker<Other>) -> Checker<S::Choose<S, Other>>
    where
        S: Ending,
        Other: UnifiesUnlessGone<Other, S::Choose<S, Other>>,
    {
        Checker::NEW
    }

    /// The top values, as many as the list `Count` has, and what lies under them.
    pub fn split<Count: Measures<S, Above = Above, Below = Below>, Above, Below>(
        self,
        _: Checker<Count>,
    ) -> (Checker<Above>, Checker<Below>) {
        (Checker::NEW, Checker::NEW)
    }

    /// This stack, or `Other` if this path has ended.
    pub fn or<Other>(self, _: Checker<Other>) -> Checker<S::Choose<S, Other>>
    where
        S: Ending,
    {
        Checker::NEW
    }

    pub fn shown(self) -> S::Tuple
    where
        S: Shown,
    {
        Checker::NEW.conjure()
    }

    /// The stack of a program that has a `...R`, for which no impl of [`Shown`] can be found.
    pub fn shown_above<Below, Index>(self, _: Checker<Below>) -> S::Tuple
    where
        S: ShownAbove<Below, Index>,
    {
        Checker::NEW.conjure()
    }

    pub fn effect_shown(self) -> S::Function
    where
        S: EffectShown,
    {
        Checker::NEW.conjure()
    }

    pub fn sketch<Out>(self, _: Checker<Out>) -> Program<S, Out, Sketch<Out>> {
        Checker::NEW.conjure()
    }
}

impl<S, Wanted> Checker<(S, Wanted)> {
    /// Lets each of two paths infer its types from the other.
    pub fn agree(self)
    where
        S: UnifiesUnlessGone<S, Wanted>,
    {
    }
}
