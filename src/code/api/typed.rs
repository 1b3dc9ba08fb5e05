//! Bytecode whose signature is in its type.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Add;
use std::str::FromStr;
use std::sync::Arc;

use super::Dictionary;
use super::body::Body;
use crate::Word;
use crate::code::back::machine::ENDLESS_FUEL;
use crate::code::back::printer::Printer;
use crate::code::bytecode::{Fault, Rope, Scalars, Signature, without_exits};
use crate::code::front::text::ParseError;
use crate::shape::{Append, HNil, Takes, Values};

/// Bytecode that takes the values `In` and leaves the values `Out`.
///
/// It comes from [`Program::compile`](crate::Program::compile), from [`str::parse`], or from a
/// [`DynCode`](super::DynCode) by [`TryFrom`]; each of them checks the shape. Cloning and splicing
/// take constant time, and printing gives text that parses back to the same code.
///
#[cfg_attr(
    feature = "std",
    doc = "[This table](crate::guide::compilers#which-method-runs-code) says which method to run code with."
)]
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
/// Parsing translates the code for the machine. Compiled code is translated by its first call. From then
/// on, a call allocates nothing if the code fits in 256 registers, has no array, and calls no function of
/// its own or of the host. Each value on the stack takes a register, as does each name, constant and
/// intermediate result. So 50 values can be enough to need more. Larger code, and code that calls, borrows
/// up to 65,536 registers that its thread allocates once. Beyond that, each call allocates.
#[must_use = "code does nothing until it is called"]
pub struct Code<In = HNil, Out = In> {
    pub(super) body: Arc<Body>,
    effect: PhantomData<fn(In) -> Out>,
}

impl<In, Out> Code<In, Out> {
    /// Makes code of a rope whose shape the caller has had checked, by rustc or by the verifier.
    pub(crate) fn vouched_for(rope: Rope) -> Self {
        Self::sharing(Body::new(rope))
    }

    pub(super) fn sharing(body: Arc<Body>) -> Self {
        Self { body, effect: PhantomData }
    }
}

impl<In: Scalars, Out: Scalars> Code<In, Out> {
    /// Runs the code on exactly its inputs: `()` for none, a bare value for one, else a tuple.
    ///
    /// # Errors
    /// If a word fails, as a division by zero does, or the code is past the limits.
    #[inline(always)]
    pub fn call(&self, args: In::Plain) -> Result<Out::Plain, Fault>
    where
        In: Values,
        Out: Values,
    {
        self.call_with_fuel(args, ENDLESS_FUEL)
    }

    /// Like [`call`](Self::call), and sure to end: each turn of a loop, and each call of a function,
    /// burns one unit of `fuel`.
    ///
    /// ```
    /// let wait = typed_stack::program! { ( i64 -- ) times { } }.compile();
    /// assert!(wait.call_with_fuel(5, 5).is_ok() && wait.call_with_fuel(6, 5).is_err());
    /// ```
    ///
    /// # Errors
    /// As `call`, and [`Fault::OutOfFuel`] if the run needs more than that.
    #[inline(always)]
    pub fn call_with_fuel(&self, args: In::Plain, mut fuel: u64) -> Result<Out::Plain, Fault>
    where
        In: Values,
        Out: Values,
    {
        self.call_metered(args, &mut fuel)
    }

    /// Like [`call_with_fuel`](Self::call_with_fuel), and leaves in `fuel` what the run did not burn,
    /// whether it failed or not.
    ///
    /// ```
    /// let mut fuel = 100;
    /// typed_stack::program! { 30 times { } }.compile().call_metered((), &mut fuel)?;
    /// assert_eq!(fuel, 70);
    /// # Ok::<(), typed_stack::Fault>(())
    /// ```
    ///
    /// # Errors
    /// As `call_with_fuel`.
    #[inline(always)]
    pub fn call_metered(&self, args: In::Plain, fuel: &mut u64) -> Result<Out::Plain, Fault>
    where
        In: Values,
        Out: Values,
    {
        self.execute(In::from_plain(args), fuel).map(Out::into_plain)
    }

    /// Runs the code on any stack that has its inputs on top, and leaves the rest alone.
    ///
    /// ```
    /// use typed_stack::{program, stack};
    ///
    /// let square = program! { ( i64 -- i64 ) dup * }.compile();
    /// assert_eq!(square.run(stack!["kept", 7]), Ok(stack!["kept", 49]));
    /// ```
    ///
    /// # Errors
    /// As [`call`](Self::call).
    pub fn run<S>(&self, stack: S) -> Result<Append<Out, S::Rest>, Fault>
    where
        S: Takes<In, Code>,
        Out: Add<S::Rest>,
    {
        let (inputs, rest) = stack.take();
        Ok(self.execute(inputs, &mut { ENDLESS_FUEL })? + rest)
    }

    #[inline(always)]
    fn execute(&self, inputs: In, fuel: &mut u64) -> Result<Out, Fault> {
        self.body.machine(In::types, false)?.run(
            |registers| inputs.store(registers),
            fuel,
            Out::load,
        )
    }

    #[track_caller]
    fn execute_as_word(&self, inputs: In, is_checked: bool) -> Out {
        let store = |registers: &mut [u64]| inputs.store(registers);
        let machine = self.body.machine_as_word(In::types, is_checked);
        match machine.and_then(|machine| machine.run(store, &mut { ENDLESS_FUEL }, Out::load)) {
            Ok(results) => results,
            Err(fault) => panic!("{fault}"),
        }
    }

    pub(super) fn signature() -> Signature {
        Signature { inputs: In::types(), outputs: Out::types() }
    }
}

/// In a [`Program`](struct@crate::Program) that is called without being compiled, a [`Fault`]
/// becomes a panic, as a zero divisor does there.
///
/// In such a program each splice has fresh arrays, whereas a compiled program keeps them from one splice to
/// the next. The code panics wherever that could change a result. It does so if it writes to an array for
/// which Rust has an [`Array`](super::Array). It also does if it writes to an array, and reads an element
/// of it that the same run has not written.
impl<S, In: Scalars, Out: Scalars> Word<S> for Code<In, Out>
where
    S: Takes<In, Code>,
    Out: Add<S::Rest>,
{
    type Out = Append<Out, S::Rest>;

    #[track_caller]
    fn run(&self, stack: S) -> Self::Out {
        let (inputs, rest) = stack.take();
        self.execute_as_word(inputs, false) + rest
    }

    #[track_caller]
    fn run_checked(&self, stack: S) -> Self::Out {
        let (inputs, rest) = stack.take();
        self.execute_as_word(inputs, true) + rest
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printer::write_spliced(&self.body.rope, &In::types(), f)
    }

    fn is_blank(&self) -> bool {
        self.body.rope.words == 0
    }

    fn returns(&self) -> bool {
        without_exits(&self.body.rope, &In::types()).is_none_or(|rope| rope.returns())
    }
}

/// Verifies the text against `In` and `Out`. A signature in the text must say the same.
impl<In: Scalars, Out: Scalars> FromStr for Code<In, Out> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Dictionary::new().parse_as(text)
    }
}

impl<In, Out> Clone for Code<In, Out> {
    fn clone(&self) -> Self {
        Self::sharing(self.body.clone())
    }
}

impl<In: Scalars, Out: Scalars> fmt::Display for Code<In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printer::write_code(&Self::signature(), &self.body.rope, f)
    }
}

impl<In: Scalars, Out: Scalars> fmt::Debug for Code<In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Code {{ {self} }}")
    }
}
