//! The form in which errors print a shape: a tuple, bottom to top.
#![allow(missing_docs)]

use super::tuple::for_each_arity;
use super::{HCons, HNil, Shape};
use crate::gate::gate;

pub type Picture<S> = <S as Pictured>::Picture;

/// Every `Shape`. This takes three values at a time, and so a third of the levels of rustc's recursion.
pub trait Pictured {
    type Picture: Extend;
}

impl Pictured for HNil {
    type Picture = ();
}

impl<Top, Rest> Pictured for HCons<Top, Rest>
where
    Rest: Layer<Lower: Layer<Lower: Pictured>>,
{
    type Picture = TopOn<Self, Rest::TopOn<TopOn<Rest::Lower, Picture<Lower<Rest::Lower>>>>>;
}

/// The top of a stack, if it has one.
pub trait Layer {
    type Lower;
    type TopOn<P: Extend>: Extend;
}

type Lower<S> = <S as Layer>::Lower;
type TopOn<S, P> = <S as Layer>::TopOn<P>;

impl Layer for HNil {
    type Lower = Self;
    type TopOn<P: Extend> = P;
}

impl<Top, Rest> Layer for HCons<Top, Rest> {
    type Lower = Rest;
    type TopOn<P: Extend> = P::With<Top>;
}

/// A tuple that can take one more element.
pub trait Extend {
    type With<Top>: Extend;
}

macro_rules! extend {
    ($($T:ident $x:ident),*) => {
        impl<$($T),*> Extend for ($($T,)*) {
            type With<Top> = ($($T,)* Top,);
        }
    };
}
for_each_arity!(extend);

/// A deeper stack is pictured in parts, with the lower values as the first element.
impl<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q> Extend
    for (A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q)
{
    type With<Top> = (Self, Top);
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

gate! {
    #[diagnostic::on_unimplemented(
        message = "the type after `...` is not known to be a stack",
        label = "this has to be a stack",
        note = "give a type parameter the bound `typed_stack::shape::Shape`"
    )]
    IsShape<M> for S where S: Shape
}
