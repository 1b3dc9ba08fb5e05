//! From a `Program` to `Code`, and `Code` as a word of a `Program`.

use super::Code;
use crate::Program;
use crate::code::bytecode::{Rope, Scalars};
use crate::code::front::emit::{Bytecode, emit};
use crate::gate::gate;
use crate::program::checker::{Signed, Unsigned};
use crate::word::engine::walk::{Visit, Walk};
use crate::word::leaf;

impl<In, Out, Body> Program<In, Out, Body> {
    /// The program as bytecode, whose type is its signature alone.
    ///
    /// It takes time for this program's own words, and constant time for each `Code` spliced in.
    ///
    /// The bounds hold if `In` is [`Scalars`] and the words have bytecode: see [`Emit`](crate::Emit).
    ///
    /// ```
    /// let code = typed_stack::program! { ( i64 -- i64 ) dup * }.compile();
    /// assert_eq!(code.call(7), Ok(49));
    /// ```
    pub fn compile(&self) -> Code<In, Out>
    where
        In: ScalarInputs,
        In::Pass<In>: Compiles<Body, Out>,
    {
        Code::vouched_for(<In::Pass<In>>::emit(&self.body))
    }
}

gate! {
    #[diagnostic::on_unimplemented(
        message = "an input of this program has no bytecode: `Code` holds only `i64`, `f64` and `bool`",
        label = "this program cannot be compiled",
        note = "change the signature, or call the program without compiling it"
    )]
    ScalarInputs<> for T: Scalars
}

/// The bound `Body: Emit<Self>`, with the stack as `Self`. Written that way, rustc does not append this
/// crate's impls to each error as advice.
pub trait Compiles<Body, Out> {
    fn emit(body: &Body) -> Rope;
}

impl<In, Body: Walk<Bytecode, In, Out = Out>, Out> Compiles<Body, Out> for In {
    fn emit(body: &Body) -> Rope {
        emit(body)
    }
}

leaf!([In, Out] Code<In, Out>);

impl<S, In, Out> Visit<Code<In, Out>, S> for Bytecode {
    fn visit(code: &Code<In, Out>, rope: &mut Rope) {
        rope.splice(&code.body.rope);
    }
}

impl<In, Out> Signed for Code<In, Out> {
    type In = In;
    type Out = Out;
}

impl Unsigned for super::DynCode {}
