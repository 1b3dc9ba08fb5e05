//! What `program!` expands to: a phantom stack, taken through one check for each word.
//!
//! One statement a word puts an error on the word at fault, and keeps each question to rustc small.
//! A check is a [`Rule`], which is a bound of the word's own impl, behind a trait from `stack_is`
//! that words its failure. Only an engine that walks the tree checks the impls again, whole.
#![allow(missing_docs)]

pub(crate) mod closure;
mod ending;
pub mod engines;
pub mod expected;
mod names;
mod phantom;
pub mod probe;
pub mod rules;
mod splice;

pub use closure::Draft;
pub use ending::*;
pub use names::*;
pub use phantom::*;
pub use probe::*;
pub use splice::{CallNow, Signed, Unframed, Unsigned, Variable};

/// The traits among which method lookup chooses. They are exported without names, so as to hide none of the user's.
pub mod lookups {
    pub use super::closure::{StaysTied as _, Unties as _};
    pub use super::names::LendsElements as _;
    pub use super::phantom::Uncheckable as _;
    pub use super::probe::Refused as _;
    pub use super::splice::{
        ClosesFour as _, ClosesNothing as _, ClosesOne as _, ClosesThree as _, ClosesTwo as _,
        SpliceByBorrow as _, SpliceByClone as _, SpliceDeferred as _, SpliceProgram as _,
        SpliceResult as _, SplicesFitting as _, SplicesMisfit as _, SplicesOther as _,
        SplicesSigned as _, SplicesUnsigned as _, SplicesWhole as _,
    };
    pub use crate::program::lowered::{HidesALifetime as _, MayBorrow as _};
}
