//! Words that run their block once.

use core::ops::Add;

use super::alone::as_word;
use super::step::{Step, finish};
use crate::flow::Block;
use crate::shape::{Append, Gone};
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::walk::{Allows, Observes};
use crate::word::rules::cut::Cut;

#[doc = crate::word::page!(Dip)]
/// An exit from the block drops the values that were set aside.
#[derive(Clone, Copy, Debug)]
pub struct Dip<const N: usize, Block = ()>(pub Block);

/// The stack that the block of a `dip` leaves. The values `Above`, which `dip` set aside, go back on top of
/// it.
pub trait Under<Above> {
    type Out;
    fn under(self, above: Above) -> Self::Out;
}

type Restored<Below, Above> = <Below as Under<Above>>::Out;

impl<Below: crate::shape::sealed::Sealed, Above: Add<Below>> Under<Above> for Below {
    type Out = Append<Above, Below>;

    #[inline]
    fn under(self, above: Above) -> Self::Out {
        above + self
    }
}

impl<Above> Under<Above> for Gone {
    type Out = Self;

    fn under(self, _: Above) -> Self {
        self
    }
}

impl<E, N: Names, X, L, S, const COUNT: usize, Body> Step<E, N, X, L, S> for Dip<COUNT, Body>
where
    E: Allows<Dip<COUNT>, S> + Observes<Restored<Body::Out, S::Above>, N>,
    S: Cut<COUNT, Dip<COUNT>>,
    Body: Step<E, N, X, L, S::Below, Out: Under<S::Above>>,
{
    type Out = Restored<Body::Out, S::Above>;
    type Live = Body::Live;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, X> {
        let (above, below) = stack.cut();
        finish!(self, frame, self.0.step::<CHECKED>(below, frame)?.under(above))
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::block(sink, Block::Dip(COUNT), |sink| self.0.walk(sink));
    }
}

#[doc = crate::word::page!(Checked)]
/// The page of each operator says when it fails there. In a `Program` the failure is a panic.
///
/// The checks are made in every profile, and also in what the block splices or `call`s. They cover
/// primitive integers, and any other type whose operator is [`Checkable`](crate::word::Checkable). They do
/// not reach into Rust code, such as a function that `apply` calls or a word of your own.
#[derive(Clone, Copy, Debug)]
pub struct Checked<Block = ()>(pub Block);

impl<E, N: Names, X, L, S, Body> Step<E, N, X, L, S> for Checked<Body>
where
    E: Allows<Checked, S> + Observes<Body::Out, N>,
    Body: Step<E, N, X, L, S>,
{
    type Out = Body::Out;
    type Live = Body::Live;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Body::Out, X> {
        finish!(self, frame, self.0.step::<true>(stack, frame)?)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::block(sink, Block::Checked, |sink| self.0.walk(sink));
    }
}

as_word! {
    Dip[COUNT](Body 0: S::Below) -> Restored<Body::Out, S::Above>
    where S: Cut<COUNT, Dip<COUNT>>, Body::Out: Under<S::Above>
}

as_word!(Checked(Body 0: S) -> Body::Out);
