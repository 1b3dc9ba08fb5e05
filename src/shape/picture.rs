//! The form in which errors print a shape: a tuple, bottom to top.
//!
//! A picture has all that its stack has, so a trait on pictures needs no parameter for the stack.
#![allow(missing_docs)]

use core::marker::PhantomData;

use super::arity::for_each_arity;
use super::{Gone, HCons, HNil};
use crate::Stack;

pub type Picture<S> = <S as Pictured>::Picture;

/// Every `Shape`, and [`Gone`].
pub trait Pictured: Sized {
    type Picture: Depicts<Stack = Self>;
}

impl Pictured for HNil {
    type Picture = ();
}

impl Pictured for Gone {
    type Picture = Self;
}

/// This takes three values at a time, and so a third of the levels of rustc's recursion.
impl<Top, Rest> Pictured for HCons<Top, Rest>
where
    Rest: Layer<Lower: Layer<Lower: Pictured>>,
{
    type Picture = TopOn<Self, Rest::TopOn<TopOn<Rest::Lower, Picture<Lower<Rest::Lower>>>>>;
}

/// The top of a stack, if it has one.
pub trait Layer: Sized {
    type Lower;
    type TopOn<P: Depicts<Stack = Self::Lower>>: Depicts<Stack = Self>;
}

type Lower<S> = <S as Layer>::Lower;
type TopOn<S, P> = <S as Layer>::TopOn<P>;

impl Layer for HNil {
    type Lower = Self;
    type TopOn<P: Depicts<Stack = Self>> = P;
}

impl Layer for Gone {
    type Lower = Self;
    type TopOn<P: Depicts<Stack = Self>> = P;
}

impl<Top, Rest> Layer for HCons<Top, Rest> {
    type Lower = Rest;
    type TopOn<P: Depicts<Stack = Rest>> = P::With<Top>;
}

/// A picture: it knows its stack, and can take one more value.
pub trait Depicts {
    type Stack;
    type With<Top>: Depicts<Stack = HCons<Top, Self::Stack>>;
}

macro_rules! tuples {
    ($($T:ident $x:ident),*) => {
        impl<$($T),*> Depicts for ($($T,)*) {
            type Stack = Stack![$($T),*];
            type With<Top> = ($($T,)* Top,);
        }

        impl<Below: Depicts, $($T),*> Depicts for Deep<Below, ($($T,)*)> {
            type Stack = Stack![...Below::Stack $(, $T)*];
            type With<Top> = Deep<Below, ($($T,)* Top,)>;
        }
    };
}
for_each_arity!(tuples);

/// A stack of more than 17 values is pictured in parts.
pub struct Deep<Below, Above>(PhantomData<(Below, Above)>);

macro_rules! full_tuples {
    ($($T:ident)*) => {
        impl<$($T),*> Depicts for ($($T,)*) {
            type Stack = Stack![$($T),*];
            type With<Top> = Deep<Self, (Top,)>;
        }

        impl<Below: Depicts, $($T),*> Depicts for Deep<Below, ($($T,)*)> {
            type Stack = Stack![...Below::Stack $(, $T)*];
            type With<Top> = Deep<Self, (Top,)>;
        }
    };
}
full_tuples!(A B C D E F G H I J K L M N O P Q);

impl Depicts for Gone {
    type Stack = Self;
    type With<Top> = Deep<Self, (Top,)>;
}

/// A gate that opens once a type is known, which the picture of a stack is not after a mistake.
pub trait Known {
    type Pass<Checked>;
}

impl<T> Known for T {
    type Pass<Checked> = Checked;
}

/// `Checked`, once the stack `S` is known down to its bottom.
pub type IfWhole<S, Checked> = <Picture<S> as Known>::Pass<Checked>;
