//! Bytecode whose signature is a value.

use std::error::Error;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::body::Body;
use super::{Code, Dictionary};
use crate::TraceStep;
use crate::code::back::machine::{ENDLESS_FUEL, Machine};
use crate::code::back::printer::Printer;
use crate::code::back::trace::Tracer;
use crate::code::bytecode::{
    Fault, Rope, Scalars, Signature, Surroundings, Type, Value, link, without_exits,
};
use crate::code::front::text::ParseError;

/// Verified bytecode that carries its signature, for text whose shape is not known in advance.
///
/// Text with no signature starts from the empty stack, and its results are inferred.
///
#[cfg_attr(
    feature = "std",
    doc = "[This table](crate::guide::compilers#which-method-runs-code) says which method to run code with."
)]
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
    pub(super) signature: Arc<Signature>,
    pub(super) body: Arc<Body>,
}

impl DynCode {
    /// Makes code of a rope that the caller has had checked against the signature.
    pub(super) fn vouched_for(signature: Signature, rope: Rope) -> Self {
        Self { signature: signature.into(), body: Body::new(rope) }
    }

    pub(super) fn require(&self, wanted: &Signature) -> Result<(), CastError> {
        if *wanted == *self.signature {
            return Ok(());
        }
        Err(CastError { wanted: wanted.clone(), found: self.signature.clone() })
    }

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

    /// The name of each input, bottom to top. Either all have one or none has.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Type};
    ///
    /// let code: DynCode = "( side: f64 -- f64 ) side side *".parse()?;
    /// assert!(code.input_names().eq([Some("side")]) && code.inputs() == [Type::F64]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn input_names(&self) -> impl ExactSizeIterator<Item = Option<&str>> {
        (0..self.inputs().len())
            .map(|at| self.body.rope.input_names().get(at).map(|name| name.as_str()))
    }

    /// The name of each result that the signature names, bottom to top.
    ///
    /// ```
    /// let code: typed_stack::DynCode = "( f64 -- area: f64 ) dup *".parse()?;
    /// assert!(code.output_names().eq([Some("area")]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn output_names(&self) -> impl ExactSizeIterator<Item = Option<&str>> {
        (0..self.outputs().len()).map(|at| self.body.rope.notes.result_names.get(at)?.as_deref())
    }

    /// Runs the code on exactly its inputs. Arguments and results read bottom to top.
    ///
    /// # Errors
    /// If the arguments do not fit the signature, a word fails, or the code is past the limits.
    pub fn run(&self, args: &[Value]) -> Result<Vec<Value>, Fault> {
        self.run_with_fuel(args, ENDLESS_FUEL)
    }

    /// Like [`run`](Self::run), and sure to end: each turn of a loop, and each call of a function,
    /// burns one unit of `fuel`.
    ///
    /// ```
    /// let endless: typed_stack::DynCode = "loop { }".parse()?;
    /// assert!(matches!(endless.run_with_fuel(&[], 100), Err(typed_stack::Fault::OutOfFuel { .. })));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `run`, and [`Fault::OutOfFuel`] if the run needs more than that.
    pub fn run_with_fuel(&self, args: &[Value], mut fuel: u64) -> Result<Vec<Value>, Fault> {
        self.run_metered(args, &mut fuel)
    }

    /// Like [`run_with_fuel`](Self::run_with_fuel), and leaves in `fuel` what the run did not burn,
    /// whether it failed or not.
    ///
    /// ```
    /// let mut fuel = 100;
    /// "30 times { }".parse::<typed_stack::DynCode>()?.run_metered(&[], &mut fuel)?;
    /// assert_eq!(fuel, 70);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `run_with_fuel`.
    pub fn run_metered(&self, args: &[Value], fuel: &mut u64) -> Result<Vec<Value>, Fault> {
        self.machine_for(args)?.run(
            |registers| store(args, registers),
            fuel,
            |registers| self.load(registers),
        )
    }

    pub(super) fn machine_for(&self, args: &[Value]) -> Result<&Machine, Fault> {
        self.check_arguments(args)?;
        self.body.machine(|| self.inputs().to_vec(), false)
    }

    pub(super) fn load(&self, registers: &[u64]) -> Vec<Value> {
        self.outputs()
            .iter()
            .zip(registers)
            .map(|(&ty, &bits)| Value::from_bits(ty, bits))
            .collect()
    }

    /// Like [`run`](Self::run), and shows `observer` the stack after every word.
    ///
    /// The steps are those of [`Program::trace`](crate::Program::trace). A call is shown after the
    /// words of its function, which has a stack of its own.
    ///
    /// # Errors
    /// As `run`.
    ///
    /// ```
    /// let mut steps = Vec::new();
    /// "3 dup".parse::<typed_stack::DynCode>().unwrap().trace(&[], |step| steps.push(step.to_string())).unwrap();
    /// assert_eq!(steps, ["3 → [3]", "dup → [3, 3]"]);
    /// ```
    pub fn trace(
        &self,
        args: &[Value],
        observer: impl FnMut(TraceStep<'_>),
    ) -> Result<Vec<Value>, Fault> {
        self.trace_with_fuel(args, ENDLESS_FUEL, observer)
    }

    /// Like [`trace`](Self::trace), and sure to end.
    ///
    /// ```
    /// let (endless, mut ones) = ("loop { 1 drop }".parse::<typed_stack::DynCode>()?, 0);
    /// let result = endless.trace_with_fuel(&[], 3, |step| ones += usize::from(step.to_string() == "1 → [1]"));
    /// assert!(result.is_err() && ones == 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`run_with_fuel`](Self::run_with_fuel).
    pub fn trace_with_fuel(
        &self,
        args: &[Value],
        mut fuel: u64,
        mut observer: impl FnMut(TraceStep<'_>),
    ) -> Result<Vec<Value>, Fault> {
        Surroundings::none(|around| self.trace_in(around, args, &mut fuel, &mut observer))
    }

    pub(super) fn trace_in(
        &self,
        around: &mut Surroundings<'_>,
        args: &[Value],
        fuel: &mut u64,
        observer: &mut dyn FnMut(TraceStep<'_>),
    ) -> Result<Vec<Value>, Fault> {
        let room = self.machine_for(args)?.room();
        let module = link(&self.body.rope, self.inputs(), false)?;
        let printer =
            without_exits(&self.body.rope, self.inputs()).and_then(|rope| Printer::new(&rope));
        Tracer { module: &module, room, printer: &printer.ok_or(Fault::TooLarge)? }
            .run(args, fuel, around, observer)
    }

    pub(super) fn check_arguments(&self, args: &[Value]) -> Result<(), Fault> {
        let actual = args.iter().map(|arg| arg.ty());
        if actual.clone().eq(self.inputs().iter().copied()) {
            return Ok(());
        }
        Err(Fault::WrongArguments { expected: self.inputs().to_vec(), actual: actual.collect() })
    }
}

pub(super) fn store(args: &[Value], registers: &mut [u64]) {
    registers.iter_mut().zip(args).for_each(|(register, arg)| *register = arg.to_bits());
}

impl FromStr for DynCode {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Dictionary::new().parse(text)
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
        code.require(&Self::signature()).map(|()| Self::sharing(code.body))
    }
}

impl fmt::Display for DynCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printer::write_code(&self.signature, &self.body.rope, f)
    }
}

impl fmt::Debug for DynCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DynCode {{ {self} }}")
    }
}

/// A [`DynCode`] has another signature than the [`Code`] that it was cast to, or than the
/// [`Function`](super::Function) that it was to define.
///
/// ```
/// use typed_stack::{Code, DynCode, Stack};
///
/// let error = Code::<Stack![], Stack![bool]>::try_from("1".parse::<DynCode>().unwrap()).unwrap_err();
/// assert_eq!(error.to_string(), "the code has the signature ( -- i64 ), not ( -- bool )");
/// ```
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
