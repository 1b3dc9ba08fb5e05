//! The names in scope, as a type and as values.
//!
//! Each value stays where its `let` put it, and words reach it through a chain of references that
//! the optimizer removes. So a shuffle never copies a large value that has a name.

use core::marker::PhantomData;

use frunk::indices::{Here, There};

use super::spelling::{Declared, InScope};
use super::watch::Watch;
use crate::shape::{HCons, HNil, Pop};
use crate::word::Name;

/// A list of names with their types, innermost first.
pub trait Names {
    type First;
    type Outer: Names;
    const IN_SCOPE: InScope;
}

/// The empty list of names.
pub struct NoNames;

impl Names for NoNames {
    type First = ();
    type Outer = Self;
    const IN_SCOPE: InScope = InScope::NONE;
}

pub struct Bound<It, T, Outer>(PhantomData<(It, T, Outer)>);

impl<It: Name, T, Outer: Names> Names for Bound<It, T, Outer> {
    type First = T;
    type Outer = Outer;
    const IN_SCOPE: InScope =
        InScope::new(&Declared { text: It::TEXT, hides: It::HIDES, outer: Outer::IN_SCOPE });
}

type First<F> = <<F as Frame>::Names as Names>::First;

/// The values of some names. One that has been moved is `None`.
pub trait Frame {
    type Names: Names;
    type Outer: Frame<Names = <Self::Names as Names>::Outer>;

    fn parts(&self) -> (&Option<First<Self>>, &Self::Outer);
    fn parts_mut(&mut self) -> (&mut Option<First<Self>>, &mut Self::Outer);
    fn outer(&mut self) -> &mut Self::Outer;
    fn watch(&self) -> Watch<'_>;
}

/// The frame of a scope that has bound nothing yet.
pub struct Root<'a>(Watch<'a>);

impl<'a> Root<'a> {
    #[inline]
    pub fn new(watch: Watch<'a>) -> Self {
        Self(watch)
    }
}

impl Frame for Root<'_> {
    type Names = NoNames;
    type Outer = Self;

    fn parts(&self) -> (&Option<()>, &Self) {
        (&None, self)
    }

    fn parts_mut(&mut self) -> (&mut Option<()>, &mut Self) {
        unreachable!("no word can name the first of no names")
    }

    fn outer(&mut self) -> &mut Self {
        self
    }

    fn watch(&self) -> Watch<'_> {
        self.0
    }
}

pub struct Link<It, T, Outer>(Option<T>, Outer, PhantomData<It>);

impl<It: Name, T, Outer: Frame> Frame for Link<It, T, Outer> {
    type Names = Bound<It, T, Outer::Names>;
    type Outer = Outer;

    fn parts(&self) -> (&Option<T>, &Outer) {
        (&self.0, &self.1)
    }

    #[inline]
    fn parts_mut(&mut self) -> (&mut Option<T>, &mut Outer) {
        (&mut self.0, &mut self.1)
    }

    #[inline]
    fn outer(&mut self) -> &mut Outer {
        &mut self.1
    }

    fn watch(&self) -> Watch<'_> {
        self.1.watch()
    }
}

impl<F: Frame> Frame for &mut F {
    type Names = F::Names;
    type Outer = F::Outer;

    fn parts(&self) -> (&Option<First<F>>, &F::Outer) {
        F::parts(self)
    }

    #[inline]
    fn parts_mut(&mut self) -> (&mut Option<First<F>>, &mut F::Outer) {
        F::parts_mut(self)
    }

    #[inline]
    fn outer(&mut self) -> &mut F::Outer {
        F::outer(self)
    }

    fn watch(&self) -> Watch<'_> {
        F::watch(self)
    }
}

/// Names among which `It` stands at `Index`.
#[diagnostic::on_unimplemented(
    message = "unknown name `{It}`",
    note = "a name lasts to the end of its `Let`"
)]
pub trait Has<It, Index>: Names + Sized {
    type Value;
    const DISTANCE: u32;

    fn place(frame: &mut impl Frame<Names = Self>) -> &mut Option<Self::Value>;
}

#[diagnostic::do_not_recommend]
impl<It: Name, T, Outer: Names> Has<It, Here> for Bound<It, T, Outer> {
    type Value = T;
    const DISTANCE: u32 = 0;

    #[inline]
    fn place(frame: &mut impl Frame<Names = Self>) -> &mut Option<T> {
        frame.parts_mut().0
    }
}

#[diagnostic::do_not_recommend]
impl<It, Index, Other: Name, T, Outer: Has<It, Index>> Has<It, There<Index>>
    for Bound<Other, T, Outer>
{
    type Value = Outer::Value;
    const DISTANCE: u32 = Outer::DISTANCE + 1;

    #[inline]
    fn place(frame: &mut impl Frame<Names = Self>) -> &mut Option<Self::Value> {
        Outer::place(frame.outer())
    }
}

/// A list of names that the word `W` can bind to values from the stack `S`, where the names `N` are already
/// in scope.
pub trait Binds<S, N: Names, W> {
    type Rest;
    type Names: Names;
    type Frame<F: Frame<Names = N>>: Frame<Names = Self::Names>;
    const COUNT: u32;

    fn bind<F: Frame<Names = N>>(stack: S, outer: F) -> (Self::Rest, Self::Frame<F>);
}

impl<S, N: Names, W> Binds<S, N, W> for HNil {
    type Rest = S;
    type Names = N;
    type Frame<F: Frame<Names = N>> = F;
    const COUNT: u32 = 0;

    #[inline]
    fn bind<F: Frame<Names = N>>(stack: S, outer: F) -> (S, F) {
        (stack, outer)
    }
}

impl<S: Pop<W>, N: Names, W, It: Name, More: Binds<S::Rest, N, W>> Binds<S, N, W>
    for HCons<It, More>
{
    type Rest = More::Rest;
    type Names = Bound<It, S::Top, More::Names>;
    type Frame<F: Frame<Names = N>> = Link<It, S::Top, More::Frame<F>>;
    const COUNT: u32 = More::COUNT + 1;

    #[inline]
    fn bind<F: Frame<Names = N>>(stack: S, outer: F) -> (More::Rest, Self::Frame<F>) {
        let (value, rest) = stack.pop_top();
        let (rest, outer) = More::bind(rest, outer);
        (rest, Link(Some(value), outer, PhantomData))
    }
}
