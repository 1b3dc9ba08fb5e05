//! Words that turn values into a tuple and back.

use core::marker::PhantomData;

use frunk::Generic;

use crate::gate::gate;
use crate::newer_std::written_by;
use crate::shape::arity::for_each_arity;
use crate::shape::{HCons, HNil, Pop, ReverseOnto, Takes, write_type_name};
use crate::word::rules::cut::Cut;
use crate::word::{Word, leaf, name, phantom_word, text};
use crate::{Stack, stack_pat};

#[doc = crate::word::page!(Pack)]
/// This type makes a tuple of the top `N` values, for `N` up to 16. [`PackInto`] makes a struct, and
/// [`PackArray`](crate::word::PackArray) an array.
#[derive(Clone, Copy, Debug)]
pub struct Pack<const N: usize>;

#[doc = crate::word::page!(Unpack)]
/// This type takes a tuple, or a struct that derives frunk's `Generic`.
/// [`UnpackArray`](crate::word::UnpackArray) takes an array.
#[derive(Clone, Copy, Debug)]
pub struct Unpack;

#[diagnostic::on_unimplemented(message = "`pack` makes tuples of at most 16 values")]
pub trait Packs {
    type Packed<Rest>;
    fn pack_onto<Rest>(self, rest: Rest) -> Self::Packed<Rest>;
}

gate! {
    #[diagnostic::on_unimplemented(
        message = "type mismatch: `{W}` expects a tuple, or a struct that derives `Generic`, but finds `{Self}`",
        label = "this has no fields to take"
    )]
    HasFields<W> for T where T: Generic
}

macro_rules! tuples {
    ($($T:ident $x:ident),*) => {
        #[diagnostic::do_not_recommend]
        impl<$($T),*> Packs for Stack![$($T),*] {
            type Packed<Rest> = HCons<($($T,)*), Rest>;

            #[inline]
            fn pack_onto<Rest>(self, tail: Rest) -> Self::Packed<Rest> {
                let stack_pat![$($x),*] = self;
                HCons { head: ($($x,)*), tail }
            }
        }
    };
}
for_each_arity!(tuples);

impl<S: Cut<N, Self, Above: Packs>, const N: usize> Word<S> for Pack<N> {
    type Out = <S::Above as Packs>::Packed<S::Below>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (above, below) = stack.cut();
        above.pack_onto(below)
    }

    text!("{}({N})", name!(Pack));
}

/// The top of the stack `S`, once it is known to have fields.
type Record<S> = <<S as Pop<Unpack>>::Top as HasFields<Unpack>>::Pass<<S as Pop<Unpack>>::Top>;

impl<S: Pop<Self, Top: HasFields<Self>>> Word<S> for Unpack
where
    Record<S>: Generic<Repr: ReverseOnto<S::Rest>>,
{
    type Out = <<Record<S> as Generic>::Repr as ReverseOnto<S::Rest>>::Output;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (record, rest) = stack.pop_top();
        Generic::into(S::Top::pass(record)).reverse_onto(rest)
    }

    text!("{}", name!(Unpack));
}

/// `pack(Type)`: makes a struct that derives frunk's `Generic`, with its last field from the top.
///
/// ```
/// type Point = (i32, i32);
/// assert_eq!(typed_stack::program! { 1 2 pack(Point) }.call(()), (1, 2));
/// ```
pub struct PackInto<T>(PhantomData<fn() -> T>);

impl<T> PackInto<T> {
    /// Makes the word, which holds no data.
    #[must_use]
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<S, T, Fields> Word<S> for PackInto<T>
where
    T: Generic<Repr: ReverseOnto<HNil, Output = Fields>>,
    S: Takes<Fields, Self>,
    Fields: ReverseOnto<HNil, Output = T::Repr>,
{
    type Out = HCons<T, S::Rest>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (fields, tail) = stack.take();
        HCons { head: Generic::from(fields.reverse_onto(HNil)), tail }
    }

    text!("{}({})", name!(Pack), written_by(write_type_name::<T>));
}

phantom_word!([T] PackInto<T>);
leaf!([const N: usize] Pack<N>, [] Unpack, [T] PackInto<T>);
