//! The parts of typing rules that several words share.

pub mod agree;
pub mod cut;
pub mod kinds;
pub mod liveness;
pub mod name;
pub mod operator;
pub mod overflow;
