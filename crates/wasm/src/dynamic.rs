//! Code, variables and functions whose types are known only at run time.
//!
//! Each function here that joins two of them compares their types, and that is the only check.

use std::fmt;

use typed_stack::Stack;
use typed_stack::assembly::wasm::{
    Call, Callee, Part, Pieces, Space, Step, of_step, retyped, unique,
};
use typed_stack::assembly::{Assembly, AssemblyError, AssemblyErrorKind};
use typed_stack::shape::{Gone, HNil};

use crate::{Func, Local, Signature, Table, Type, Value, Values, Wasm};

pub(crate) fn expect(what: &str, wanted: &[Type], found: &[Type]) -> Result<(), AssemblyError> {
    if wanted == found {
        return Ok(());
    }
    let list = |types: &[Type]| types.iter().map(Type::to_string).collect::<Vec<_>>().join(", ");
    let reason = format!("{what} expects [{}] but finds [{}]", list(wanted), list(found));
    Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::Mismatch))
}

/// Code that takes nothing, and leaves values whose types are known only at run time.
///
/// It is what a compiler makes of an expression, which mostly leaves one value. Any typed code of no
/// inputs converts to it, and [`cast`](Self::cast) gives that back. Collecting several gives code
/// that runs them in turn and leaves all their values.
#[derive(Clone)]
#[must_use]
pub struct DynAssembly {
    /// Its type says nothing.
    pub(crate) code: Assembly<Wasm>,
    outputs: Vec<Type>,
}

impl<Out: Values> From<Assembly<Wasm, HNil, Out>> for DynAssembly {
    fn from(code: Assembly<Wasm, HNil, Out>) -> Self {
        Self { code: retyped(&code), outputs: Out::types() }
    }
}

impl FromIterator<Self> for DynAssembly {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let (mut code, mut outputs) = (Pieces::default(), Vec::new());
        for part in parts {
            code = code.code(&part.code);
            outputs.extend(part.outputs);
        }
        Self { code: code.finish(), outputs }
    }
}

impl DynAssembly {
    /// Code that traps, and so can be said to leave any values.
    pub fn unreachable(outputs: impl IntoIterator<Item = Type>) -> Self {
        Self { code: of_step(Step::Trap), outputs: outputs.into_iter().collect() }
    }

    /// The types that it leaves, from bottom to top.
    #[must_use]
    pub fn outputs(&self) -> &[Type] {
        &self.outputs
    }

    /// The type that it leaves, if it leaves just one value.
    #[must_use]
    pub fn ty(&self) -> Option<Type> {
        if let [ty] = self.outputs[..] { Some(ty) } else { None }
    }

    /// The code with its type, as in `cast::<Stack![f64]>()`.
    ///
    /// # Errors
    /// If it leaves other types than `Out`.
    pub fn cast<Out: Values>(&self) -> Result<Assembly<Wasm, HNil, Out>, AssemblyError> {
        expect("a cast", &Out::types(), &self.outputs).map(|()| retyped(&self.code))
    }

    fn pieces(&self) -> Pieces {
        Pieces::default().code(&self.code)
    }

    /// Runs the code, and drops whatever it leaves.
    pub fn dropped(&self) -> Assembly<Wasm> {
        self.outputs.iter().fold(self.pieces(), |code, _| code.step(Step::Drop)).finish()
    }

    /// Runs the code, and returns its values from the function that it is in. If that has other
    /// results, the error comes from `to_bytes` or `to_function`.
    pub fn returned(&self) -> Assembly<Wasm, HNil, Gone> {
        self.pieces().step(Step::Return(self.outputs[..].into())).finish()
    }

    /// Runs the condition, and then one of two pieces of code.
    ///
    /// # Errors
    /// If those leave different types.
    pub fn if_else(
        condition: &Assembly<Wasm, HNil, Stack![bool]>,
        yes: &Self,
        no: &Self,
    ) -> Result<Self, AssemblyError> {
        expect("the second branch", &yes.outputs, &no.outputs)?;
        let first = Pieces::default().code(condition).step(Step::If).code(&yes.code);
        let code = first.step(Step::NextArm).code(&no.code).step(Step::End).finish();
        Ok(Self { code, outputs: yes.outputs.clone() })
    }

    /// Calls the entry of a table. This code leaves the arguments, and then its index as a `u32`.
    ///
    /// # Errors
    /// If it leaves anything else.
    pub fn call_indirect(
        &self,
        table: &Table,
        signature: &Signature,
    ) -> Result<Self, AssemblyError> {
        let wanted = [signature.inputs(), &[Type::U32]].concat();
        expect("a call through a table", &wanted, &self.outputs)?;
        let code = self.pieces().step(table.calling(signature.clone(), false)).finish();
        Ok(Self { code, outputs: signature.outputs().to_vec() })
    }
}

impl fmt::Debug for DynAssembly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynAssembly").field("outputs", &self.outputs).finish_non_exhaustive()
    }
}

/// A [`Local`] whose type is known only at run time.
#[derive(Clone, Copy, Debug)]
pub struct DynLocal {
    pub(crate) number: u64,
    ty: Type,
}

impl<T: Value> From<Local<T>> for DynLocal {
    fn from(local: Local<T>) -> Self {
        Self { number: local.number, ty: T::TYPE }
    }
}

impl DynLocal {
    /// A variable that is not any other.
    #[must_use]
    pub fn new(ty: Type) -> Self {
        Self { number: unique(), ty }
    }

    /// Its type.
    #[must_use]
    pub fn ty(&self) -> Type {
        self.ty
    }

    /// The same variable, with its type.
    ///
    /// # Errors
    /// If that is not `T`.
    pub fn cast<T: Value>(&self) -> Result<Local<T>, AssemblyError> {
        expect("a cast", &[T::TYPE], &[self.ty]).map(|()| Local::of(self.number))
    }

    /// `local.get`
    pub fn get(&self) -> DynAssembly {
        DynAssembly { code: of_step(Step::Get(self.number, self.ty)), outputs: vec![self.ty] }
    }

    /// Runs the code, and sets the variable to its value.
    ///
    /// # Errors
    /// If it leaves anything but one value of the variable's type.
    pub fn set(&self, value: &DynAssembly) -> Result<Assembly<Wasm>, AssemblyError> {
        expect("a local", &[self.ty], &value.outputs)?;
        Ok(value.pieces().step(Step::Set(self.number)).finish())
    }
}

/// A [`Func`] whose signature is known only at run time.
#[derive(Clone, Debug)]
pub struct DynFunc {
    pub(crate) part: Part,
    pub(crate) signature: Signature,
}

impl<In: Values, Out: Values> From<&Func<In, Out>> for DynFunc {
    fn from(function: &Func<In, Out>) -> Self {
        Self { part: function.part(), signature: Signature::of::<In, Out>() }
    }
}

impl From<&Self> for DynFunc {
    fn from(function: &Self) -> Self {
        function.clone()
    }
}

impl DynFunc {
    /// The function with this index in a module that you encode. Its signature is taken on trust.
    #[must_use]
    pub fn at(index: u32, signature: Signature) -> Self {
        Self { part: Part::at(Space::Function, index), signature }
    }

    /// What it takes and leaves.
    #[must_use]
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The same function, with its type.
    ///
    /// # Errors
    /// If it has another signature.
    pub fn cast<In: Values, Out: Values>(&self) -> Result<Func<In, Out>, AssemblyError> {
        expect("a cast of parameters", &In::types(), self.signature.inputs())?;
        expect("a cast of results", &Out::types(), self.signature.outputs())?;
        Ok(Func::of(self.part))
    }

    fn calling(&self, arguments: &DynAssembly, is_tail: bool) -> Result<Pieces, AssemblyError> {
        expect("a call", self.signature.inputs(), &arguments.outputs)?;
        let (callee, signature) = (Callee::Function(self.part), self.signature.clone());
        Ok(arguments.pieces().step(Step::Call(Call { callee, signature, is_tail }.into())))
    }

    /// Runs the code for the arguments, and calls the function.
    ///
    /// # Errors
    /// If the arguments are not just its parameters.
    pub fn call(&self, arguments: &DynAssembly) -> Result<DynAssembly, AssemblyError> {
        let code = self.calling(arguments, false)?.finish();
        Ok(DynAssembly { code, outputs: self.signature.outputs().to_vec() })
    }

    /// A call in the place of the current function, as [`Func::tail_call`] is.
    ///
    /// # Errors
    /// If the arguments are not just its parameters.
    pub fn tail_call(
        &self,
        arguments: &DynAssembly,
    ) -> Result<Assembly<Wasm, HNil, Gone>, AssemblyError> {
        Ok(self.calling(arguments, true)?.finish())
    }
}

/// A body that sets these variables to its parameters, and then runs the code.
pub(crate) fn function_body(parameters: &[DynLocal], body: &DynAssembly) -> Assembly<Wasm> {
    let sets = parameters.iter().rev().map(|parameter| Step::Set(parameter.number));
    sets.fold(Pieces::default(), Pieces::step).code(&body.code).finish()
}
