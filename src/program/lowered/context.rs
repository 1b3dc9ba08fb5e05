//! What the closure of a run calls: one method for each kind of word.
//!
//! The checks have already reported any mistake, and the run must not report it again. So each method
//! goes through a gate, which is [`ChecksHold`] if the checks have passed and otherwise stays unknown.
//! rustc says nothing about the bounds of a type that it does not know.

use core::fmt;
use core::marker::PhantomData;

use num_traits::PrimInt;

use super::paths::{Becomes, Merges};
use super::watching::Observer;
use crate::compose::Function;
use crate::program::checker::Checker;
use crate::shape::{HCons, Pop, Takes};
use crate::word::control::borrow::{Lends, LendsMut, MutFunction, RefFunction};
use crate::word::control::elements::{self, Elements, ElementsMut};
use crate::word::control::{Fallible, Under};
use crate::word::plain::assertion;
use crate::word::rules::cut::Cut;
use crate::word::rules::overflow;
use crate::word::{Apply, Dip, Len, Word};
use crate::{Stack, stack};

/// The gate of a program without mistakes.
pub struct ChecksHold;

pub struct Context<'a, Gate, How> {
    is_checked: bool,
    pub(super) observer: Option<Observer<'a>>,
    types: PhantomData<(Gate, How)>,
}

impl<Gate, How> Context<'_, Gate, How> {
    #[inline]
    pub(super) const fn new(is_checked: bool) -> Self {
        Self { is_checked, observer: None, types: PhantomData }
    }

    /// The context inside `checked`.
    #[inline]
    pub const fn checked(&self) -> Self {
        Self { is_checked: true, ..*self }
    }

    /// The context inside a block, which the word that it is passed to may run inside `checked`.
    #[inline]
    pub const fn within(&self, is_checked: bool) -> Self {
        Self { is_checked: self.is_checked || is_checked, ..*self }
    }

    /// Gives a debugger a place to stop, for a word that only renames values.
    #[inline]
    pub const fn step(&self) {}

    #[inline]
    pub fn discard<T>(&self, _value: T) {}

    /// Panics for `assert` or `fail`. The stack is passed so that it is dropped before the names are.
    #[inline]
    #[track_caller]
    pub fn fail<S>(&self, _stack: S, message: &str) -> ! {
        assertion::fail(&message, message.is_empty())
    }

    #[inline]
    #[track_caller]
    pub fn fail_formatted<S>(&self, _stack: S, message: fmt::Arguments<'_>) -> ! {
        assertion::fail(&message, false)
    }

    /// An `i8` whose negation overflows exactly if that of `value` does.
    ///
    /// Rust's `Neg`, `Shl` and `Shr` do not pass the place of a panic on to their caller. So the run first
    /// applies the operator to this number, at the word, and any panic happens there.
    #[inline]
    pub fn like_negation<T>(&self, value: &T) -> i8 {
        if !self.is_checked && overflow::neg(value) { i8::MIN } else { 0 }
    }

    /// A count that overflows the shift of a `u8` exactly if `count` overflows that of `value`. It places the
    /// panic, as [`like_negation`](Self::like_negation) does.
    #[inline]
    pub fn like_shift<T, Count>(&self, value: &T, count: &Count) -> u32 {
        if !self.is_checked && overflow::shr(value, count) { u8::BITS } else { 0 }
    }

    #[inline]
    pub fn only<T>(&self, stack: Stack![T]) -> T {
        stack.head
    }
}

/// Each row is a method of the context, and the trait of the gate that it goes through.
macro_rules! gated {
    ($is_checked:ident; $(
        $(#[$doc:meta])*
        $Trait:ident: fn $method:ident<$($T:ident $(: ?$Sized:ident)?),*>($($argument:ident: $Argument:ty),*) -> $Out:ty
        where [$($bounds:tt)*] $body:block
    )*) => {$(
        pub trait $Trait<$($T $(: ?$Sized)?),*> {
            type Out;
            fn $method($is_checked: bool, $($argument: $Argument),*) -> Self::Out;
        }

        impl<$($T $(: ?$Sized)?),*> $Trait<$($T),*> for ChecksHold
        where
            $($bounds)*
        {
            type Out = $Out;

            #[inline]
            #[track_caller]
            #[allow(unused_variables, reason = "few words care whether they are checked")]
            fn $method($is_checked: bool, $($argument: $Argument),*) -> $Out $body
        }

        impl<Gate, How> Context<'_, Gate, How> {
            $(#[$doc])*
            #[inline]
            #[track_caller]
            pub fn $method<$($T $(: ?$Sized)?),*>(&self, $($argument: $Argument),*) -> Gate::Out
            where
                Gate: $Trait<$($T),*>,
            {
                Gate::$method(self.is_checked, $($argument),*)
            }
        }
    )*};
}

type Top<W, S> = <<W as Word<S>>::Out as Pop<()>>::Top;

#[inline]
#[track_caller]
fn run<W: Word<S>, S>(is_checked: bool, word: &W, stack: S) -> W::Out {
    if is_checked { word.run_checked(stack) } else { word.run(stack) }
}

gated! { is_checked;
    Passing: fn pass<T>(value: T) -> T where [] { value }

    /// An integer of the type that it has in the tree, which `compile` or `assemble` may have settled.
    Typing: fn integer<T>(stored: PhantomData<T>, value: T) -> T where [] { value }

    Copying: fn copy<T>(value: &T) -> T where [T: Clone] { value.clone() }

    /// Runs a word of which the macro does not know how many values it takes.
    Running: fn run<W, S>(word: &W, stack: S) -> W::Out where [W: Word<S>] { run(is_checked, word, stack) }

    RunningOnOne: fn unary<W, A>(word: &W, a: A) -> Top<W, Stack![A]> where [W: Word<Stack![A], Out: Pop<()>>] {
        run(is_checked, word, stack![a]).pop_top().0
    }

    /// An operator on two values of one type. rustc then knows a literal's type before it asks about the
    /// word, and so finds the answer in its cache.
    RunningOnPair: fn pair<W, T>(word: &W, a: T, b: T) -> Top<W, Stack![T, T]>
    where [W: Word<Stack![T, T], Out: Pop<()>>] {
        run(is_checked, word, stack![a, b]).pop_top().0
    }

    RunningOnTwo: fn binary<W, A, B>(word: &W, a: A, b: B) -> Top<W, Stack![A, B]>
    where [W: Word<Stack![A, B], Out: Pop<()>>] {
        run(is_checked, word, stack![a, b]).pop_top().0
    }

    Applying: fn apply<F, Args, Y, S>(f: &F, call: fn(&F, Args) -> Y, stack: S) -> HCons<Y, S::Rest>
    where [S: Takes<Args, Apply>] {
        let (args, tail) = stack.take();
        HCons { head: call(f, args), tail }
    }

    Lending: fn lend<F, T, Target: ?Sized, Hops, Args, S>(f: &F, name: &T, stack: S) -> HCons<F::Output, S::Rest>
    where [F: RefFunction<Target, Args>, T: Lends<Target, Hops>, S: Takes<Args, Apply>] {
        let (args, tail) = stack.take();
        HCons { head: T::lend(name, |first| f.call_on(first, args)), tail }
    }

    LendingMut: fn lend_mut<F, T, Target: ?Sized, Hops, Args, S>(f: &F, name: &mut T, stack: S) -> HCons<F::Output, S::Rest>
    where [F: MutFunction<Target, Args>, T: LendsMut<Target, Hops>, S: Takes<Args, Apply>] {
        let (args, tail) = stack.take();
        HCons { head: T::lend(name, |first| f.call_on(first, args)), tail }
    }

    /// The type of what a definition makes of these arguments, before they exist.
    Foreseeing: fn result<F, Args>(f: &F, arguments: Checker<Args>) -> Checker<F::Output> where [F: Function<Args>] { Checker::NEW }

    /// Lets the inputs of a definition, and so those of its blocks, be inferred from the stack.
    Taking: fn takes<S, In>(stack: &S, inputs: Checker<In>) -> () where [S: Takes<In, ()>] {}

    Inspecting: fn inspect<F, S>(f: &F, stack: &S) -> () where [F: Fn(&S)] { f(stack) }

    Reading: fn at<List, I>(list: &List, name: &str, index: I) -> List::Element
    where [List: Elements<Element: Clone>, I: PrimInt] { elements::at(list, name, index) }

    Writing: fn put<List, T, I>(list: &mut List, name: &str, element: T, index: I) -> ()
    where [List: ElementsMut<Element = T>, I: PrimInt] { elements::put(list, name, element, index) }

    Measuring: fn length<List, It, Index, T>(list: &List, name: &str, stored: Len<It, Index, T>) -> T
    where [List: Elements, T: PrimInt] { elements::len(list, name) }

    Counting: fn turns<T>(count: T) -> Turns<T> where [T: PrimInt] { Turns { done: T::zero(), count } }

    Trying: fn attempt<T, Results>(outcome: T) -> Result<T::Value, Results> where [T: Fallible<Results>] {
        outcome.value()
    }

    Becoming: fn becomes<S, Wanted>(stack: S) -> Wanted where [S: Becomes<Wanted>] { stack.becomes() }

    Merging: fn merge<Paths>(paths: Paths) -> Paths::Out where [Paths: Merges] { paths.merge() }

    Cutting: fn cut<W, S>(dip: W, stack: S) -> (W::Above, W::Below) where [W: SetsAside<S>] { W::cut(stack) }

    Restoring: fn under<S, Above>(below: S, above: Above) -> S::Out where [S: Under<Above>] { below.under(above) }
}

/// The turns of a `times`. A range would do, but no stable bound says that a type has one.
pub struct Turns<T> {
    done: T,
    count: T,
}

impl<T: PrimInt> Iterator for Turns<T> {
    type Item = ();

    #[inline]
    fn next(&mut self) -> Option<()> {
        if self.done >= self.count {
            return None;
        }
        self.done = self.done + T::one();
        Some(())
    }
}

/// A `dip` whose count is a constant that the macro cannot read.
pub trait SetsAside<S> {
    type Above;
    type Below;
    fn cut(stack: S) -> (Self::Above, Self::Below);
}

impl<S: Cut<N, Self>, const N: usize> SetsAside<S> for Dip<N> {
    type Above = S::Above;
    type Below = S::Below;

    #[inline]
    fn cut(stack: S) -> (S::Above, S::Below) {
        stack.cut()
    }
}
