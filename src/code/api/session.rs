//! What outlives a call, and what a call is lent.

use std::fmt;
use std::sync::Arc;

use super::dynamic::store;
use super::{Array, ArraysMut, Code, DynCode, HostResult};
use crate::TraceStep;
use crate::code::back::machine::ENDLESS_FUEL;
use crate::code::bytecode::{Arrays, Fault, Host, Scalar, Scalars, Surroundings, Value};
use crate::seal::Seal;
use crate::shape::Values;

type Definition<'f, State> =
    dyn FnMut(&mut State, &mut Arrays, &mut [u64]) -> Result<(), String> + Send + 'f;

/// Arrays that last from one call to the next, and the functions behind [imports](Code::import).
///
/// Each call lends those functions a `&mut State`, which may be any type of yours. Code itself holds
/// no state, so threads that run one `Code` in sessions of their own share nothing.
///
#[cfg_attr(
    feature = "std",
    doc = "[This table](crate::guide::compilers#which-method-runs-code) says which method to run code with."
)]
///
/// ```
/// use typed_stack::code::{Array, Session};
/// use typed_stack::{Code, Stack, program};
///
/// let counts = Array::<i64>::new("counts", 3);
/// let report = Code::<Stack![i64], Stack![]>::import("report");
/// let count = program! { ( i: i64 -- ) i #(counts.at()) 1 + i #(counts.put()) i #report }.compile();
///
/// let mut session = Session::new().with(&report, |log: &mut Vec<i64>, arrays, i| {
///     log.push(arrays.get(&counts)[i as usize]);
/// });
/// session.array(&counts)[2] = 40;
///
/// let mut log = Vec::new();
/// session.call(&count, &mut log, 2)?;
/// session.call(&count, &mut log, 2)?;
/// assert_eq!(log, [41, 42]);
/// assert_eq!(session.array(&counts), [0, 0, 42]);
/// # Ok::<(), typed_stack::Fault>(())
/// ```
#[must_use]
pub struct Session<'f, State: ?Sized = ()> {
    arrays: Arrays,
    definitions: Vec<(Arc<Host>, Box<Definition<'f, State>>)>,
    fuel: u64,
}

impl<'f, State: ?Sized> Session<'f, State> {
    /// A session whose arrays are all fresh, and which has no end of fuel.
    pub fn new() -> Self {
        Self { arrays: Arrays::default(), definitions: Vec::new(), fuel: ENDLESS_FUEL }
    }

    /// Defines an import. The function is given the state, the arrays and the import's inputs: `()`
    /// for none, a bare value for one, else a tuple.
    ///
    /// # Panics
    /// If `import` is not what [`Code::import`] has returned, or a clone of that.
    pub fn with<In: Scalars + Values, Out, Results: HostResult<Out = Out>>(
        self,
        import: &Code<In, Out>,
        mut function: impl FnMut(&mut State, &Arrays, In::Plain) -> Results + Send + 'f,
    ) -> Self
    where
        Out: Scalars,
    {
        self.with_mut(import, move |state, arrays, inputs| function(state, arrays, inputs))
    }

    /// Defines an import as [`with`](Self::with) does, by a function that can also write to the arrays.
    ///
    /// ```
    /// use typed_stack::code::{Array, Session};
    /// use typed_stack::{Code, Stack, program};
    ///
    /// let (line, read) = (Array::<i64>::new("line", 80), Code::<Stack![], Stack![]>::import("read"));
    /// let mut session = Session::new().with_mut(&read, |key: &mut i64, arrays, ()| {
    ///     arrays.get_mut(&line)[0] = *key;
    /// });
    /// assert_eq!(session.call(&program! { #read 0 #(line.at()) }.compile(), &mut 65, ()), Ok(65));
    /// ```
    ///
    /// # Panics
    /// As `with`.
    pub fn with_mut<In: Scalars + Values, Out: Scalars, Results: HostResult<Out = Out>>(
        mut self,
        import: &Code<In, Out>,
        mut function: impl FnMut(&mut State, &mut ArraysMut<'_>, In::Plain) -> Results + Send + 'f,
    ) -> Self {
        let host = import.body.rope.only_host().filter(|host| host.call.is_none());
        let host = host.expect("a session defines only what `Code::import` has returned");
        let definition = move |state: &mut State, arrays: &mut Arrays, registers: &mut [u64]| {
            let results = function(state, &mut ArraysMut(arrays), In::load(registers).into_plain());
            results.into_stack(Seal).map(|results| results.store(registers))
        };
        self.definitions.retain(|earlier| !Arc::ptr_eq(&earlier.0, host));
        self.definitions.push((host.clone(), Box::new(definition)));
        self
    }

    /// Gives the session this much fuel, which all its calls share: see [`Code::call_with_fuel`].
    ///
    /// ```
    /// let mut session = typed_stack::code::Session::new();
    /// session.set_fuel(100);
    /// session.call(&typed_stack::program! { 30 times { } }.compile(), &mut (), ())?;
    /// assert_eq!(session.fuel(), 70);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_fuel(&mut self, fuel: u64) {
        self.fuel = fuel;
    }

    /// The fuel that is left.
    #[must_use]
    pub fn fuel(&self) -> u64 {
        self.fuel
    }

    /// The elements of an array, to fill before a call or to read after one, even one that failed.
    ///
    /// # Panics
    /// As [`Arrays::get`].
    pub fn array<T: Scalar>(&mut self, array: &Array<T>) -> &mut [T] {
        T::among_mut(self.arrays.write(&array.0))
    }

    /// Makes all arrays fresh again.
    ///
    /// ```
    /// use typed_stack::code::{Array, Session};
    ///
    /// let (mut session, primes) = (Session::<()>::new(), Array::of("primes", &[2, 3]));
    /// session.array(&primes).fill(0);
    /// session.reset();
    /// assert_eq!(session.array(&primes), [2, 3]);
    /// ```
    pub fn reset(&mut self) {
        self.arrays = Arrays::default();
    }

    /// Runs code as [`Code::call`] does, with this session's arrays, imports and fuel.
    ///
    /// # Errors
    /// Where [`Code::call`] has one.
    pub fn call<In: Scalars + Values, Out: Scalars + Values>(
        &mut self,
        code: &Code<In, Out>,
        state: &mut State,
        args: In::Plain,
    ) -> Result<Out::Plain, Fault> {
        let machine = code.body.machine(In::types, false)?;
        let store = |registers: &mut [u64]| In::from_plain(args).store(registers);
        self.lend(state, |around, fuel| machine.run_in(around, store, fuel, Out::load))
            .map(Out::into_plain)
    }

    /// Runs code as [`DynCode::run`] does, with this session's arrays, imports and fuel.
    ///
    /// ```
    /// use typed_stack::{DynCode, Value, code::Session};
    ///
    /// let count: DynCode = "array n: [i64; 1] 0 at(n) 1 + dup 0 put(n)".parse()?;
    /// let mut session = Session::new();
    /// session.run(&count, &mut (), &[])?;
    /// assert_eq!(session.run(&count, &mut (), &[])?, [Value::I64(2)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Where [`DynCode::run`] has one.
    pub fn run(
        &mut self,
        code: &DynCode,
        state: &mut State,
        args: &[Value],
    ) -> Result<Vec<Value>, Fault> {
        let machine = code.machine_for(args)?;
        self.lend(state, |around, fuel| {
            machine.run_in(around, |it| store(args, it), fuel, |it| code.load(it))
        })
    }

    /// Traces code as [`DynCode::trace`] does, with this session's arrays, imports and fuel.
    ///
    /// ```
    /// let mut steps = Vec::new();
    /// typed_stack::code::Session::new().trace(&"3 dup".parse()?, &mut (), &[], |step| steps.push(step.to_string()))?;
    /// assert_eq!(steps, ["3 → [3]", "dup → [3, 3]"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Where [`DynCode::trace`] has one.
    pub fn trace(
        &mut self,
        code: &DynCode,
        state: &mut State,
        args: &[Value],
        mut observer: impl FnMut(TraceStep<'_>),
    ) -> Result<Vec<Value>, Fault> {
        self.lend(state, |around, fuel| code.trace_in(around, args, fuel, &mut observer))
    }

    fn lend<T>(
        &mut self,
        state: &mut State,
        run: impl FnOnce(&mut Surroundings<'_>, &mut u64) -> T,
    ) -> T {
        let mut imports = |host: &Arc<Host>, arrays: &mut Arrays, registers: &mut [u64]| {
            let (_, definition) =
                self.definitions.iter_mut().find(|it| Arc::ptr_eq(&it.0, host))?;
            Some(definition(state, arrays, registers))
        };
        run(&mut Surroundings { arrays: &mut self.arrays, imports: &mut imports }, &mut self.fuel)
    }
}

impl<State: ?Sized> Default for Session<'_, State> {
    fn default() -> Self {
        Self::new()
    }
}

impl<State: ?Sized> fmt::Debug for Session<'_, State> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session").field("fuel", &self.fuel).finish_non_exhaustive()
    }
}
