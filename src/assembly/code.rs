//! Code for a machine, whose type is that machine and its shape.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Add;
use std::sync::Arc;

use super::engine::Assembler;
use super::item::{Item, Rope};
use super::layout::Listing;
use super::target::Target;
use super::value::Kind;
use super::{AssemblyError, HeldValues, Instruction, Machine};
use crate::program::checker::Signed;
use crate::seal::Seal;
use crate::shape::{Append, HNil, Shape, Takes, write_types};
use crate::word::engine::walk::Walk;
use crate::word::leaf;
use crate::{Program, Word};

/// Code for the machine `M` that takes the values `In` and leaves the values `Out`.
///
/// It comes from [`Program::assemble`], and is spliced and cloned in constant time. The
/// instructions are chosen when they are asked for, over the whole code, so a splice costs no
/// bytes. It displays as a listing, with the stack after each instruction.
///
/// It does not run in Rust. Calling a program that splices it is an error when the crate is built.
#[must_use]
pub struct Assembly<M, In = HNil, Out = In> {
    body: Body,
    inputs: Kinds,
    effect: PhantomData<fn(M, In) -> Out>,
}

type Kinds = fn(Seal) -> Vec<Kind>;

#[derive(Clone)]
enum Body {
    /// An instruction, and what it leaves.
    Constant(fn() -> Instruction, Kinds),
    Shared(Arc<Rope>),
}

impl<In, Out, Words> Program<In, Out, Words> {
    /// The program as code for the machine `M`, whose type is that and the signature alone.
    ///
    /// The bounds hold if the machine has the program's types and words.
    pub fn assemble<M: Machine>(&self) -> Assembly<M, In, Out>
    where
        In: Assembles<M, Words, Out>,
    {
        Assembly {
            body: Body::Shared(In::rope(&self.body).into()),
            inputs: In::KINDS,
            effect: PhantomData,
        }
    }
}

/// The bounds of `assemble`, turned round so that rustc does not append our impls as advice.
pub trait Assembles<M, Words, Out> {
    const KINDS: Kinds;

    fn rope(words: &Words) -> Rope;
}

impl<M, In: HeldValues<M>, Words: Walk<Assembler<M>, In, Out = Out>, Out> Assembles<M, Words, Out>
    for In
{
    const KINDS: Kinds = In::kinds;

    fn rope(words: &Words) -> Rope {
        let mut rope = Rope::default();
        words.walk_body(&mut rope);
        rope
    }
}

impl<M, In: HeldValues<M>, Out: HeldValues<M>> Assembly<M, In, Out> {
    /// One instruction, which you declare to have this effect. Nothing can check that but a test
    /// on the machine itself. [`instructions!`](super::instructions!) is the short way to write it.
    pub fn instruction(instruction: Instruction) -> Self {
        Self {
            body: Body::Shared(lone(instruction, In::kinds, Out::kinds)),
            inputs: In::kinds,
            effect: PhantomData,
        }
    }

    #[doc(hidden)]
    pub const fn constant(instruction: fn() -> Instruction) -> Self {
        Self {
            body: Body::Constant(instruction, Out::kinds),
            inputs: In::kinds,
            effect: PhantomData,
        }
    }
}

fn lone(instruction: Instruction, inputs: Kinds, outputs: Kinds) -> Arc<Rope> {
    Rope::of(Item::Instruction { instruction, takes: inputs(Seal).len(), leaves: outputs(Seal) })
        .into()
}

impl<M, In, Out> Assembly<M, In, Out> {
    pub(super) fn rope(&self) -> Arc<Rope> {
        match &self.body {
            Body::Constant(instruction, outputs) => lone(instruction(), self.inputs, *outputs),
            Body::Shared(rope) => rope.clone(),
        }
    }
}

impl<M: Machine, In, Out> Assembly<M, In, Out> {
    /// The bytes of the code. They expect the inputs on the stack, and leave the results there.
    ///
    /// # Errors
    /// If the code is past a limit that types cannot see: the depth of the stack, how far a shuffle
    /// reaches, the size of a literal or of the code. All machines are limited to four million words.
    pub fn to_bytes(&self) -> Result<Vec<u8>, AssemblyError> {
        self.listing(false)?.to_bytes()
    }

    /// The most slots that the stack holds on any path, counting the inputs and what is set aside.
    ///
    /// It is `usize::MAX` for code with more words than can be assembled.
    #[must_use]
    pub fn peak_depth(&self) -> usize {
        self.listing(false).map_or(usize::MAX, |listing| listing.peak_depth())
    }

    fn listing(&self, shows_stacks: bool) -> Result<Listing, AssemblyError> {
        Listing::new(&self.rope(), &(self.inputs)(Seal), Target::of::<M>(), shows_stacks)
    }
}

impl<M, S, In, Out> Word<S> for Assembly<M, In, Out>
where
    S: Takes<In, Program>,
    Out: Add<S::Rest>,
{
    type Out = Append<Out, S::Rest>;

    fn run(&self, _: S) -> Self::Out {
        const { panic!("a program that splices an `Assembly` can be assembled, but not called") }
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#(…)")
    }
}

leaf!([M, In, Out] Assembly<M, In, Out>);

impl<M, In, Out> Signed for Assembly<M, In, Out> {
    type In = In;
    type Out = Out;
}

impl<M, In, Out> Clone for Assembly<M, In, Out> {
    fn clone(&self) -> Self {
        Self { body: self.body.clone(), ..*self }
    }
}

impl<M: Machine, In: Shape, Out: Shape> fmt::Display for Assembly<M, In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        write_types::<In>(" ", &[], f)?;
        f.write_str(" --")?;
        write_types::<Out>(" ", &[], f)?;
        f.write_str(" )")?;
        match self.listing(true) {
            Ok(listing) => listing.fmt(f),
            Err(error) => write!(f, "\nerror: {error}"),
        }
    }
}

impl<M: Machine, In: Shape, Out: Shape> fmt::Debug for Assembly<M, In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Assembly {{ {self} }}")
    }
}
