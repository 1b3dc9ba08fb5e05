//! Functions: code that is called, and so may call itself.

use std::fmt;
use std::sync::Arc;

use super::{CastError, Code, DynCode};
use crate::code::bytecode::{self, Op, Rope, Scalars, Signature, Type};

/// Gives a function its body. The result calls the function, and keeps the body alive.
pub(super) fn define(function: Arc<bytecode::Function>, body: &Arc<Rope>) -> Rope {
    function.body.get_or_init(|| Arc::downgrade(body));
    let mut rope = Rope::of(Op::Call(function));
    rope.keep(vec![body.clone()]);
    rope
}

impl<In: Scalars, Out: Scalars> Code<In, Out> {
    /// Makes a function. `body` is given code that calls the function, and returns what the function does.
    ///
    /// Calls never use the native stack, and each burns one unit of fuel. For functions that call
    /// each other, define one inside the other:
    ///
    /// ```
    /// use typed_stack::{Code, Stack, program};
    ///
    /// type Test = Code<Stack![i64], Stack![bool]>;
    /// let even = Test::recursive("even", |even| {
    ///     let odd = program! { ( i64 -- bool ) dup 0 == if { drop false } else { 1 - #even } };
    ///     let odd = Test::recursive("odd", |_| odd.compile());
    ///     program! { ( i64 -- bool ) dup 0 == if { drop true } else { 1 - #odd } }.compile()
    /// });
    /// assert_eq!(even.call(100_001), Ok(false));
    /// ```
    ///
    /// The result owns the definition. The code given to `body` does not, so that nothing leaks: if
    /// it outlives the result, calling it is [`Fault::Undefined`](crate::Fault::Undefined).
    pub fn recursive(name: &str, body: impl FnOnce(Self) -> Self) -> Self {
        let function = Arc::new(bytecode::Function::declare(name, Self::signature()));
        let body = body(Self::vouched_for(Rope::of(Op::Call(function.clone()))));
        Self::vouched_for(define(function, &body.body.rope))
    }
}

/// A function that is declared first and defined later, with a signature chosen at run time.
///
/// It is [`Code::recursive`] for a compiler, whose functions may call each other in any order.
///
/// ```
/// use typed_stack::code::{Function, Type};
/// use typed_stack::{DynCode, Value, word};
///
/// let twice = Function::declare("twice", &[Type::I64], &[Type::I64]);
/// let main = DynCode::builder(&[]).then(21)?.then(twice.call())?.finish();
/// let twice = twice.define(DynCode::builder(&[Type::I64]).then(2)?.then(word::Mul)?.finish())?;
/// assert_eq!(main.with_definitions([twice]).run(&[])?, [Value::I64(42)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Function(Arc<bytecode::Function>);

impl Function {
    /// Declares a function. Its inputs and outputs read bottom to top.
    #[must_use]
    pub fn declare(name: &str, inputs: &[Type], outputs: &[Type]) -> Self {
        let signature = Signature { inputs: inputs.into(), outputs: outputs.into() };
        Self(bytecode::Function::declare(name, signature).into())
    }

    /// Code that calls the function. It does not own the definition.
    pub fn call(&self) -> DynCode {
        DynCode::vouched_for(
            Signature::clone(&self.0.signature),
            Rope::of(Op::Call(self.0.clone())),
        )
    }

    /// Gives the function its body, and returns code that calls it and owns the definition.
    ///
    /// # Errors
    /// If the body has another signature than was declared.
    pub fn define(self, body: impl Into<DynCode>) -> Result<DynCode, CastError> {
        let (body, signature) = (body.into(), Signature::clone(&self.0.signature));
        body.require(&signature)?;
        Ok(DynCode::vouched_for(signature, define(self.0, &body.body.rope)))
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Function({:?} {})", self.0.name, self.0.signature)
    }
}

impl DynCode {
    /// Makes the code own these results of [`Function::define`], so that their functions live as long as it
    /// does.
    pub fn with_definitions(&self, definitions: impl IntoIterator<Item = Self>) -> Self {
        let mut rope = Rope::clone(&self.body.rope);
        rope.keep(definitions.into_iter().map(|code| code.body.rope.clone()).collect());
        Self::vouched_for(Signature::clone(&self.signature), rope)
    }
}
