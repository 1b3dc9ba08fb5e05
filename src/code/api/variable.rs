//! Variables for compilers.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use super::Code;
use crate::Stack;
use crate::code::bytecode::{Op, Rope, Scalar, Variable};

/// A variable of the code that you generate. Make as many as you like, at run time.
///
/// Its words do not depend on what else is on the stack, so every arm of a compiler can keep one
/// type. Each call of a function has its own copy of every variable that it uses, and so has the
/// main code. A clone is the same variable.
///
/// Code that may read a variable before it sets it, on any path, never starts:
///
/// ```
/// use typed_stack::{Fault, code::Var, program};
///
/// let x = Var::<i64>::named("x");
/// let square = program! { 7 #(x.set()) #(x.get()) #(x.get()) * }.compile();
/// assert_eq!(square.call(()), Ok(49));
/// assert_eq!(square.to_string(), "( -- i64 ) 7 set($x) $x $x *");
///
/// let careless = program! { ( bool -- i64 ) if { 7 #(x.set()) } #(x.get()) }.compile();
/// assert!(matches!(careless.call(true), Err(Fault::Unset { .. })));
/// ```
#[derive(Clone)]
pub struct Var<T>(Arc<Variable>, PhantomData<T>);

impl<T: Scalar> Var<T> {
    /// A variable that differs from every other.
    ///
    /// ```
    /// let x = typed_stack::code::Var::<f64>::new();
    /// assert_eq!(typed_stack::program! { 0.5 #(x.set()) #(x.get()) }.compile().call(()), Ok(0.5));
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::named("v")
    }

    /// A new variable with a name, which text and errors show. Two variables may have one name.
    #[must_use]
    pub fn named(name: &str) -> Self {
        Self(Variable { name: name.into(), ty: T::TYPE }.into(), PhantomData)
    }

    /// Code that pushes its value.
    pub fn get(&self) -> Code<Stack![], Stack![T]> {
        Code::vouched_for(Rope::of(Op::Load(self.0.clone())))
    }

    /// Code that pops a value into it.
    pub fn set(&self) -> Code<Stack![T], Stack![]> {
        Code::vouched_for(Rope::of(Op::Store(self.0.clone())))
    }
}

impl<T: Scalar> Default for Var<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> fmt::Debug for Var<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Var({:?}: {})", self.0.name, self.0.ty)
    }
}
