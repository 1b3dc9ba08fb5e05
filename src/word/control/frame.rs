//! The names in scope, as a type and as values.
//!
//! Each value stays where its `let` put it, and words reach it through a chain of references that
//! the optimizer removes. So a shuffle never copies a large value that has a name.

use core::marker::PhantomData;

use frunk::indices::{Here, There};

use crate::shape::{HCons, HNil, Pop};
use crate::word::watch::Watch;

/// A list of names with their types, innermost first.
pub trait Names {
    type First;
    type Outer: Names;
}

/// The empty list of names.
pub struct NoNames;

impl Names for NoNames {
    type First = ();
    type Outer = Self;
}

pub struct Binding<Name, T, Outer>(PhantomData<(Name, T, Outer)>);

impl<Name, T, Outer: Names> Names for Binding<Name, T, Outer> {
    type First = T;
    type Outer = Outer;
}

type First<F> = <<F as Frame>::Names as Names>::First;

/// The values of some names. One that has been moved is `None`.
pub trait Frame {
    type Names: Names;
    type Outer: Frame<Names = <Self::Names as Names>::Outer>;

    fn first(&mut self) -> &mut Option<First<Self>>;
    fn outer(&mut self) -> &mut Self::Outer;
    fn parts(&self) -> (&Option<First<Self>>, &Self::Outer);
    fn watch(&self) -> Watch<'_>;
}

pub struct Root<'a>(Option<()>, Watch<'a>);

impl<'a> Root<'a> {
    #[inline]
    pub fn new(watch: Watch<'a>) -> Self {
        Self(None, watch)
    }
}

impl Frame for Root<'_> {
    type Names = NoNames;
    type Outer = Self;

    fn first(&mut self) -> &mut Option<()> {
        &mut self.0
    }

    fn outer(&mut self) -> &mut Self {
        self
    }

    fn parts(&self) -> (&Option<()>, &Self) {
        (&self.0, self)
    }

    fn watch(&self) -> Watch<'_> {
        self.1
    }
}

pub struct Link<Name, T, Outer>(Option<T>, Outer, PhantomData<Name>);

impl<Name, T, Outer: Frame> Frame for Link<Name, T, Outer> {
    type Names = Binding<Name, T, Outer::Names>;
    type Outer = Outer;

    #[inline]
    fn first(&mut self) -> &mut Option<T> {
        &mut self.0
    }

    #[inline]
    fn outer(&mut self) -> &mut Outer {
        &mut self.1
    }

    fn parts(&self) -> (&Option<T>, &Outer) {
        (&self.0, &self.1)
    }

    fn watch(&self) -> Watch<'_> {
        self.1.watch()
    }
}

impl<F: Frame> Frame for &mut F {
    type Names = F::Names;
    type Outer = F::Outer;

    #[inline]
    fn first(&mut self) -> &mut Option<First<F>> {
        F::first(self)
    }

    #[inline]
    fn outer(&mut self) -> &mut F::Outer {
        F::outer(self)
    }

    fn parts(&self) -> (&Option<First<F>>, &F::Outer) {
        F::parts(self)
    }

    fn watch(&self) -> Watch<'_> {
        F::watch(self)
    }
}

/// Names among which `Name` stands at `Index`.
#[diagnostic::on_unimplemented(
    message = "unknown name `{Name}`",
    note = "a name lasts to the end of its `Let`"
)]
pub trait Has<Name, Index>: Names + Sized {
    type Value;
    const DISTANCE: u32;

    /// Calls `using` on the place of the value.
    fn with<Y>(
        frame: &mut impl Frame<Names = Self>,
        using: impl FnOnce(&mut Option<Self::Value>) -> Y,
    ) -> Y;
}

#[diagnostic::do_not_recommend]
impl<Name, T, Outer: Names> Has<Name, Here> for Binding<Name, T, Outer> {
    type Value = T;
    const DISTANCE: u32 = 0;

    #[inline]
    fn with<Y>(frame: &mut impl Frame<Names = Self>, using: impl FnOnce(&mut Option<T>) -> Y) -> Y {
        using(frame.first())
    }
}

#[diagnostic::do_not_recommend]
impl<Name, Index, Other, T, Outer: Has<Name, Index>> Has<Name, There<Index>>
    for Binding<Other, T, Outer>
{
    type Value = Outer::Value;
    const DISTANCE: u32 = Outer::DISTANCE + 1;

    #[inline]
    fn with<Y>(
        frame: &mut impl Frame<Names = Self>,
        using: impl FnOnce(&mut Option<Self::Value>) -> Y,
    ) -> Y {
        Outer::with(frame.outer(), using)
    }
}

/// A stack of names that can take their values from the stack `S`, inside the names `N`.
pub trait Binds<S, N: Names> {
    type Rest;
    type Names: Names;
    fn bind<F: Frame<Names = N>>(
        stack: S,
        outer: F,
    ) -> (Self::Rest, impl Frame<Names = Self::Names>);
}

impl<S, N: Names> Binds<S, N> for HNil {
    type Rest = S;
    type Names = N;

    #[inline]
    fn bind<F: Frame<Names = N>>(stack: S, outer: F) -> (S, impl Frame<Names = N>) {
        (stack, outer)
    }
}

impl<S: Pop<super::Let>, N: Names, Name, More: Binds<S::Rest, N>> Binds<S, N>
    for HCons<Name, More>
{
    type Rest = More::Rest;
    type Names = Binding<Name, S::Top, More::Names>;

    #[inline]
    fn bind<F: Frame<Names = N>>(
        stack: S,
        outer: F,
    ) -> (More::Rest, impl Frame<Names = Self::Names>) {
        let (value, rest) = stack.pop_top();
        let (rest, outer) = More::bind(rest, outer);
        (rest, Link(Some(value), outer, PhantomData::<Name>))
    }
}
