//! The limits that validators and engines put on a module.

use std::error::Error;
use std::fmt;

/// Something that engines limit. The figures are those of the WebAssembly JavaScript interface and
/// of wasmparser, except where an engine takes less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WasmLimit {
    /// 1,000 parameters.
    Parameters,
    /// 1,000 results.
    Results,
    /// 30,000 locals, parameters included, which is wasmi's limit. Each slot of the stack takes one
    /// for each type that it ever holds.
    Locals,
    /// 7,654,321 bytes in the body of a function.
    FunctionBytes,
    /// 100,000 bytes in the name of an export.
    NameBytes,
}

impl WasmLimit {
    /// The most that is allowed.
    #[must_use]
    pub fn maximum(self) -> usize {
        match self {
            Self::Parameters | Self::Results => 1_000,
            Self::Locals => 30_000,
            Self::FunctionBytes => 7_654_321,
            Self::NameBytes => 100_000,
        }
    }

    pub(super) fn check(self, amount: usize) -> Result<(), WasmError> {
        if amount <= self.maximum() { Ok(()) } else { Err(WasmError { limit: self }) }
    }
}

/// The code is too large for WebAssembly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct WasmError {
    /// The limit that it is past.
    pub limit: WasmLimit,
}

impl fmt::Display for WasmError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.limit {
            WasmLimit::Parameters => "parameters",
            WasmLimit::Results => "results",
            WasmLimit::Locals => "locals, as its stack is too deep",
            WasmLimit::FunctionBytes => "bytes of code",
            WasmLimit::NameBytes => "bytes in its name",
        };
        let maximum = self.limit.maximum();
        write!(f, "too large for WebAssembly: the function needs more than {maximum} {what}")
    }
}

impl Error for WasmError {}
