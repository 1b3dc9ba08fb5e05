#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod literals;
mod machine;
pub mod op;
mod script;
mod value;
pub mod verbatim;
mod words;

pub use bitcoin;
pub use machine::Bitcoin;
pub use script::ToScript;
pub use value::{
    Bytes, Element, Hash160, Hash256, Key, Ripemd160, Sha1, Sha256, Signature, Signatures,
};
