//! What operations refer to outside the code: functions, the host's functions, and variables.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock, Weak};

use super::{Rope, Signature, Type};

/// A function of bytecode. Its identity is its address.
pub struct Function {
    pub name: String,
    pub signature: Arc<Signature>,
    /// Weak, since the body may call the function. Code that calls it keeps the body alive.
    pub body: OnceLock<Weak<Rope>>,
    /// Whether it is a word of a dictionary, and so prints as its name with no definition.
    pub is_lent: bool,
}

impl Function {
    pub fn declare(name: &str, signature: Signature) -> Self {
        Self {
            name: name.into(),
            signature: signature.into(),
            body: OnceLock::new(),
            is_lent: false,
        }
    }
}

/// It finds its arguments at the start of the registers, and leaves its results there.
type HostFn = dyn Fn(&mut [u64]) -> Result<(), String> + Send + Sync;

/// A function of Rust.
pub struct Host {
    pub name: String,
    pub signature: Arc<Signature>,
    /// A panic leaves the machine as it was. What it leaves of the closure is the host's affair.
    pub call: AssertUnwindSafe<Box<HostFn>>,
}

/// A variable, of which each call has its own. Its identity is its address.
#[derive(Debug)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
}
