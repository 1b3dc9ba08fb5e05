//! Bytecode whose signature is in its type.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Add;
use std::str::FromStr;
use std::sync::Arc;

use super::body::Body;
use super::machine::ENDLESS_FUEL;
use super::value::Signature;
use super::{Builder, Fault, ParseError, Scalars, text};
use crate::Word;
use crate::shape::{Append, HNil, Takes, Values};

/// Bytecode that takes the values `In` and leaves the values `Out`.
///
/// It comes from [`Program::compile`](crate::Program::compile), from [`str::parse`], or from a
/// [`DynCode`](super::DynCode) by [`TryFrom`]; each of them checks the shape. Cloning and splicing
/// take constant time, and printing gives text that parses back to the same code.
///
/// ```
/// use typed_stack::{Code, Fault, Stack, program};
///
/// let divide: Code<Stack![i64, i64], Stack![i64]> = "/".parse()?;
/// let mean = program! { ( i64, i64 -- i64 ) + 2 #divide }.compile();
/// assert_eq!(mean.call((4, 10)), Ok(7));
/// assert!(matches!(divide.call((1, 0)), Err(Fault::DivisionByZero { .. })));
/// # Ok::<(), typed_stack::code::ParseError>(())
/// ```
///
/// Parsing translates the code for the machine; compiled code is translated by its first call.
/// From then on a call allocates nothing, unless the code needs more than 256 registers, which
/// takes a stack that is over a hundred deep.
#[must_use = "code does nothing until it is called"]
pub struct Code<In = HNil, Out = In> {
    pub(super) body: Arc<Body>,
    effect: PhantomData<fn(In) -> Out>,
}

impl<In, Out> Code<In, Out> {
    /// The caller has had the shape checked, by rustc or by the verifier.
    pub(crate) fn vouched_for(code: Builder) -> Self {
        Self::sharing(code.finish())
    }

    pub(super) fn sharing(body: Arc<Body>) -> Self {
        Self { body, effect: PhantomData }
    }
}

impl<In: Scalars, Out: Scalars> Code<In, Out> {
    /// Runs the code on exactly its inputs: `()` for none, a bare value for one, else a tuple.
    ///
    /// # Errors
    /// If a division fails, or the code is past the limits.
    #[inline]
    pub fn call(&self, args: In::Plain) -> Result<Out::Plain, Fault>
    where
        In: Values,
        Out: Values,
    {
        self.call_with_fuel(args, ENDLESS_FUEL)
    }

    /// Like [`call`](Self::call), and sure to end: each turn of a loop burns one unit of `fuel`.
    ///
    /// # Errors
    /// As `call`, and [`Fault::OutOfFuel`] if the loops need more turns than that.
    #[inline]
    pub fn call_with_fuel(&self, args: In::Plain, fuel: u64) -> Result<Out::Plain, Fault>
    where
        In: Values,
        Out: Values,
    {
        self.execute(In::from_plain(args), fuel).map(Out::into_plain)
    }

    /// Runs the code on any stack that has its inputs on top, and leaves the rest alone.
    ///
    /// # Errors
    /// As [`call`](Self::call).
    pub fn run<S>(&self, stack: S) -> Result<Append<Out, S::Rest>, Fault>
    where
        S: Takes<In, Code>,
        Out: Add<S::Rest>,
    {
        let (inputs, rest) = stack.take();
        Ok(self.execute(inputs, ENDLESS_FUEL)? + rest)
    }

    #[inline]
    fn execute(&self, inputs: In, fuel: u64) -> Result<Out, Fault> {
        self.body.machine(In::types)?.run(|registers| inputs.store(registers), fuel, Out::load)
    }

    pub(super) fn signature() -> Signature {
        Signature { inputs: In::types(), outputs: Out::types() }
    }
}

/// In a [`Program`](struct@crate::Program) that is called without being compiled, a [`Fault`]
/// becomes a panic, as a zero divisor does there.
impl<S, In: Scalars, Out: Scalars> Word<S> for Code<In, Out>
where
    S: Takes<In, Code>,
    Out: Add<S::Rest>,
{
    type Out = Append<Out, S::Rest>;

    fn run(&self, stack: S) -> Self::Out {
        Code::run(self, stack).unwrap_or_else(|fault| panic!("{fault}"))
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write_body("", &self.body, f)
    }

    fn is_blank(&self) -> bool {
        self.body.ops().is_some_and(|mut ops| ops.next().is_none())
    }
}

/// Verifies the text against `In` and `Out`. A signature in the text must say the same.
impl<In: Scalars, Out: Scalars> FromStr for Code<In, Out> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        text::parse(text, Some(Self::signature())).map(|(_, body)| Self::sharing(body))
    }
}

impl<In, Out> Clone for Code<In, Out> {
    fn clone(&self) -> Self {
        Self::sharing(self.body.clone())
    }
}

impl<In: Scalars, Out: Scalars> fmt::Display for Code<In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::signature().fmt(f)?;
        text::write_body(" ", &self.body, f)
    }
}

impl<In: Scalars, Out: Scalars> fmt::Debug for Code<In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Code {{ {self} }}")
    }
}
