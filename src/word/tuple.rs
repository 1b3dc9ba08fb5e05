//! Words that turn values into a tuple and back.

use super::indexed::Cut;
use super::{Word, text};
use crate::shape::tuple::for_each_arity;
use crate::shape::{HCons, Pop};
use crate::{Stack, stack, stack_pat};

/// `pack(N)`, `( a b -- (a, b) )`: makes a tuple of the top `N` values, for `N` up to 16.
#[derive(Clone, Copy, Debug)]
pub struct Pack<const N: usize>;

/// `unpack`, `( (a, b) -- a b )`: pushes the fields of a tuple.
#[derive(Clone, Copy, Debug)]
pub struct Unpack;

#[diagnostic::on_unimplemented(message = "`pack` makes tuples of at most 16 values")]
pub trait Packs {
    type Packed<Rest>;
    fn pack_onto<Rest>(self, rest: Rest) -> Self::Packed<Rest>;
}

#[diagnostic::on_unimplemented(
    message = "type mismatch: `unpack` expects a tuple but finds `{Self}`",
    label = "needs a tuple of up to 16 values on top of the stack"
)]
pub trait Unpacks {
    type Unpacked<Rest>;
    fn unpack_onto<Rest>(self, rest: Rest) -> Self::Unpacked<Rest>;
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

        #[diagnostic::do_not_recommend]
        impl<$($T),*> Unpacks for ($($T,)*) {
            type Unpacked<Rest> = Stack![...Rest $(, $T)*];

            #[inline]
            fn unpack_onto<Rest>(self, rest: Rest) -> Self::Unpacked<Rest> {
                let ($($x,)*) = self;
                stack![...rest $(, $x)*]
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

    text!("pack({N})");
}

impl<S: Pop<Self, Top: Unpacks>> Word<S> for Unpack {
    type Out = <S::Top as Unpacks>::Unpacked<S::Rest>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (tuple, rest) = stack.pop_top();
        tuple.unpack_onto(rest)
    }

    text!("unpack");
}
