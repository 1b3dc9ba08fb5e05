//! Words that run their block once.

use core::ops::Add;

use super::alone::as_word;
use super::step::{Step, finish};
use crate::flow::Block;
use crate::shape::{Append, Gone};
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::walk::{Allows, Observes};
use crate::word::rules::cut::Cut;

/// `dip(N) { block }`: runs the block under the top `N` values. Plain `dip` has `N` = 1.
///
/// An exit from the block drops the values that were set aside.
#[derive(Clone, Copy, Debug)]
pub struct Dip<const N: usize, Block = ()>(pub Block);

/// What a block leaves, which the values `Above` are put back on.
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

/// `checked { block }`: inside, `+ - * neg abs shl to_i64` panic rather than lose a value.
///
/// That holds in every profile, and in what the block splices or `call`s. It holds for primitive
/// integers, and for any other type where the operator is [`Checkable`](crate::word::Checkable).
/// It does not reach into Rust code, such as a function that `apply` calls or a word of your own.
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
