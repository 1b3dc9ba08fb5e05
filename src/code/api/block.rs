//! Blocks around generated code: those that it can leave, and those that say where it came from.

use std::convert::Infallible;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use super::{Code, DynCode};
use crate::Word;
use crate::code::bytecode::{Op, Rope, Scalars, Signature};
use crate::code::front::emit::Bytecode;
use crate::excerpt::Position;
use crate::program::checker::Signed;
use crate::shape::{Gone, Takes};
use crate::word::engine::walk::Visit;
use crate::word::leaf;

/// The way out of a [`Code::block`], which any code inside that can splice.
///
/// The exit takes the block's results `Out` from the top, drops the rest of the block's stack, and goes to
/// the end of the block. It does not return, so its branch fits any stack. The exit of a
/// [`Builder::block`](super::Builder::block) has no `Out`, and only a builder takes it.
pub struct Exit<Out = ()>(pub(super) Arc<Signature>, PhantomData<fn(Out)>);

impl<Out> Exit<Out> {
    pub(super) fn of(block: Signature) -> Self {
        Self(block.into(), PhantomData)
    }
}

pub(super) fn enclose(opener: Op, body: &Arc<Rope>) -> Rope {
    let mut rope = Rope::of(opener);
    rope.splice(body);
    rope.push(Op::End);
    rope
}

impl<In: Scalars, Out: Scalars> Code<In, Out> {
    /// A block that its body can leave early, from any depth of splices.
    ///
    /// Put around the body of a function, the block makes its exit act as `return`. Around a loop the exit
    /// acts as `break`, and around the body of a loop as `continue`.
    ///
    /// ```
    /// use typed_stack::{Code, Stack, program};
    ///
    /// let double = Code::<Stack![i64], Stack![i64]>::block(|exit| {
    ///     let give_up: Code<Stack![], Stack![]> = program! { ( -- ) 0 #exit }.compile();
    ///     program! { ( i64 -- i64 ) dup 0 < if { #give_up } 2 * }.compile()
    /// });
    /// assert_eq!([double.call(-1), double.call(4)], [Ok(0), Ok(8)]);
    /// ```
    ///
    /// Code that has the exit anywhere else, even in a function that the block calls, is a
    /// [`Fault::EscapedExit`](crate::Fault::EscapedExit) before it starts.
    pub fn block(body: impl FnOnce(Exit<Out>) -> Self) -> Self {
        let Ok(block) = Self::try_block(|exit| Ok::<_, Infallible>(body(exit)));
        block
    }

    /// Makes a block as [`block`](Self::block) does, for a generator that can fail.
    ///
    /// ```
    /// use typed_stack::{Code, Stack};
    ///
    /// let from_text = |text: &str| Code::<Stack![], Stack![i64]>::try_block(|_exit| text.parse());
    /// assert!(from_text("1").is_ok() && from_text("+").is_err());
    /// ```
    ///
    /// # Errors
    /// If `body` does.
    pub fn try_block<E>(body: impl FnOnce(Exit<Out>) -> Result<Self, E>) -> Result<Self, E> {
        let exit = Exit::of(Self::signature());
        Ok(Self::vouched_for(enclose(Op::Block(exit.0.clone()), &body(exit)?.body.rope)))
    }

    /// Gives the code a place in your source, for its faults to report. The innermost place wins.
    ///
    /// ```
    /// let divide = typed_stack::program! { ( i64, i64 -- i64 ) / }.compile().located(12, 5);
    /// assert_eq!(divide.call((1, 0)).unwrap_err().to_string(), "division by zero in `/` at line 12, column 5");
    /// ```
    pub fn located(&self, line: usize, column: usize) -> Self {
        Self::vouched_for(enclose(Op::Place(Position { line, column }.into()), &self.body.rope))
    }
}

impl DynCode {
    /// Gives the code a place in your source, for its faults to report, as [`Code::located`] does.
    pub fn located(&self, line: usize, column: usize) -> Self {
        let rope = enclose(Op::Place(Position { line, column }.into()), &self.body.rope);
        Self::vouched_for(Signature::clone(&self.signature), rope)
    }
}

impl<S: Takes<Out, Exit>, Out: Scalars> Word<S> for Exit<Out> {
    type Out = Gone;

    fn run(&self, _: S) -> Gone {
        panic!("a program that splices an `Exit` has to be compiled, and put in its `Code::block`")
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#exit")
    }

    fn returns(&self) -> bool {
        false
    }
}

leaf!([Out] Exit<Out>);

impl<S, Out> Visit<Exit<Out>, S> for Bytecode {
    fn visit(exit: &Exit<Out>, rope: &mut Rope) {
        rope.push(Op::Leave(exit.0.clone()));
    }
}

impl<Out> Signed for Exit<Out> {
    type In = Out;
    type Out = Gone;
}

impl<Out> Clone for Exit<Out> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<Out> fmt::Debug for Exit<Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Exit({})", self.0)
    }
}
