//! Cutting a stack below its top `N` values, for the words that take a plain number.

use core::ops::{Add, Sub};

use typenum::{Const, Diff, False, IsLess, Le, ToUInt, True, U, U64};

use crate::gate::gate;
use crate::shape::{HCons, HNil, Prefix, ReverseOnto, Split, Suffix};

/// A stack that the word `W` cuts below its top `N` values. `above + below` undoes the cut.
pub trait Cut<const N: usize, W> {
    type Above;
    type Below;
    fn cut(self) -> (Self::Above, Self::Below);
}

impl<S, const N: usize, W> Cut<N, W> for S
where
    Const<N>: ToUInt<Output: IsLess<Part>>,
    S: Reaches<Const<N>, W>,
    S::Pass<S>: Parted<U<N>, IsNear<N>>,
{
    type Above = <S::Pass<S> as Parted<U<N>, IsNear<N>>>::Above;
    type Below = <S::Pass<S> as Parted<U<N>, IsNear<N>>>::Below;

    #[inline]
    fn cut(self) -> (Self::Above, Self::Below) {
        S::pass(self).part()
    }
}

gate! {
    /// A check of the depth that comes before `Split`, whose own errors would show `N` in binary.
    #[diagnostic::on_unimplemented(
        message = "stack underflow: `{W}` needs more values than the stack holds",
        label = "too few values here",
        note = "places are counted from the top of the stack, which is place 0"
    )]
    Reaches<N, W> for S where N: ToUInt<Output: IsLess<Part>>, S: Parted<N::Output, Le<N::Output, Part>>
}

/// The most values that one cut passes. Each costs a level of rustc's recursion, so a farther cut is made
/// in parts.
type Part = U64;

type IsNear<const N: usize> = Le<U<N>, Part>;

pub trait Parted<N, IsNear> {
    type Above;
    type Below;
    fn part(self) -> (Self::Above, Self::Below);
}

impl<S: Split<N>, N> Parted<N, True> for S {
    type Above = S::Prefix;
    type Below = S::Suffix;

    #[inline]
    fn part(self) -> (S::Prefix, S::Suffix) {
        self.split()
    }
}

impl<S: Split<Part, Suffix: Split<Diff<N, Part>>>, N: Sub<Part>> Parted<N, False> for S {
    type Above = Parts<S::Prefix, Prefix<S::Suffix, Diff<N, Part>>>;
    type Below = Suffix<S::Suffix, Diff<N, Part>>;

    #[inline]
    fn part(self) -> (Self::Above, Self::Below) {
        let (upper, rest) = self.split();
        let (lower, below) = rest.split();
        (Parts { upper, lower }, below)
    }
}

/// What lies above a far cut.
pub struct Parts<Upper, Lower> {
    upper: Upper,
    lower: Lower,
}

/// Puts the parts back on a stack. `upper` goes back by two reversals, since `+` would recurse through what
/// lies under it too.
impl<Upper, Lower: Add<Below>, Below> Add<Below> for Parts<Upper, Lower>
where
    Upper: ReverseOnto<HNil, Output: ReverseOnto<Lower::Output>>,
{
    type Output = <Upper::Output as ReverseOnto<Lower::Output>>::Output;

    #[inline]
    fn add(self, below: Below) -> Self::Output {
        self.upper.reverse_onto(HNil).reverse_onto(self.lower + below)
    }
}

/// A list that is no longer than the stack `S`, and cuts as many values off it.
pub trait Measures<S> {
    type Above;
    type Below;
    fn cut(stack: S) -> (Self::Above, Self::Below);
}

impl<S> Measures<S> for HNil {
    type Above = HNil;
    type Below = S;

    #[inline]
    fn cut(stack: S) -> (HNil, S) {
        (HNil, stack)
    }
}

impl<T, More: Measures<Rest>, Top, Rest> Measures<HCons<Top, Rest>> for HCons<T, More> {
    type Above = HCons<Top, More::Above>;
    type Below = More::Below;

    #[inline]
    fn cut(HCons { head, tail }: HCons<Top, Rest>) -> (Self::Above, Self::Below) {
        let (tail, below) = More::cut(tail);
        (HCons { head, tail }, below)
    }
}
