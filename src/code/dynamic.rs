//! Bytecode whose signature is a value.

use std::error::Error;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::body::Body;
use super::machine::ENDLESS_FUEL;
use super::value::Signature;
use super::{Code, Fault, ParseError, Scalars, Type, Value, text};

/// Verified bytecode that carries its signature, for text whose shape is not known in advance.
///
/// Text with no signature starts from the empty stack, and its results are inferred.
///
/// ```
/// use typed_stack::{Code, DynCode, Stack, Value, code::Type};
///
/// let code: DynCode = "( i64 -- bool ) 2 % 0 ==".parse()?;
/// assert_eq!(code.outputs(), [Type::Bool]);
/// assert_eq!(code.run(&[Value::I64(6)])?, [Value::Bool(true)]);
///
/// let is_even: Code<Stack![i64], Stack![bool]> = code.try_into()?;
/// assert_eq!(is_even.call(7), Ok(false));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use = "code does nothing until it is run"]
pub struct DynCode {
    signature: Arc<Signature>,
    pub(super) body: Arc<Body>,
}

impl DynCode {
    /// The types that it takes, bottom to top.
    #[must_use]
    pub fn inputs(&self) -> &[Type] {
        &self.signature.inputs
    }

    /// The types that it leaves, bottom to top.
    #[must_use]
    pub fn outputs(&self) -> &[Type] {
        &self.signature.outputs
    }

    /// Runs the code on exactly its inputs. Arguments and results read bottom to top.
    ///
    /// # Errors
    /// If the arguments do not fit the signature, a division fails, or the code is past the limits.
    pub fn run(&self, args: &[Value]) -> Result<Vec<Value>, Fault> {
        self.run_with_fuel(args, ENDLESS_FUEL)
    }

    /// Like [`run`](Self::run), and sure to end: each turn of a loop burns one unit of `fuel`.
    ///
    /// # Errors
    /// As `run`, and [`Fault::OutOfFuel`] if the loops need more turns than that.
    pub fn run_with_fuel(&self, args: &[Value], fuel: u64) -> Result<Vec<Value>, Fault> {
        self.check_arguments(args)?;
        let store = |registers: &mut [u64]| {
            registers.iter_mut().zip(args).for_each(|(register, arg)| *register = arg.to_bits());
        };
        let load = |registers: &[u64]| {
            let typed = self.outputs().iter().zip(registers);
            typed.map(|(&ty, &bits)| Value::from_bits(ty, bits)).collect()
        };
        self.body.machine(|| self.inputs().to_vec())?.run(store, fuel, load)
    }

    pub(super) fn check_arguments(&self, args: &[Value]) -> Result<(), Fault> {
        let actual = args.iter().map(|arg| arg.ty());
        if actual.clone().eq(self.inputs().iter().copied()) {
            return Ok(());
        }
        Err(Fault::WrongArguments { expected: self.inputs().to_vec(), actual: actual.collect() })
    }
}

impl FromStr for DynCode {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        text::parse(text, None).map(|(signature, body)| Self { signature: signature.into(), body })
    }
}

impl<In: Scalars, Out: Scalars> From<Code<In, Out>> for DynCode {
    fn from(code: Code<In, Out>) -> Self {
        Self { signature: Code::<In, Out>::signature().into(), body: code.body }
    }
}

/// The checked cast: it succeeds if the signature is exactly `In` to `Out`.
impl<In: Scalars, Out: Scalars> TryFrom<DynCode> for Code<In, Out> {
    type Error = CastError;

    fn try_from(code: DynCode) -> Result<Self, CastError> {
        match Self::signature() {
            wanted if wanted == *code.signature => Ok(Self::sharing(code.body)),
            wanted => Err(CastError { wanted, found: code.signature }),
        }
    }
}

impl fmt::Display for DynCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.signature.fmt(f)?;
        text::write_body(" ", &self.body, f)
    }
}

impl fmt::Debug for DynCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DynCode {{ {self} }}")
    }
}

/// A [`DynCode`] was cast to a [`Code`] with another signature.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CastError {
    wanted: Signature,
    found: Arc<Signature>,
}

impl fmt::Display for CastError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the code has the signature {}, not {}", self.found, self.wanted)
    }
}

impl Error for CastError {}
