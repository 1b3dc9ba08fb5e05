//! The second meaning of a word: the bytecode that it stands for.

mod refusal;
mod words;

use super::{Builder, Code, Scalars};
use crate::gate::gate;
use crate::{Program, Word};

/// A word that has bytecode when it runs on a stack of shape `S`. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no bytecode, so this program cannot be compiled to `Code`",
    label = "has a word that runs only in a `Program`",
    note = "a word of your own never has bytecode; a `Program!(…)` type has if it ends with `; Emit`"
)]
pub trait Emit<S>: Word<S> {
    /// Nobody outside can name a `Builder`, which is what seals the trait.
    #[doc(hidden)]
    fn emit(&self, code: &mut Builder);
}

impl<In, Out, Body> Program<In, Out, Body> {
    /// The program as bytecode, whose type is its signature alone.
    ///
    /// It takes time for this program's own words, and constant time for each `Code` spliced in.
    ///
    /// The bounds hold if `In` is [`Scalars`] and the words have bytecode: see [`Emit`].
    pub fn compile(&self) -> Code<In, Out>
    where
        In: ScalarInputs,
        In::Pass<In>: Compiles<Body, Out>,
    {
        let mut code = Builder::new();
        <In::Pass<In>>::emit(&self.body, &mut code);
        Code::vouched_for(code)
    }
}

gate! {
    #[diagnostic::on_unimplemented(
        message = "an input of this program has no bytecode: `Code` holds only `i64`, `f64` and `bool`",
        label = "its inputs are `{Self}`, top first",
        note = "change the signature, or call the program without compiling it"
    )]
    ScalarInputs<> for T: Scalars
}

/// `Body: Emit<Self>`, turned round so that rustc does not append our impls to each error as advice.
pub trait Compiles<Body, Out> {
    fn emit(body: &Body, code: &mut Builder);
}

impl<In, Body: Emit<In, Out = Out>, Out> Compiles<Body, Out> for In {
    fn emit(body: &Body, code: &mut Builder) {
        body.emit(code);
    }
}
