//! The limits that validators and engines put on a module.

use std::error::Error;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::code::bytecode::{Fault, Site};

/// Something that engines limit. The figures are those of the WebAssembly JavaScript interface and
/// of wasmparser, except where an engine takes less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WasmLimit {
    /// 1,000 parameters.
    Parameters,
    /// 1,000 results.
    Results,
    /// 30,000 locals, parameters included, which is wasmi's limit. The stack may be as deep.
    Locals,
    /// 7,654,321 bytes in the body of a function, and in those of a module together.
    FunctionBytes,
    /// 100,000 bytes in the name of an export or an import.
    NameBytes,
    /// 100,000 functions, imports included, and as many exports.
    Functions,
    /// None, for `to_wasm_function`: one function alone cannot call another, or an import, or have arrays.
    Callees,
    /// No variable may be read before it is set. WebAssembly would give a silent zero.
    Unset,
    /// 999,999 for the types of all imports and exports together, which is wasmparser's limit. A
    /// function counts its parameters, its results and two more. An array, the memory and the module
    /// count one each.
    TypeSize,
}

impl WasmLimit {
    /// The most that is allowed.
    #[must_use]
    pub fn maximum(self) -> usize {
        match self {
            Self::Parameters | Self::Results => 1_000,
            Self::Locals => 30_000,
            Self::FunctionBytes => 7_654_321,
            Self::NameBytes | Self::Functions => 100_000,
            Self::TypeSize => 999_999,
            Self::Callees | Self::Unset => 0,
        }
    }

    /// `what` says what is counted, and follows the maximum in the error.
    pub(super) fn check(self, amount: usize, what: &'static str) -> Result<(), WasmError> {
        if amount <= self.maximum() { Ok(()) } else { Err(self.passed(what)) }
    }

    pub(super) fn passed(self, what: &'static str) -> WasmError {
        WasmError { limit: self, flaw: None, counted: Counted(what) }
    }
}

/// The code is too large for WebAssembly, or could not run on any engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct WasmError {
    /// The limit that it is past. It is [`WasmLimit::Callees`] for a function with no
    /// definition, and for an exit that has escaped its block.
    pub limit: WasmLimit,
    flaw: Option<Flaw>,
    counted: Counted,
}

/// What there is too much of, for the message. An error equals its bare limit whatever this says.
#[derive(Clone, Copy, Debug)]
struct Counted(&'static str);

impl Counted {
    const UNKNOWN: Self = Self("parts of a kind that is limited");
}

impl PartialEq for Counted {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Counted {}

impl Hash for Counted {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Flaw {
    Unset(Site),
    Undefined,
    EscapedExit(Site),
    TooLarge,
}

impl From<WasmLimit> for WasmError {
    fn from(limit: WasmLimit) -> Self {
        Self { limit, flaw: None, counted: Counted::UNKNOWN }
    }
}

impl WasmError {
    pub(crate) fn for_unlinked(fault: &Fault) -> Self {
        let (limit, flaw) = match fault {
            Fault::Unset { at, .. } => (WasmLimit::Unset, Flaw::Unset(*at)),
            Fault::Undefined { .. } => (WasmLimit::Callees, Flaw::Undefined),
            Fault::EscapedExit { at, .. } => (WasmLimit::Callees, Flaw::EscapedExit(*at)),
            _ => (WasmLimit::FunctionBytes, Flaw::TooLarge),
        };
        Self { flaw: Some(flaw), ..limit.into() }
    }
}

impl fmt::Display for WasmError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Counted(what), most) = (self.counted, self.limit.maximum());
        match self.flaw {
            Some(Flaw::Unset(at)) => write!(f, "a variable may be read before it is set, in {at}"),
            Some(Flaw::Undefined) => {
                f.write_str("the code calls a function that it does not define")
            }
            Some(Flaw::EscapedExit(at)) => {
                write!(f, "an exit is outside its `Code::block`, in {at}")
            }
            Some(Flaw::TooLarge) => Fault::TooLarge.fmt(f),
            None if self.limit == WasmLimit::Callees => {
                write!(f, "the code has {what}, so it needs a module: use `to_wasm`")
            }
            None => write!(f, "too large for WebAssembly: the code needs more than {most} {what}"),
        }
    }
}

impl Error for WasmError {}
