//! Words that turn values into an array and back.

use core::marker::PhantomData;

use super::tuple::Unpack;
use crate::newer_std::written_by;
use crate::shape::arity::for_each_arity;
use crate::shape::{HCons, Takes, write_type_name};
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;
use crate::word::{Word, leaf, name, phantom_word, text};
use crate::{Stack, stack, stack_pat};

/// An array of up to 16 elements, and the stack of those.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array of at most 16 elements",
    note = "take a longer one apart with `each` or `at`"
)]
pub trait Short: Sized {
    type Elements;
    type Onto<Rest>;

    fn pack(elements: Self::Elements) -> Self;
    fn unpack<Rest>(self, rest: Rest) -> Self::Onto<Rest>;
}

macro_rules! same {
    ($T:ty, $ignored:ident) => {
        $T
    };
}

macro_rules! arrays {
    ($($Mark:ident $x:ident),*) => {
        #[diagnostic::do_not_recommend]
        impl<T> Short for [T; <[&str]>::len(&[$(stringify!($x)),*])] {
            type Elements = Stack![$(same!(T, $Mark)),*];
            type Onto<Rest> = Stack![...Rest $(, same!(T, $Mark))*];

            #[inline]
            fn pack(stack_pat![$($x),*]: Self::Elements) -> Self {
                [$($x),*]
            }

            #[inline]
            fn unpack<Rest>(self, rest: Rest) -> Self::Onto<Rest> {
                let [$($x),*] = self;
                stack![...rest $(, $x)*]
            }
        }
    };
}
for_each_arity!(arrays);

/// `pack([T; N])`: the top `N` values, at most 16, as an array. `T` can be left to be inferred.
///
/// ```
/// assert_eq!(typed_stack::program! { 1 2 3 pack([_; 3]) }.call(()), [1, 2, 3]);
/// ```
pub struct PackArray<T, const N: usize>(PhantomData<fn() -> T>);

impl<T, const N: usize> PackArray<T, N> {
    /// Makes the word, which holds no data.
    #[must_use]
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<S, T, const N: usize> Word<S> for PackArray<T, N>
where
    [T; N]: Short,
    S: Takes<<[T; N] as Short>::Elements, Self>,
{
    type Out = HCons<[T; N], S::Rest>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (elements, tail) = stack.take();
        HCons { head: Short::pack(elements), tail }
    }

    text!("{}({})", name!(Pack), written_by(write_type_name::<[T; N]>));
}

/// `unpack` on an array of at most 16 elements.
///
/// ```
/// assert_eq!(typed_stack::program! { ( [i32; 3] -- i32 ) unpack + + }.call([1, 2, 3]), 6);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct UnpackArray;

impl<T, const N: usize, Rest> Word<HCons<[T; N], Rest>> for UnpackArray
where
    [T; N]: Short,
{
    type Out = <[T; N] as Short>::Onto<Rest>;

    #[inline]
    fn run(&self, stack: HCons<[T; N], Rest>) -> Self::Out {
        stack.head.unpack(stack.tail)
    }

    text!("{}", name!(Unpack));
}

phantom_word!([T, const N: usize] PackArray<T, N>);
leaf!([T, const N: usize] PackArray<T, N>, [] UnpackArray);

/// What the macro writes for `unpack`. rustc infers whether `W` is [`Unpack`] or [`UnpackArray`]. One word
/// cannot do both jobs, since frunk is free to make arrays `Generic` one day.
pub struct EitherUnpack<W = Unpack>(PhantomData<fn() -> W>);

impl<W> EitherUnpack<W> {
    /// Makes the word, which holds no data.
    #[must_use]
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

phantom_word!([W] EitherUnpack<W>);

macro_rules! either {
    ($($W:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<S> Word<S> for EitherUnpack<$W>
        where
            $W: Word<S>,
        {
            type Out = <$W as Word<S>>::Out;

            #[inline]
            fn run(&self, stack: S) -> Self::Out {
                $W.run(stack)
            }

            text!("{}", name!(Unpack));
        }

        impl<E: Walker, S> Walk<E, S> for EitherUnpack<$W>
        where
            $W: Walk<E, S>,
        {
            fn walk(&self, sink: &mut E::Sink<'_>) {
                $W.walk(sink);
            }

            fn run_watched(&self, stack: S, watch: Watch<'_>) -> Self::Out {
                $W.run_watched(stack, watch)
            }
        }
    )*};
}
either!(Unpack UnpackArray);
