//! The handle of a function, which a program splices to call it.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Add;
use std::sync::Arc;

use super::{
    Call, Callee, FuncRef, Part, Signature, Simple, Space, Step, Type, Values, Wasm, of_step,
};
use crate::assembly::Assembly;
use crate::assembly::engine::{Assembler, SameMachine};
use crate::assembly::item::{Item, Rope};
use crate::assembly::uncallable::uncallable;
use crate::program::checker::Signed;
use crate::shape::{Append, Gone, HNil, Takes};
use crate::word::engine::walk::Visit;
use crate::word::leaf;
use crate::{Program, Stack, Word};

/// A function that takes the values `In` and leaves the values `Out`. Splicing it calls it.
///
/// It comes from `Module::declare` or `Module::import`, or from [`at`](Self::at).
pub struct Func<In, Out> {
    part: Part,
    call: Arc<Call>,
    effect: PhantomData<fn(In) -> Out>,
}

impl<In: Values, Out: Values> Func<In, Out> {
    /// The function with this index in a module that you encode. Its signature is taken on trust.
    #[must_use]
    pub fn at(index: u32) -> Self {
        Self::of(Part::at(Space::Function, index))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn of(part: Part) -> Self {
        Self { part, call: Self::calling(part, false), effect: PhantomData }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn part(&self) -> Part {
        self.part
    }

    fn calling(part: Part, is_tail: bool) -> Arc<Call> {
        let signature = Signature::of::<In, Out>();
        Call { callee: Callee::Function(part), signature, is_tail }.into()
    }

    /// `call`, as code. A program can also splice the function itself.
    pub fn call(&self) -> Assembly<Wasm, In, Out> {
        of_step(Step::Call(self.call.clone()))
    }

    /// `return_call`: leaves the current function, and calls this one in its place.
    ///
    /// A piece of code does not know which function it will be in. So if that has other results
    /// than `Out`, the error comes from `to_bytes` or `to_function`.
    pub fn tail_call(&self) -> Assembly<Wasm, In, Gone> {
        of_step(Step::Call(Self::calling(self.part, true)))
    }

    /// `ref.func`: pushes a reference to the function.
    pub fn reference(&self) -> Assembly<Wasm, HNil, Stack![FuncRef]> {
        of_step(Step::Simple(Simple {
            write: |sink, given| _ = sink.ref_func(given.indices[0]),
            parts: [Some(self.part), None],
            offset: 0,
            lane: 0,
            takes: 0,
            leaves: Some(Type::FuncRef),
        }))
    }
}

impl<S, In, Out> Word<S> for Func<In, Out>
where
    S: Takes<In, Program>,
    Out: Add<S::Rest>,
{
    type Out = Append<Out, S::Rest>;

    uncallable!("a `Func`", S);

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#(…)")
    }
}

leaf!([In, Out] Func<In, Out>);

impl<M, S, In, Out> Visit<Func<In, Out>, S> for Assembler<M>
where
    Wasm: SameMachine<M>,
{
    fn visit(function: &Func<In, Out>, rope: &mut Rope) {
        rope.push(Item::Step(Step::Call(function.call.clone())));
    }
}

impl<In, Out> Signed for Func<In, Out> {
    type In = In;
    type Out = Out;
}

impl<In, Out> Clone for Func<In, Out> {
    fn clone(&self) -> Self {
        Self { call: self.call.clone(), ..*self }
    }
}

impl<In, Out> fmt::Debug for Func<In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Func").field(&self.part.number).field(&self.call.signature).finish()
    }
}
