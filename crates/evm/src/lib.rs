#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod deploy;
pub mod halt;
mod machine;
pub mod op;
mod value;
mod words;

pub use alloy_primitives::{Address, U256};
pub use deploy::init_code;
pub use machine::Evm;
pub use value::{Narrow, TO_ADDRESS, TO_COUNT, num, widen};
