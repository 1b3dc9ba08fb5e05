//! A program as the paper's curried function.

use crate::compose::{Gather, Uncurried};
use crate::shape::{HNil, ReverseOnto};
use crate::{Program, Stack, Word};

/// A program as a function of its inputs, which are gathered from the top down.
#[derive(Clone, Copy, Debug)]
pub struct TopFirst<P>(P);

impl<In, T, Body, Gathered> Uncurried<Gathered> for TopFirst<Program<In, Stack![T], Body>>
where
    Gathered: ReverseOnto<HNil, Output = In>,
    Body: Word<In, Out = Stack![T]>,
{
    type Wanted = In;
    type Output = T;

    fn call_once_on(self, gathered: Gathered) -> T {
        self.0.body.run(gathered.reverse_onto(HNil)).head
    }
}

impl<In, T, Body> Program<In, Stack![T], Body> {
    /// A program with one result as a curried function, whose first argument is the top of the stack.
    ///
    /// This is the paper's `abs7`. With no inputs, it is the result itself. Splicing a program of `r`
    /// inputs and then another is then the [generalized composition](crate::compose) `b^r`:
    ///
    /// ```
    /// use typed_stack::compose::{apply_all, b};
    /// use typed_stack::{program, shape::hlist, typenum::U2};
    ///
    /// let minus = program! { ( i64, i64 -- i64 ) - };
    /// let times = program! { ( i64, i64 -- i64 ) * };
    /// let spliced = program! { ( i64, i64, i64 -- i64 ) #minus #times }.curried();
    /// let composed = b(U2::new(), times.curried(), minus.curried());
    /// assert_eq!([apply_all(spliced, hlist![4, 10, 2]), apply_all(composed, hlist![4, 10, 2])], [12, 12]);
    /// ```
    pub fn curried(self) -> In::Output
    where
        In: Gather<TopFirst<Self>, HNil>,
    {
        In::gather(TopFirst(self), HNil)
    }
}
