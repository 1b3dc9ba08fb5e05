//! Several of the commonest steps in one item.
//!
//! A generator makes its code of many tiny fragments. Were each step an item, reading a large
//! function would mostly be waiting for memory.

use super::operator::Operator;
use super::{Step, Type};
use crate::assembly::item::Item;

/// A [`Step`] whose numbers fit in 32 bits.
#[derive(Clone, Copy)]
pub enum Small {
    Operator(Operator),
    Number(Type, i32),
    Get(u32, Type),
    Set(u32),
}

impl Small {
    #[inline]
    fn of(step: &Step) -> Option<Self> {
        Some(match *step {
            Step::Operator(operator) => Self::Operator(operator),
            Step::Number(ty, bits) => Self::Number(ty, bits.try_into().ok()?),
            Step::Get(local, ty) => Self::Get(local.try_into().ok()?, ty),
            Step::Set(local) => Self::Set(local.try_into().ok()?),
            _ => return None,
        })
    }
}

/// It has room for as many as keep an item at its size.
#[derive(Clone, Copy)]
pub struct Packed {
    steps: [Small; 7],
    count: u8,
}

impl Packed {
    /// The steps of an item, if it has only small ones.
    #[inline]
    fn of(item: &Item) -> Option<Self> {
        match item {
            Item::Packed(packed) => Some(*packed),
            Item::Step(step) => Some(Self { steps: [Small::of(step)?; _], count: 1 }),
            _ => None,
        }
    }

    #[inline]
    pub fn steps(&self) -> &[Small] {
        &self.steps[..self.count.into()]
    }

    /// One item for the two, if their steps are small and few enough.
    #[inline]
    pub fn join(first: &Item, second: &Item) -> Option<Item> {
        let (second, mut both) = (Self::of(second)?, Self::of(first)?);
        let added = both.count.into()..usize::from(both.count + second.count);
        both.steps.get_mut(added)?.copy_from_slice(second.steps());
        both.count += second.count;
        Some(Item::Packed(both))
    }
}
