//! What operations refer to outside the code: functions, the host's functions, and variables.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock, Weak};

use super::{Arrays, Rope, Signature, Trap, Type};

/// A function of bytecode. Its identity is its address.
pub struct Function {
    pub name: String,
    pub signature: Arc<Signature>,
    /// The body, held weakly since it may call the function. Code that calls the function keeps the body
    /// alive.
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

/// A word of a dictionary that may use the host's arrays or variables. Text names it, so that the
/// dictionary can put back the same ones. Its identity is its address.
pub struct Loan {
    pub name: String,
    /// Whether it calls the host too, in which case text cannot have its words.
    pub calls_host: bool,
}

/// The Rust behind a word of the host. It finds its arguments at the start of the registers, and leaves its
/// results there.
pub type HostFn = dyn Fn(&mut [u64]) -> Result<(), String> + Send + Sync;

/// A function of Rust.
pub struct Host {
    pub name: String,
    pub signature: Arc<Signature>,
    /// The Rust function. An import has none, since a session gives it one. If it panics, the machine is
    /// left as it was, and the state of the closure is the host's affair.
    pub call: Option<AssertUnwindSafe<Box<HostFn>>>,
}

/// Calls the function that the caller has for an import, if it has one.
type Imports<'a> =
    dyn FnMut(&Arc<Host>, &mut Arrays, &mut [u64]) -> Option<Result<(), String>> + 'a;

/// What a run is lent by its caller.
pub struct Surroundings<'a> {
    pub arrays: &'a mut Arrays,
    pub imports: &'a mut Imports<'a>,
}

impl Surroundings<'_> {
    /// Runs with the surroundings of a call outside any session: fresh arrays, and no imports.
    pub fn none<T>(run: impl FnOnce(&mut Surroundings<'_>) -> T) -> T {
        run(&mut Surroundings { arrays: &mut Arrays::default(), imports: &mut |_, _, _| None })
    }

    pub fn call<'h>(&mut self, host: &'h Arc<Host>, registers: &mut [u64]) -> Result<(), Trap<'h>> {
        let outcome = match &host.call {
            Some(call) => call(registers),
            None => (self.imports)(host, self.arrays, registers).unwrap_or_else(|| {
                Err("it is an import, so call the code in a `Session` that defines it".into())
            }),
        };
        outcome.map_err(|message| Trap::Host(&host.name, message))
    }
}

/// A variable, of which each call has its own. Its identity is its address.
#[derive(Debug)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
}
