//! The types on the EVM's stack, each of which fills one word.

use alloy_primitives::{Address, U256};
use typed_stack::assembly::{Held, Instruction, Literal, instructions};
use typed_stack::word::Lit;

use crate::Evm;
use crate::machine::{joined, push};

macro_rules! values {
    ($($T:ty: |$value:ident| $word:expr;)*) => {$(
        impl Held<Evm> for $T {
            fn label(_: usize) -> String {
                stringify!($T).into()
            }
        }

        impl Literal<Evm> for $T {
            fn pushes(&self) -> Vec<Instruction> {
                let $value = *self;
                vec![push($word)]
            }
        }
    )*};
}

values! {
    U256: |word| word;
    bool: |truth| U256::from(truth);
    u64: |count| U256::from(count);
    Address: |address| U256::from_be_slice(address.as_slice());
}

/// A `U256` from a Rust number, to splice as in `#(num(size))`. For a literal, write `32_U256`.
#[must_use]
pub fn num(n: u64) -> Lit<U256> {
    Lit(U256::from(n))
}

mod sealed {
    pub trait Sealed {}
}

/// `bool`, `u64` or `Address`: a type that fills only the low bits of its word. Sealed.
pub trait Narrow: Held<Evm> + sealed::Sealed {}

macro_rules! narrow {
    ($($T:ty)*) => {$(
        impl sealed::Sealed for $T {}
        impl Narrow for $T {}
    )*};
}
narrow!(bool u64 Address);

fn low_bits(count: usize) -> Instruction {
    joined(&[push(U256::MAX >> (256 - count)), Instruction::new("AND", [0x16])]).with_scratch(1)
}

instructions! { Evm:
    /// Treats a narrower value as a `U256`. It takes no bytes.
    pub fn widen[T: Narrow]() ( T -- U256 ) = Instruction::new("(widen)", []);
    /// The low 160 bits of a word.
    pub const TO_ADDRESS ( U256 -- Address ) = low_bits(160);
    /// The low 64 bits of a word, as the count for `times`.
    pub const TO_COUNT ( U256 -- u64 ) = low_bits(64);
}
