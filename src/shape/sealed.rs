//! The bound that keeps other crates' types from being stacks.

use super::{HCons, HNil};

pub trait Sealed {}
impl Sealed for HNil {}
impl<Top, Rest> Sealed for HCons<Top, Rest> {}
