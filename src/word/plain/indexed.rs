//! Words that reach `N` values down.

use core::ops::Add;

use crate::shape::{Append, HCons, Pop};
use crate::word::rules::cut::Cut;
use crate::word::rules::kinds::Duplicable;
use crate::word::{Word, leaf, name, text};

type Top<S, W> = <S as Pop<W>>::Top;
type Rest<S, W> = <S as Pop<W>>::Rest;

#[doc = crate::word::page!(Pick)]
/// `pick(0)` is `dup`.
#[derive(Clone, Copy, Debug)]
pub struct Pick<const N: usize>;

/// The stack `S`, popped and pushed again.
type Restacked<S, W> = HCons<Top<S, W>, Rest<S, W>>;

impl<S, const N: usize> Word<S> for Pick<N>
where
    S: Cut<N, Self, Below: Pop<Self, Top: Duplicable<Self>>>,
    S::Above: Add<Restacked<S::Below, Self>>,
{
    type Out = <Top<S::Below, Self> as Duplicable<Self>>::Pass<
        HCons<Top<S::Below, Self>, Append<S::Above, Restacked<S::Below, Self>>>,
    >;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (above, below) = stack.cut();
        let (head, tail) = below.pop_top();
        Top::<S::Below, Self>::pass(HCons {
            head: head.clone(),
            tail: above + HCons { head, tail },
        })
    }

    text!("{}({N})", name!(Pick));
}

#[doc = crate::word::page!(Roll)]
/// `roll(1)` is `swap`.
#[derive(Clone, Copy, Debug)]
pub struct Roll<const N: usize>;

impl<S, const N: usize> Word<S> for Roll<N>
where
    S: Cut<N, Self, Below: Pop<Self>>,
    S::Above: Add<Rest<S::Below, Self>>,
{
    type Out = HCons<Top<S::Below, Self>, Append<S::Above, Rest<S::Below, Self>>>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (above, below) = stack.cut();
        let (head, rest) = below.pop_top();
        HCons { head, tail: above + rest }
    }

    text!("{}({N})", name!(Roll));
}

#[doc = crate::word::page!(Bury)]
/// `bury(N)` undoes `roll(N)`.
#[derive(Clone, Copy, Debug)]
pub struct Bury<const N: usize>;

/// The lower part of the stack after `bury(N)`: the buried value, on top of all that it has not sunk past.
type Buried<S, const N: usize, W> = HCons<Top<S, W>, <Rest<S, W> as Cut<N, W>>::Below>;

impl<S, const N: usize> Word<S> for Bury<N>
where
    S: Pop<Self, Rest: Cut<N, Self, Above: Add<Buried<S, N, Self>>>>,
{
    type Out = Append<<S::Rest as Cut<N, Self>>::Above, Buried<S, N, Self>>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (head, rest) = stack.pop_top();
        let (above, tail) = rest.cut();
        above + HCons { head, tail }
    }

    text!("{}({N})", name!(Bury));
}

leaf!([const N: usize] Pick<N>, [const N: usize] Roll<N>, [const N: usize] Bury<N>);
