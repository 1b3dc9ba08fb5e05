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
    #[inline]
    pub fn steps(&self) -> &[Small] {
        &self.steps[..self.count.into()]
    }

    /// Adds the steps of an item to the one before it, if those of both are small and few enough.
    #[inline]
    pub fn absorb(first: &mut Item, second: &Item) -> bool {
        let (lone, added);
        match second {
            Item::Packed(packed) => added = packed.steps(),
            Item::Step(step) => {
                lone = Small::of(step);
                added = lone.as_slice();
            }
            _ => return false,
        }
        if let Item::Step(step) = first
            && let Some(small) = Small::of(step)
        {
            *first = Item::Packed(Self { steps: [small; 7], count: 1 });
        }
        let Item::Packed(Self { steps, count }) = first else { return false };
        let free = &mut steps[usize::from(*count)..];
        let fits = (1..=free.len()).contains(&added.len());
        if fits {
            free.iter_mut().zip(added).for_each(|(place, step)| *place = *step);
            *count += added.len() as u8;
        }
        fits
    }
}
