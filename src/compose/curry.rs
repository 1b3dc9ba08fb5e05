//! From ordinary functions of several arguments to curried ones.

use core::marker::PhantomData;

use super::Apply;
use crate::shape::arity::for_each_arity;
use crate::shape::{HCons, HList, HNil};
use crate::{Stack, stack_pat};

/// Curries a function or closure of up to 16 arguments. With none, it is simply called.
///
/// ```
/// use typed_stack::compose::{Apply, curry};
///
/// assert_eq!(curry(i32::pow).apply(2).apply(10), 1024);
/// ```
pub fn curry<F, Args>(f: F) -> <F::Wanted as Gather<F, HNil>>::Output
where
    F: Uncurried<Args, Wanted: Gather<F, HNil>>,
{
    F::Wanted::gather(f, HNil)
}

/// A function that has the arguments `Got`, and waits for those in `Wanted`.
#[derive(Debug)]
#[must_use = "a curried function does nothing until it has all its arguments"]
pub struct Curried<F, Got, Wanted> {
    f: F,
    got: Got,
    wanted: PhantomData<fn(Wanted)>,
}

impl<F: Clone, Got: Clone, Wanted> Clone for Curried<F, Got, Wanted> {
    fn clone(&self) -> Self {
        Self { f: self.f.clone(), got: self.got.clone(), wanted: PhantomData }
    }
}

impl<F: Copy, Got: Copy, Wanted> Copy for Curried<F, Got, Wanted> {}

#[diagnostic::do_not_recommend]
impl<F, Got, X, More> Apply<X> for Curried<F, Got, HCons<X, More>>
where
    More: Gather<F, HCons<X, Got>>,
{
    type Output = More::Output;

    fn apply(self, x: X) -> More::Output {
        More::gather(self.f, HCons { head: x, tail: self.got })
    }
}

/// Calls `F` if no argument is missing, and waits otherwise. `Self` lists the missing ones.
pub trait Gather<F, Got> {
    type Output;
    fn gather(f: F, got: Got) -> Self::Output;
}

impl<F: Uncurried<Got>, Got> Gather<F, Got> for HNil {
    type Output = F::Output;

    fn gather(f: F, got: Got) -> F::Output {
        f.call_once_on(got)
    }
}

impl<F, Got, X, More> Gather<F, Got> for HCons<X, More> {
    type Output = Curried<F, Got, Self>;

    fn gather(f: F, got: Got) -> Self::Output {
        Curried { f, got, wanted: PhantomData }
    }
}

/// An ordinary function whose arguments are the stack `Args`, the last one on top.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a function of up to 16 arguments")]
pub trait Uncurried<Args> {
    /// The arguments, first one first.
    type Wanted;
    type Output;
    fn call_once_on(self, args: Args) -> Self::Output;
}

/// Like [`Uncurried`], but it can be called again.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a reusable function of up to 16 arguments",
    note = "a program can run many times, so it takes `Fn`; keep changing state on the stack"
)]
pub trait Function<Args> {
    type Output;
    fn call_on(&self, args: Args) -> Self::Output;
}

macro_rules! functions {
    ($($T:ident $x:ident),*) => {
        #[diagnostic::do_not_recommend]
        impl<F: FnOnce($($T),*) -> Y, Y, $($T),*> Uncurried<Stack![$($T),*]> for F {
            type Wanted = HList![$($T),*];
            type Output = Y;

            fn call_once_on(self, stack_pat![$($x),*]: Stack![$($T),*]) -> Y {
                self($($x),*)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<F: Fn($($T),*) -> Y, Y, $($T),*> Function<Stack![$($T),*]> for F {
            type Output = Y;

            #[inline]
            fn call_on(&self, stack_pat![$($x),*]: Stack![$($T),*]) -> Y {
                self($($x),*)
            }
        }
    };
}
for_each_arity!(functions);
