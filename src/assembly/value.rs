//! The types that a machine holds.

use std::fmt;

use super::Instruction;
use crate::newer_std::written_by;
use crate::seal::Seal;
use crate::shape::arity::for_each_arity;
use crate::shape::{HCons, HNil, Shape, write_type_name};

/// A type whose values can lie on the stack of the machine `M`.
///
/// A tuple or an array of such types is one too, with its first part lowest.
///
/// ```
#[doc = include_str!("toy.txt")]
/// struct Point;
/// impl Held<Toy> for Point {
///     const SLOTS: usize = 2;
/// }
/// assert_eq!(program! { ( Point -- ) drop }.assemble::<Toy>().to_bytes().unwrap().len(), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "the machine `{M}` has no values of type `{Self}`",
    note = "use one of the machine's types, or implement `Held<{M}>` for a type of your own"
)]
pub trait Held<M> {
    /// How many slots a value fills. Words move all of them as one.
    const SLOTS: usize = 1;

    /// How a listing shows one of its slots, counted from the lowest. The default is the name of
    /// the type, with the number of the slot if there are several.
    #[must_use]
    fn label(slot: usize) -> String {
        let name = written_by(write_type_name::<Self>);
        if Self::SLOTS == 1 { name.to_string() } else { format!("{name}.{slot}") }
    }
}

/// A type whose values the machine `M` can push, as literals or with `push`.
///
/// ```
#[doc = include_str!("toy.txt")]
/// impl Literal<Toy> for u8 {
///     fn pushes(&self) -> Vec<Instruction> {
///         vec![Instruction::new(format!("push {self}"), [7, *self])]
///     }
/// }
/// assert_eq!(program! { 42_u8 }.assemble::<Toy>().to_bytes(), Ok(vec![7, 42]));
/// ```
#[diagnostic::on_unimplemented(
    message = "the machine `{M}` has no literals of type `{Self}`",
    note = "a number takes its type from the words around it, or from a suffix as in `1i32`"
)]
pub trait Literal<M>: Held<M> {
    /// One instruction for each slot, from the lowest.
    fn pushes(&self) -> Vec<Instruction>;

    /// What WebAssembly has in place of those.
    #[cfg(feature = "wasm-machine")]
    #[doc(hidden)]
    fn step(&self) -> Option<super::wasm::Step> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<M, T: Held<M>, const N: usize> Held<M> for [T; N] {
    const SLOTS: usize = N * T::SLOTS;

    fn label(slot: usize) -> String {
        T::label(slot % T::SLOTS.max(1))
    }
}

#[diagnostic::do_not_recommend]
impl<M, T: Literal<M>, const N: usize> Literal<M> for [T; N] {
    fn pushes(&self) -> Vec<Instruction> {
        self.iter().flat_map(T::pushes).collect()
    }
}

macro_rules! tuples {
    ($($T:ident $x:ident),*) => {
        #[diagnostic::do_not_recommend]
        impl<M, $($T: Held<M>),*> Held<M> for ($($T,)*) {
            const SLOTS: usize = 0 $(+ $T::SLOTS)*;

            fn label(slot: usize) -> String {
                label_among(&[$(Kind::of::<M, $T>()),*], slot)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<M, $($T: Literal<M>),*> Literal<M> for ($($T,)*) {
            fn pushes(&self) -> Vec<Instruction> {
                let ($($x,)*) = self;
                <[Vec<Instruction>]>::concat(&[$($x.pushes()),*])
            }
        }
    };
}
for_each_arity!(tuples);

fn label_among(parts: &[Kind], slot: usize) -> String {
    match parts {
        [first, others @ ..] if slot >= first.slots => label_among(others, slot - first.slots),
        _ => parts.first().map(|part| (part.label)(slot)).unwrap_or_default(),
    }
}

/// What the assembler knows of a type.
#[derive(Clone, Copy)]
pub struct Kind {
    pub name: fn(&mut fmt::Formatter<'_>) -> fmt::Result,
    pub label: fn(usize) -> String,
    pub slots: usize,
}

impl Kind {
    /// One slot that no Rust type stands for.
    pub const fn unnamed(label: fn(usize) -> String) -> Self {
        Self { name: |f| f.write_str("_"), label, slots: 1 }
    }

    pub fn of<M, T: Held<M>>() -> Self {
        Self { name: write_type_name::<T>, label: T::label, slots: T::SLOTS }
    }
}

/// A shape whose types are all [`Held`] by the machine `M`. Sealed.
pub trait HeldValues<M>: Shape {
    /// Bottom to top.
    #[doc(hidden)]
    fn kinds(_: Seal) -> Vec<Kind>;
}

impl<M> HeldValues<M> for HNil {
    fn kinds(_: Seal) -> Vec<Kind> {
        Vec::new()
    }
}

impl<M, Top: Held<M>, Rest: HeldValues<M>> HeldValues<M> for HCons<Top, Rest> {
    fn kinds(_: Seal) -> Vec<Kind> {
        let mut kinds = Rest::kinds(Seal);
        kinds.push(Kind::of::<M, Top>());
        kinds
    }
}
