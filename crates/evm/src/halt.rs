//! The opcodes that end the call, as words that do not return. A branch that ends in one fits any stack.
//!
//! ```
//! use typed_stack::program;
//! use typed_stack_evm::{Evm, U256, halt};
//!
//! let twice = program! { ( U256, bool -- U256, U256 ) if { dup } else { #(halt::INVALID) } };
//! assert!(twice.assemble::<Evm>().to_bytes().is_ok());
//! ```

use alloy_primitives::{Address, U256};
use typed_stack::assembly::{Instruction, instructions};

use crate::Evm;

instructions! { Evm:
    /// `( -- ! )`: ends the call with no data.
    pub const STOP ( -- ! ) = Instruction::new("STOP", [0x00]);
    /// `( size: U256, offset: U256 -- ! )`: ends the call with a part of memory.
    pub const RETURN ( U256, U256 -- ! ) = Instruction::new("RETURN", [0xf3]);
    /// `( size: U256, offset: U256 -- ! )`: undoes the call, and ends it with a part of memory.
    pub const REVERT ( U256, U256 -- ! ) = Instruction::new("REVERT", [0xfd]);
    /// `( -- ! )`: undoes the call, and burns all its gas.
    pub const INVALID ( -- ! ) = Instruction::new("INVALID", [0xfe]);
    /// `( Address -- ! )`: sends that account the whole balance, and ends the call.
    pub const SELFDESTRUCT ( Address -- ! ) = Instruction::new("SELFDESTRUCT", [0xff]);
}
