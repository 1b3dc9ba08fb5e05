//! Functions on a whole shape: length, append and reverse.

use core::fmt;
use core::ops::Add;

use frunk::hlist::HList;
use typenum::{Add1, B1, U0, Unsigned};

use super::picture::{Layer, Pictured};
use super::sealed::Sealed;
use super::{HCons, HNil, write_type_name};
use crate::newer_std::written_by;
use crate::seal::seal;

/// The type of a stack: an `HList` whose head is the top. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a stack",
    note = "write a stack as `stack![a, b]` and its type as `Stack![A, B]`, bottom to top"
)]
pub trait Shape: Sealed + HList + Pictured + Layer<Lower = <Self as Shape>::Under> {
    /// Tells generic code that what lies under the top is a shape too.
    #[doc(hidden)]
    type Under: Shape;

    /// Shows `each` the name of each type, bottom to top.
    #[doc(hidden)]
    fn each_type(each: &mut dyn FnMut(&dyn fmt::Display) -> fmt::Result) -> fmt::Result;
}

impl Shape for HNil {
    type Under = Self;

    fn each_type(_: &mut dyn FnMut(&dyn fmt::Display) -> fmt::Result) -> fmt::Result {
        Ok(())
    }
}

impl<Top, Rest: Shape> Shape for HCons<Top, Rest> {
    type Under = Rest;

    fn each_type(each: &mut dyn FnMut(&dyn fmt::Display) -> fmt::Result) -> fmt::Result {
        Rest::each_type(each)?;
        each(&written_by(write_type_name::<Top>))
    }
}

/// The number of values on a stack of shape `S`, as a typenum.
pub type Len<S> = <S as Length>::Len;

/// The trait behind [`Len`]. Sealed.
pub trait Length: Sealed {
    /// The number of values.
    type Len: Unsigned;
}

impl Length for HNil {
    type Len = U0;
}

impl<Top, Rest> Length for HCons<Top, Rest>
where
    Rest: Length<Len: Add<B1, Output: Unsigned>>,
{
    type Len = Add1<Len<Rest>>;
}

/// The paper's `r ++ s`: the stack `R` set on top of `S`. On values, frunk spells it `r + s`.
pub type Append<R, S> = <R as Add<S>>::Output;

/// The shape `S` upside down.
pub type Reversed<S> = <S as ReverseOnto<HNil>>::Output;

/// Reversal with an accumulator: the paper's `reverse3`, one level up. Sealed.
///
/// It takes one step for each element. frunk's `IntoReverse` is the paper's first `reverse`, which
/// appends at every step and takes quadratically many.
///
/// ```
/// use typed_stack::shape::{HList, HNil, ReverseOnto, Reversed, hlist};
/// use typed_stack::{Stack, stack, typenum::assert_type_eq};
///
/// assert_type_eq!(Reversed<HList![u8, bool, char]>, Stack![u8, bool, char]);
/// assert_eq!(hlist![1, true, 'c'].reverse_onto(HNil), stack![1, true, 'c']);
/// ```
pub trait ReverseOnto<Acc>: Sealed {
    /// `reverse Self ++ Acc`.
    type Output;

    /// Moves each value in turn onto `acc`.
    fn reverse_onto(self, acc: Acc) -> Self::Output;

    seal!(trait);
}

impl<Acc> ReverseOnto<Acc> for HNil {
    type Output = Acc;

    fn reverse_onto(self, acc: Acc) -> Acc {
        acc
    }

    seal!(impl);
}

impl<Top, Rest, Acc> ReverseOnto<Acc> for HCons<Top, Rest>
where
    Rest: ReverseOnto<HCons<Top, Acc>>,
{
    type Output = Rest::Output;

    fn reverse_onto(self, acc: Acc) -> Self::Output {
        self.tail.reverse_onto(HCons { head: self.head, tail: acc })
    }

    seal!(impl);
}
