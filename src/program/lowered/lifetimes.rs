//! Giving the closure of a run its signature.
//!
//! A closure is *tied* to one lifetime for each borrow that it takes, unless a bound says that it takes
//! any. Then everything that it calls has to take any too. The macro offers a [`Plan`] for each case,
//! and the methods here choose between them where only the types can tell. They do so by method lookup,
//! which takes an inherent method if its impl applies, and otherwise that of a trait.

use core::marker::PhantomData;

use super::by_tree::{ByTree, TreeBody};
use super::source::Source;
use super::{ByClosure, Context, Lowered, Watched};
use crate::program::checker::Checker;
use crate::program::checker::closure::Owned;
use crate::word::SignatureNames;

/// The inputs and results of a program, as a function of up to six lifetimes.
///
/// A `dyn for<…> EffectOver<…, In = …, Out = …>` spells such a function wherever a type can stand.
pub trait EffectOver<'a, 'b, 'c, 'd, 'e, 'f> {
    type In;
    type Out;
}

/// An effect that does not depend on the lifetimes.
pub struct Tied<In, Out>(PhantomData<(In, Out)>);

impl<In, Out> EffectOver<'_, '_, '_, '_, '_, '_> for Tied<In, Out> {
    type In = In;
    type Out = Out;
}

/// A closure that runs a program. This trait stands for its `Fn` bound, which Rust refuses where a lifetime
/// of the result does not visibly occur in the arguments.
pub trait RunOf<Tree, Gate, How, In, Out>: Fn(&Tree, &Context<'_, Gate, How>, In) -> Out {}

impl<F, Tree, Gate, How, In, Out> RunOf<Tree, Gate, How, In, Out> for F where
    F: Fn(&Tree, &Context<'_, Gate, How>, In) -> Out
{
}

/// How to run a program: its closure has the effect `E`, and `How` chooses the type of its body.
pub struct Plan<E: ?Sized, How>(Checker<E>, Checker<How>);

/// The plan for a closure that takes any borrow.
pub type AnyBorrow<E> = Plan<E, ByClosure>;

impl<E: ?Sized, How> Clone for Plan<E, How> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: ?Sized, How> Copy for Plan<E, How> {}

impl<E: ?Sized, How> Plan<E, How> {
    pub const NEW: Self = Self(Checker::NEW, Checker::NEW);

    /// This plan, for a closure that has hooks for a trace. The argument is an integer literal, whose type
    /// stays open until `trace` settles it.
    #[inline]
    pub const fn watched<Choice: Copy, const HAS_WHOLE_TREE: bool>(
        self,
        _: Choice,
    ) -> Plan<E, ByClosure<Watched<Choice, HAS_WHOLE_TREE>>> {
        Plan::NEW
    }

    /// The plan that runs the tree in place of the closure.
    #[inline]
    pub const fn by_tree<Declared>(self, _: Checker<Declared>) -> Plan<E, ByTree<Declared>> {
        Plan::NEW
    }
}

impl<In, Out, Declared> Plan<Tied<In, Out>, ByTree<Declared>> {
    /// Makes a body that runs its tree.
    #[inline]
    pub const fn hold<Tree>(
        self,
        tree: Tree,
        names: &'static SignatureNames,
    ) -> TreeBody<Tree, Declared> {
        TreeBody { tree, names, declared: PhantomData }
    }

    /// Makes a body that runs its tree. The two closures are passed only so that rustc can infer their types,
    /// and warn of names that nothing reads.
    #[inline]
    pub const fn lower<Tree, Gate, Stacks: Copy, F, Describe>(
        self,
        tree: Tree,
        (_, _, names): (Checker<Gate>, Stacks, &'static SignatureNames),
        run: F,
        describe: Describe,
    ) -> TreeBody<Tree, Declared>
    where
        F: Fn(&Tree, &Context<'_, Gate, ByTree<Declared>>, In) -> Out,
        Describe: Fn(&Tree, &mut dyn FnMut(Source<'_>)) -> Stacks,
    {
        core::mem::forget((run, describe));
        self.hold(tree, names)
    }
}

impl<E: ?Sized, Hooks> Plan<E, ByClosure<Hooks>> {
    /// Makes a body that runs its closure.
    ///
    /// `Stacks` has the type of the stack at each splice. The closure `describe` needs those types too, and gets them
    /// through its return type. If it captured values of them, the body would borrow whatever those stacks borrow.
    #[inline]
    pub const fn lower<Tree, Gate, Stacks: Copy, F, Describe>(
        self,
        tree: Tree,
        _: (Checker<Gate>, Stacks, &'static SignatureNames),
        run: F,
        describe: Describe,
    ) -> Lowered<Tree, ByClosure<Hooks>, F, Describe>
    where
        E: for<'a, 'b, 'c, 'd, 'e, 'f> EffectOver<'a, 'b, 'c, 'd, 'e, 'f>,
        F: for<'a, 'b, 'c, 'd, 'e, 'f> RunOf<
                Tree,
                Gate,
                ByClosure<Hooks>,
                <E as EffectOver<'a, 'b, 'c, 'd, 'e, 'f>>::In,
                <E as EffectOver<'a, 'b, 'c, 'd, 'e, 'f>>::Out,
            >,
        Describe: Fn(&Tree, &mut dyn FnMut(Source<'_>)) -> Stacks,
    {
        Lowered { tree, run, describe, how: PhantomData }
    }
}

impl<In> Checker<In> {
    /// The plan for a closure from exactly these inputs to these results.
    #[inline]
    pub const fn tied<Out>(self, _: Checker<Out>) -> Plan<Tied<In, Out>, ByClosure> {
        Plan::NEW
    }
}

/// Keeps the plan if no type in `T` hides a lifetime, as `Chars` does. `fn(Chars)` is generic over that
/// lifetime, and so does not match this impl.
impl<T> Checker<fn(T)> {
    #[inline]
    pub const fn unless_hidden<A: Copy, B: Copy>(self, plan: A, _otherwise: B) -> A {
        plan
    }
}

pub trait HidesALifetime: Sized {
    #[inline]
    fn unless_hidden<A, B>(self, _plan: A, otherwise: B) -> B {
        otherwise
    }
}

impl<T> HidesALifetime for Checker<T> {}

/// Keeps the plan if `T` borrows nothing. A value that was made before the run, and that takes or gives a
/// borrow, may be tied to one lifetime.
impl<T: Owned> Checker<T> {
    #[inline]
    pub const fn unless_borrowing<A: Copy, B: Copy>(self, plan: A, _otherwise: B) -> A {
        plan
    }
}

pub trait MayBorrow: Sized {
    #[inline]
    fn unless_borrowing<A, B>(self, _plan: A, otherwise: B) -> B {
        otherwise
    }
}

impl<T> MayBorrow for Checker<T> {}
