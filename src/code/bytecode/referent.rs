//! What the verifier finds that an operation refers to, as numbers that back ends can index by.

use super::ArrayIndex;

/// A name or a variable of one routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Local {
    /// A name, by the number of names in scope outside it.
    Name(u32),
    /// A variable. They are numbered as they first appear.
    Variable(u32),
}

impl Local {
    /// The names that come into scope when `first` are there already.
    pub fn names_from(first: u32) -> impl Iterator<Item = Self> {
        (first..).map(Self::Name)
    }
}

/// The index of a routine in its module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoutineIndex(pub u32);

#[derive(Clone, Copy)]
pub enum Referent {
    Nothing,
    Local(Local),
    /// How many names are in scope before a `let`, or after the end of a block.
    Names(u32),
    Routine(RoutineIndex),
    Array(ArrayIndex),
    /// What an exit leaves: the block that has this many around it, or else the routine.
    Block(Option<u32>),
}
