//! The types on Script's stack. Numbers are `i32`.

use bitcoin::absolute::LockTime;
use bitcoin::hashes::{Hash, hash160, ripemd160, sha1, sha256, sha256d};
use bitcoin::{CompressedPublicKey, PublicKey, Sequence, XOnlyPublicKey, ecdsa, taproot};
use typed_stack::assembly::{Held, Instruction, Literal};

use crate::Bitcoin;
use crate::machine::{data, number};

mod sealed {
    pub trait Sealed {}
}

/// A type that is one element of the stack, and so can be hashed, measured and compared. Sealed.
///
/// These are `i32`, `bool`, the `bitcoin` crate's `absolute::LockTime` and `Sequence`, and all the
/// structs of this crate but [`Signatures`].
pub trait Element: Literal<Bitcoin> + sealed::Sealed {}

macro_rules! elements {
    ($($T:ty: |$value:ident| $push:expr;)*) => {$(
        impl sealed::Sealed for $T {}
        impl Element for $T {}
        impl Held<Bitcoin> for $T {}

        impl Literal<Bitcoin> for $T {
            fn pushes(&self) -> Vec<Instruction> {
                let $value = self;
                vec![$push]
            }
        }
    )*};
}

elements! {
    i32: |n| match *n {
        i32::MIN => Instruction::refused(n.to_string(), "this number takes five bytes, and an operand has at most four"),
        n => number(n.into()),
    };
    bool: |truth| number((*truth).into());
    LockTime: |time| number(time.to_consensus_u32().into());
    Sequence: |sequence| number(sequence.0.into());
}

macro_rules! strings {
    ($($(#[$doc:meta])* $Name:ident($Bytes:ty) $(from $Source:ty: |$source:ident| $bytes:expr),*;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $Name(pub $Bytes);

        $(impl From<$Source> for $Name {
            fn from($source: $Source) -> Self {
                Self($bytes)
            }
        })*

        elements!($Name: |string| data(&string.0););
    )*};
}

strings! {
    /// Any bytes, such as the secret that a hash locks.
    Bytes(Vec<u8>) from &[u8]: |bytes| bytes.to_vec();
    /// A public key, as it is serialized.
    Key(Vec<u8>)
        from PublicKey: |key| key.to_bytes(),
        from CompressedPublicKey: |key| key.to_bytes().into(),
        from XOnlyPublicKey: |key| key.serialize().into();
    /// A signature, as it is serialized. An empty one fails without ending the script.
    Signature(Vec<u8>)
        from ecdsa::Signature: |signature| signature.to_vec(),
        from taproot::Signature: |signature| signature.to_vec();
    /// What `OP_SHA1` gives.
    Sha1([u8; 20]) from sha1::Hash: |hash| hash.to_byte_array();
    /// What `OP_RIPEMD160` gives.
    Ripemd160([u8; 20]) from ripemd160::Hash: |hash| hash.to_byte_array();
    /// What `OP_SHA256` gives.
    Sha256([u8; 32]) from sha256::Hash: |hash| hash.to_byte_array();
    /// What `OP_HASH160` gives: RIPEMD-160 of SHA-256.
    Hash160([u8; 20])
        from hash160::Hash: |hash| hash.to_byte_array(),
        from bitcoin::PubkeyHash: |hash| hash.to_byte_array();
    /// What `OP_HASH256` gives: SHA-256 twice.
    Hash256([u8; 32]) from sha256d::Hash: |hash| hash.to_byte_array();
}

/// What [`multisig`](crate::op::multisig) takes: `M` signatures in the order of their keys. Under
/// them lies the empty element that `OP_CHECKMULTISIG` pops too, so the value fills `M + 1` slots.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signatures<const M: usize>(pub [Signature; M]);

impl<const M: usize> Held<Bitcoin> for Signatures<M> {
    const SLOTS: usize = M + 1;
}

impl<const M: usize> Literal<Bitcoin> for Signatures<M> {
    fn pushes(&self) -> Vec<Instruction> {
        [vec![number(0)], self.0.pushes()].concat()
    }
}
