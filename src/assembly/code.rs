//! Code for a machine, whose type is that machine and its shape.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Add;
use std::sync::Arc;

use super::engine::Assembler;
use super::item::{Item, Rope, Subroutine};
use super::layout::Layout;
use super::listing::Listing;
use super::target::Target;
use super::uncallable::uncallable;
use super::value::Kind;
use super::{AssemblyError, HeldValues, Instruction, Machine, Primitive};
use crate::program::checker::Signed;
use crate::seal::Seal;
use crate::shape::{Append, Gone, HNil, Shape, Takes, write_types};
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
///
/// ```
#[doc = include_str!("toy.txt")]
/// let double = Assembly::<Toy, Stack![u8], Stack![u8]>::instruction(Instruction::new("double", [7]));
/// let quadruple = program! { ( u8 -- u8 ) #double #double }.assemble::<Toy>();
///
/// assert_eq!((quadruple.to_bytes(), quadruple.peak_depth()), (Ok(vec![7, 7]), 1));
/// assert_eq!(quadruple.to_string(), "( u8 -- u8 )\n   0  double  [u8]\n   1  double  [u8]");
/// assert_eq!(quadruple.to_bytes_within(1).unwrap_err().kind(), AssemblyErrorKind::TooLarge);
/// ```
#[must_use]
pub struct Assembly<M, In = HNil, Out = In> {
    body: Body,
    pub(super) inputs: Kinds,
    pub(super) layout: Layout,
    effect: PhantomData<fn(M, In) -> Out>,
}

pub(super) type Kinds = fn(Seal) -> Vec<Kind>;

/// What code for the machine `M` can leave: its values, or [`Gone`] if it does not return.
pub trait Results<M> {
    fn kinds() -> Option<Vec<Kind>>;
}

impl<M, Out: HeldValues<M>> Results<M> for Out {
    fn kinds() -> Option<Vec<Kind>> {
        Some(<Out as HeldValues<M>>::kinds(Seal))
    }
}

impl<M> Results<M> for Gone {
    fn kinds() -> Option<Vec<Kind>> {
        None
    }
}

/// A side of a signature, as a listing shows it.
pub trait Side {
    fn write(f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl<S: Shape> Side for S {
    fn write(f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_types::<S>(" ", &[], f)
    }
}

impl Side for Gone {
    fn write(f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(" !")
    }
}

#[derive(Clone)]
enum Body {
    /// An instruction, and what it leaves.
    Constant(fn() -> Instruction, fn() -> Option<Vec<Kind>>),
    Shared(Arc<Rope>),
    #[cfg(feature = "wasm-machine")]
    Step(super::wasm::Step),
}

impl<In, Out, Words> Program<In, Out, Words> {
    /// The program as code for the machine `M`, whose type is that and the signature alone.
    ///
    /// The bound holds if the machine has the program's types and words.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// words! { Toy: Mul(u8, u8) = Instruction::new("mul", [7]); }
    /// let square = program! { ( u8 -- u8 ) dup * }.assemble::<Toy>();
    /// assert_eq!(square.to_string(), "( u8 -- u8 )\n   0  Copy(0)  [u8, u8]\n   1  mul      [u8]");
    /// ```
    pub fn assemble<M: Machine>(&self) -> Assembly<M, In, Out>
    where
        In: Assembles<M, Words, Out>,
    {
        Assembly {
            body: Body::Shared(In::rope(&self.body).into()),
            inputs: In::KINDS,
            layout: Layout::V1,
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
    const KINDS: Kinds = <In as HeldValues<M>>::kinds;

    fn rope(words: &Words) -> Rope {
        let mut rope = Rope::default();
        words.walk_body(&mut rope);
        rope
    }
}

impl<M, In: HeldValues<M>, Out: Results<M>> Assembly<M, In, Out> {
    /// One instruction, which you declare to have this effect. Nothing can check that but a test
    /// on the machine itself. [`instructions!`](super::instructions!) is the short way to write it.
    pub fn instruction(instruction: Instruction) -> Self {
        Self {
            body: Body::Shared(lone(instruction, <In as HeldValues<M>>::kinds, Out::kinds)),
            inputs: <In as HeldValues<M>>::kinds,
            layout: Layout::V1,
            effect: PhantomData,
        }
    }

    #[doc(hidden)]
    pub const fn constant(instruction: fn() -> Instruction) -> Self {
        Self {
            body: Body::Constant(instruction, Out::kinds),
            inputs: <In as HeldValues<M>>::kinds,
            layout: Layout::V1,
            effect: PhantomData,
        }
    }
}

fn lone(instruction: Instruction, inputs: Kinds, outputs: fn() -> Option<Vec<Kind>>) -> Arc<Rope> {
    let (instruction, leaves) = match outputs() {
        Some(leaves) => (instruction, leaves),
        None => (instruction.halting(), Vec::new()),
    };
    Rope::of(Item::Instruction { instruction, takes: inputs(Seal).len(), leaves }).into()
}

impl<M, In, Out> Assembly<M, In, Out> {
    /// The caller vouches for the signature.
    pub(super) fn of(rope: Rope, inputs: Kinds, layout: Layout) -> Self {
        Self { body: Body::Shared(rope.into()), inputs, layout, effect: PhantomData }
    }

    pub(super) fn rope(&self) -> Arc<Rope> {
        match &self.body {
            Body::Constant(instruction, outputs) => lone(instruction(), self.inputs, *outputs),
            Body::Shared(rope) => rope.clone(),
            #[cfg(feature = "wasm-machine")]
            Body::Step(step) => Rope::of(Item::Step(step.clone())).into(),
        }
    }

    #[inline]
    pub(super) fn splice_into(&self, rope: &mut Rope) {
        match &self.body {
            Body::Constant(..) => rope.splice(&self.rope()),
            Body::Shared(shared) => rope.splice(shared),
            #[cfg(feature = "wasm-machine")]
            Body::Step(step) => rope.push(Item::Step(step.clone())),
        }
    }

    /// The caller vouches for the signature.
    #[cfg(feature = "wasm-machine")]
    pub(super) const fn of_step(step: super::wasm::Step, inputs: Kinds) -> Self {
        Self { body: Body::Step(step), inputs, layout: Layout::V1, effect: PhantomData }
    }

    /// The caller vouches for the new signature.
    #[cfg(feature = "wasm-machine")]
    pub(super) fn with_signature<A, B>(&self, inputs: Kinds) -> Assembly<M, A, B> {
        Assembly { body: self.body.clone(), inputs, layout: self.layout, effect: PhantomData }
    }
}

impl<M: Machine, In, Out> Assembly<M, In, Out> {
    /// The bytes of the code. They expect the inputs on the stack, and leave the results there.
    ///
    /// # Errors
    /// If the code is past a limit that types cannot see: the depth of the stack, how far a shuffle
    /// reaches, the size of a literal or of the code. All machines are limited to four million words.
    pub fn to_bytes(&self) -> Result<Vec<u8>, AssemblyError> {
        self.to_bytes_within(M::MOST_BYTES)
    }

    /// Assembles the bytes of code that has another limit than [`Machine::MOST_BYTES`].
    ///
    /// # Errors
    /// As [`to_bytes`](Self::to_bytes).
    pub fn to_bytes_within(&self, most_bytes: usize) -> Result<Vec<u8>, AssemblyError> {
        self.listing(most_bytes, false)?.to_bytes()
    }

    /// Makes this code a subroutine: however often this is spliced, the code is emitted once.
    ///
    /// Each splice is then a call. On a machine that cannot spell [`Primitive::JumpToTop`], each is
    /// still a copy. The README of typed-stack-evm has an example.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// words! { Toy: Mul(u8, u8) = Instruction::new("mul", [7]); }
    /// let square = program! { ( u8 -- u8 ) dup * }.assemble::<Toy>().subroutine();
    /// let fourth = program! { ( u8 -- u8 ) #square #square }.assemble::<Toy>();
    /// assert_eq!(fourth.to_string().matches("mul").count(), 1);
    /// ```
    pub fn subroutine(&self) -> Self
    where
        Out: Results<M>,
    {
        if M::spell(Primitive::JumpToTop).is_none() {
            return self.clone();
        }
        let callee =
            Subroutine { body: self.rope(), inputs: (self.inputs)(Seal), outputs: Out::kinds() };
        Self::of(Rope::of(Item::Call(callee.into())), self.inputs, self.layout)
    }

    /// Has this code assembled word for word: no word is moved, merged with another, or left out.
    ///
    /// That holds wherever it is spliced, in every layout, and for all that it splices or calls.
    /// Words that can never run are an error from [`to_bytes`](Self::to_bytes), unless they are data.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// let code = program! { ( u8 -- u8 ) dup drop }.assemble::<Toy>();
    /// assert_eq!(code.to_string(), "( u8 -- u8 )");
    /// assert_eq!(code.word_for_word().to_string(), "( u8 -- u8 )\n   0  Copy(0)  [u8, u8]\n   1  Drop     [u8]");
    /// ```
    pub fn word_for_word(&self) -> Self {
        let mut rope = Rope::of(Item::Verbatim((self.inputs)(Seal).len()));
        rope.splice(&self.rope());
        rope.push(Item::EndVerbatim);
        Self::of(rope, self.inputs, self.layout)
    }

    /// The most slots that the stack holds on any path, counting the inputs and what is set aside.
    ///
    /// It is `usize::MAX` for code with more words than can be assembled.
    #[must_use]
    pub fn peak_depth(&self) -> usize {
        #[cfg(feature = "wasm-machine")]
        if M::IS_WASM {
            return super::wasm::peak_depth(&self.rope(), &(self.inputs)(Seal));
        }
        self.listing(M::MOST_BYTES, false).map_or(usize::MAX, |listing| listing.peak_depth())
    }

    /// How many bytes at the end of the code are data: see [`Instruction::halting`].
    ///
    /// It is 0 for code with more words than can be assembled.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// let stop = Assembly::<Toy>::instruction(Instruction::new("stop", [7]).halting());
    /// let table = Assembly::<Toy>::instruction(Instruction::new("table", [1, 4, 9]));
    /// assert_eq!(program! { #stop #table }.assemble::<Toy>().data_len(), 3);
    /// ```
    #[must_use]
    pub fn data_len(&self) -> usize {
        self.listing(M::MOST_BYTES, false).map_or(0, |listing| listing.data_len())
    }

    fn listing(&self, most_bytes: usize, shows_stacks: bool) -> Result<Listing, AssemblyError> {
        #[cfg(feature = "wasm-machine")]
        if M::IS_WASM {
            let reason = "WebAssembly has code only in functions: use `to_function`, or a `Module`";
            return Err(AssemblyError::new(reason).of_kind(super::AssemblyErrorKind::Unsupported));
        }
        let mut target = Target::of::<M>();
        target.most_bytes = most_bytes;
        Listing::new(&self.rope(), &(self.inputs)(Seal), target, self.layout, shows_stacks)
    }
}

impl<M, S, In, Out> Word<S> for Assembly<M, In, Out>
where
    S: Takes<In, Program>,
    Out: Add<S::Rest>,
{
    type Out = Append<Out, S::Rest>;

    uncallable!("an `Assembly`", S);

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

impl<M: Machine, In: Side, Out: Side> fmt::Display for Assembly<M, In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        In::write(f)?;
        f.write_str(" --")?;
        Out::write(f)?;
        f.write_str(" )")?;
        #[cfg(feature = "wasm-machine")]
        if M::IS_WASM {
            return super::wasm::write_listing(&self.rope(), &(self.inputs)(Seal), f);
        }
        match self.listing(M::MOST_BYTES, true) {
            Ok(listing) => listing.fmt(f),
            Err(error) => write!(f, "\nerror: {error}"),
        }
    }
}

impl<M: Machine, In: Side, Out: Side> fmt::Debug for Assembly<M, In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Assembly {{ {self} }}")
    }
}
