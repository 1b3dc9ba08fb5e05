//! The checks, without their wording. A word with blocks is taken in parts: [`Open`] gives the
//! stacks that its blocks start from, their words are checked in turn, and [`Meet`] joins them.
//!
//! rustc prints every parameter of a trait that fails. So stacks come here as their pictures.

use core::marker::PhantomData;
use core::ops::Add;

use frunk::Generic;
use frunk::indices::Here;

use super::closure::{Arguments, Reusable};
pub use super::engines::*;
pub use super::phantom::Check;
use crate::shape::picture::Depicts;
use crate::shape::sealed::Sealed;
use crate::shape::{Append, Gone, Pop, Shape, Takes};
pub use crate::shape::{HCons, HNil};
pub use crate::word;
use crate::word::control::borrow::{Lends, LendsMut, MutFunction, RefFunction};
use crate::word::control::elements::Accesses;
use crate::word::control::{Choice, Counted, Fallible, Iterated};
use crate::word::plain::array::EitherUnpack;
use crate::word::rules::cut::Cut;
use crate::word::rules::liveness::{Movable, Usable};
use crate::word::{
    Bury, Dip, Each, If, IfOk, IfSome, Match, Max, Min, Pack, PackInto, Pick, Roll, Times, While,
    Word,
};
use crate::{Program, Stack};

/// A typing rule, which says what fits and gives the types after it, but runs nothing.
///
/// `P` is the *subject*, which is mostly the picture of a stack. `A` and `B` are further types that the rule needs.
pub trait Rule<P, A: ?Sized, B> {
    type Out;
}

/// What `first_mistake!` goes on with after a rule has failed. It also settles any parameter that
/// the rule would have inferred.
pub trait Recovers<A: ?Sized, B> {
    type Out;
}

/// Each row is `[generics] Rule<P, A, B> [bounds] => Out;`.
macro_rules! rules {
    ($([$($generics:tt)*] $Rule:ty: ($P:ty, $A:ty, $B:ty) [$($bounds:tt)*] => $Out:ty;)*) => {$(
        impl<$($generics)*> Rule<$P, $A, $B> for $Rule
        where
            $($bounds)*
        {
            type Out = $Out;
        }
    )*};
}

/// Declares rules, each with what it recovers with whatever its parameters are.
macro_rules! declare {
    ($($(#[$doc:meta])* $Rule:ident $(<$T:ident>)? $(=> $Out:ty)?;)*) => {$(
        $(#[$doc])*
        pub struct $Rule $(<$T>(PhantomData<$T>))?;
        declare!(@ $Rule [$($T)?] $($Out)?);
    )*};
    (@ $Rule:ident $parameters:tt) => {};
    (@ $Rule:ident [$($T:ident)?] $Out:ty) => {
        impl<A: ?Sized, B $(, $T)?> Recovers<A, B> for $Rule $(<$T>)? {
            type Out = $Out;
        }
    };
}

declare! {
    /// The stack has at least as many values as the list `Needs`. It gives the picture unchanged.
    Enough<Needs> => ();
    /// The stack has at least as many values as the picture `A`, such as the inputs of a splice.
    EnoughForPicture => ();
    /// The stack has as many values as the word `A` needs, where its argument decides that, as in `pick(3)`.
    EnoughForWord => ();
    /// The stack has at least as many values as the picture `A`. It gives the stack itself, and not its picture.
    Holds;
    /// The word `W` fits the stack, by its own impl of `Word`. It gives the stack after that word.
    Run<W> => HNil;
    /// The word `A` fits the stack. This is for a word whose type is inferred, and so cannot be named in the rule.
    RunGiven => HNil;
    /// The word `A` fits the stack, where that is `min`, `max` or `unpack`. The stack decides the exact type of
    /// those words, so after a mistake this rule picks one. Otherwise rustc would add an error that it cannot infer it.
    RunRanked;
    /// The word `W` can start its blocks on this stack. It gives the stack for the first block, and what is needed
    /// after that block.
    Open<W> => (HNil, HNil);
    /// The word `A` can start its blocks on this stack. This is [`Open`] for a word whose type is inferred.
    OpenGiven => (HNil, HNil);
    /// The stack has a value on top for `match`. After a mistake, the type of that value is left to the patterns.
    OpenMatch;
    /// The values in the picture `A` are on top. It gives the stack with those in the picture `B` in their place.
    Replaces => HNil;
    /// A value of the type `A` is on top, and is taken.
    TakesOne => HNil;
    /// The word `B`, such as `at`, fits the stack and a name that holds a list of the type `A`.
    Access => HNil;
    /// `?` can return a failure as the results `A`.
    Tries => HNil;
    /// The stack is the picture `A`, or its path has ended and so fits anything.
    Agree => HNil;
    /// Two paths meet, the first of which left `A`. Either may be gone.
    Meet => HNil;
    /// The engine `E` has the word `B` on this stack. `A` is the machine, if there is one.
    Offers<E> => ();
    /// This rule never holds, and so prints the stack.
    Shows => HNil;
    /// The subject is a function of the arguments in the picture `A`, and makes a program.
    Defines;
    /// The subject is a shape.
    IsShape => HNil;
    /// The type `A` is `Clone`. It is not the subject, since rustc would then advise borrowing the word.
    Copies => ();
    /// A splice has a signature that rustc knows. The subject is `()` for every splice but that of a `DynCode`.
    IsTyped => ();
    /// The subject is a function of the arguments `A`. It gives those, and the result.
    Applicable;
    /// The subject is a function of a borrow of `A`, and of the arguments `B`. It gives the result.
    Borrowing;
    /// The subject is a function of a mutable borrow of `A`, and of the arguments `B`. It gives the result.
    Mutating;
    /// The subject lends an `A`, after as many dereferences as `B`.
    Lending;
    /// The subject lends a mutable `A`, after as many dereferences as `B`.
    LendingMut;
    /// The subject is the state of a name that has not been moved.
    IsHeld => ();
    /// The subject is the state of a name that may be moved here.
    IsMovable => ();
    /// A name is in the same state on two paths that meet: the subject on one, and `A` on the other.
    Alike => ();
}

type Rest<P, In> = <<P as Depicts>::Stack as Takes<In, ()>>::Rest;
type Top<P> = <<P as Depicts>::Stack as Pop<()>>::Top;

rules! {
    [P: Depicts, A: ?Sized, B, Needs] Enough<Needs>: (P, A, B) [Needs: Within<P::Stack>] => P;
    [P: Depicts, A: Depicts, B] EnoughForPicture: (P, A, B) [A::Stack: Within<P::Stack>] => P;
    [P: Depicts, A: Reaches] EnoughForWord: (P, A, ()) [A::Needs: Within<P::Stack>] => P;
    [P: Depicts, A: Depicts] Holds: (P, A, ()) [A::Stack: Within<P::Stack>] => P::Stack;
    [P: Depicts, W] Run<W>: (P, (), ()) [W: Word<P::Stack>] => W::Out;
    [P: Depicts, A] RunGiven: (P, A, ()) [A: Word<P::Stack>] => A::Out;
    [P: Depicts, A] RunRanked: (P, A, ()) [A: Word<P::Stack>] => A::Out;
    [P: Depicts, W] Open<W>: (P, (), ()) [W: StartsBlocks<P::Stack>] => W::Stacks;
    [P: Depicts, A] OpenGiven: (P, A, ()) [A: StartsBlocks<P::Stack>] => A::Stacks;
    [P: Depicts, T] OpenMatch: (P, T, ()) [P::Stack: Pop<Match, Top = T>] => (<P::Stack as Pop<Match>>::Rest, T);
    [P: Depicts, A: Depicts, B: Depicts] Replaces: (P, A, B)
        [P::Stack: Takes<A::Stack, ()>, B::Stack: Add<Rest<P, A::Stack>>] => Append<B::Stack, Rest<P, A::Stack>>;
    [P: Depicts, A] TakesOne: (P, A, ()) [P::Stack: Takes<Stack![A], ()>] => Rest<P, Stack![A]>;
    [P: Depicts, A, B] Access: (P, A, B) [B: Accesses<A, P::Stack>] => B::Out;
    [P: Depicts, A: Depicts] Tries: (P, A, ()) [P::Stack: Pop<(), Top: Fallible<A::Stack>>]
        => HCons<<Top<P> as Fallible<A::Stack>>::Value, <P::Stack as Pop<()>>::Rest>;
    [P: Depicts, A, B] Agree: (P, A, B) [P::Stack: UnifiesUnlessGone<P, A>] => P::Stack;
    [P: Depicts, A: Depicts] Meet: (P, A, ()) [A::Stack: Meets<P::Stack>] => <A::Stack as Meets<P::Stack>>::Out;
    [P: Depicts, A, B: Offered<E::Engine, P::Stack>, E: EngineFor<A>] Offers<E>: (P, A, B) [] => ();
    [F: Reusable<A, Output = Program<In, Out, Body>>, A, In, Out, Body] Defines: (F, A, ()) [] => Program<In, Out, Body>;
    [S: Shape] IsShape: (S, (), ()) [] => S;
    [T: Clone] Copies: ((), T, ()) [] => ();
    [] IsTyped: ((), (), ()) [] => ();
    [F: Reusable<A>, A] Applicable: (F, A, ()) [] => (F::Arguments, F::Output);
    [F: RefFunction<A, B>, A: ?Sized, B] Borrowing: (F, A, B) [] => F::Output;
    [F: MutFunction<A, B>, A: ?Sized, B] Mutating: (F, A, B) [] => F::Output;
    [T: Lends<A, B>, A: ?Sized, B] Lending: (T, A, B) [] => ();
    [T: LendsMut<A, B>, A: ?Sized, B] LendingMut: (T, A, B) [] => ();
    [State: Usable] IsHeld: (State, (), ()) [] => ();
    [State: Movable] IsMovable: (State, (), ()) [] => ();
    [State] Alike: (State, State, ()) [] => ();
}

macro_rules! recover {
    ($([$($generics:tt)*] $Rule:ident: ($A:ty, $B:ty) => $Out:ty;)*) => {$(
        impl<$($generics)*> Recovers<$A, $B> for $Rule {
            type Out = $Out;
        }
    )*};
}

recover! {
    [] RunRanked: (Min, ()) => HNil;
    [] RunRanked: (Max, ()) => HNil;
    [] RunRanked: (EitherUnpack, ()) => HNil;
    [A: Depicts] Holds: (A, ()) => A::Stack;
    [A] Defines: (A, ()) => Program<HNil, HNil, ()>;
    [T] OpenMatch: (T, ()) => (HNil, T);
    [A: ?Sized] Lending: (A, Here) => ();
    [A: ?Sized] LendingMut: (A, Here) => ();
}

/// What a word needs of the depth of the stack `S`: a list that is no longer, or a [`Reach`].
pub trait Within<S> {}

impl<S> Within<S> for HNil {}
impl<T, More: Within<Rest>, Top, Rest> Within<HCons<Top, Rest>> for HCons<T, More> {}

/// `N` values, and then the list `More`.
pub struct Reach<const N: usize, More>(PhantomData<More>);

impl<S: Cut<N, ()>, const N: usize, More: Within<S::Below>> Within<S> for Reach<N, More> {}

/// A word whose argument says how deep a stack it needs.
pub trait Reaches {
    type Needs;
}

macro_rules! reaches {
    ($($Word:ident $More:ty;)*) => {$(
        impl<const N: usize> Reaches for $Word<N> {
            type Needs = Reach<N, $More>;
        }
    )*};
}

reaches! {
    Pick Stack![()];
    Roll Stack![()];
    Bury Stack![()];
    Pack HNil;
    Dip HNil;
    Arguments HNil;
}

impl<T, const N: usize> Reaches for word::PackArray<T, N> {
    type Needs = <Pack<N> as Reaches>::Needs;
}

impl<T: Generic> Reaches for PackInto<T> {
    type Needs = T::Repr;
}

/// A word with blocks, on the stack `S`. `Stacks` is where its first block starts, and what it needs after that.
pub trait StartsBlocks<S> {
    type Stacks;
}

macro_rules! opens {
    ($([$($generics:tt)*] $Word:ty: $Stacks:ty;)*) => {$(
        impl<$($generics)*> StartsBlocks<S> for $Word {
            type Stacks = $Stacks;
        }
    )*};
}

opens! {
    [S: Choice<If>] If: (S::First, S::Second);
    [S: Choice<IfSome>] IfSome: (S::First, S::Second);
    [S: Choice<IfOk>] IfOk: (S::First, S::Second);
    [S: Takes<Stack![bool], While>] While: (S::Rest, S::Rest);
    [S: Counted] Times: (S::Rest, S::Rest);
    [S: Iterated] Each: (HCons<S::Item, S::Rest>, S::Rest);
    [S: Cut<N, Dip<N>>, const N: usize] Dip<N>: (S::Below, S::Above);
    [S: Cut<N, (), Above: Add<S::Below>>, const N: usize] Arguments<N>: (Append<S::Above, S::Below>, S::Above);
}

/// Infers `Found` and `Wanted` to be one type, unless the path that leaves `Self` has ended.
pub trait UnifiesUnlessGone<Found, Wanted> {}

impl<S: Sealed, T> UnifiesUnlessGone<T, T> for S {}
impl<Found, Wanted> UnifiesUnlessGone<Found, Wanted> for Gone {}

pub trait Meets<Second> {
    type Out;
}

impl<Second> Meets<Second> for Gone {
    type Out = Second;
}

impl<First: Sealed, Second: UnifiesUnlessGone<Second, First>> Meets<Second> for First {
    type Out = First;
}
