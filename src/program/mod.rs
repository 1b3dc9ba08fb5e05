//! Programs whose every word is in their type.

#[cfg(feature = "alloc")]
mod boxed;
pub(crate) mod checker;
mod curried;
pub(crate) mod definition;
pub(crate) mod editor;
pub(crate) mod lowered;
mod macros;
mod trace;

use core::fmt::{self, Write};
use core::marker::PhantomData;
use core::ops::Add;

#[cfg(feature = "alloc")]
pub use boxed::*;
pub use trace::Trace;

use crate::Word;
use crate::newer_std::written_by;
use crate::shape::pop::IsStack;
use crate::shape::{Append, HNil, Shape, Takes, Values, write_types};
use crate::word::leaf;

/// A stack program that takes the values `In` and leaves the values `Out`.
///
/// `Body` is the words themselves, so rustc compiles a program to what you would have written by
/// hand. Make one with [`program!`](crate::program!), or with [`new`](Self::new) and
/// [`then`](Self::then), and name its type with [`Program!`](crate::Program!).
///
/// ```
/// use typed_stack::{program, stack};
///
/// let square = program! { ( i64 -- i64 ) dup * };
/// assert_eq!(square.call(7), 49);
/// assert_eq!(square.run(stack!["kept", 7]), stack!["kept", 49]);
/// assert_eq!(square.to_string(), "( i64 -- i64 ) dup *");
/// ```
///
/// A program is `Copy`, `Clone`, `Send` and `Sync` whenever the values and closures in it are.
/// Its operators are Rust's, so it overflows, and panics on a zero divisor, just as they do.
#[must_use = "a program does nothing until it is called"]
pub struct Program<In = HNil, Out = In, Body = ()> {
    pub(crate) body: Body,
    // Covariant, so that one program over `&str` can be called on borrows of different lengths.
    // That is sound because each call checks `Body` against the types at that call.
    effect: PhantomData<fn() -> (In, Out)>,
}

impl<In, Out, Body> Program<In, Out, Body> {
    pub(crate) const fn from_body(body: Body) -> Self {
        Self { body, effect: PhantomData }
    }

    /// Runs the program on exactly its inputs.
    ///
    /// Arguments and results read bottom to top: `()` for none, a bare value for one, and a tuple
    /// for more.
    #[inline]
    pub fn call(&self, args: In::Plain) -> Out::Plain
    where
        In: Values,
        Out: Values,
        Body: Word<In, Out = Out>,
    {
        self.body.run(In::from_plain(args)).into_plain()
    }

    /// Runs the program on any stack that has its inputs on top, and leaves the rest alone.
    #[inline]
    pub fn run<S>(&self, stack: S) -> <Self as Word<S>>::Out
    where
        Self: Word<S>,
    {
        Word::run(self, stack)
    }

    /// Adds a word, or a tuple of words, at the end.
    ///
    /// Each call nests the type one level deeper. For a long program, pass tuples or use the macro.
    ///
    /// ```
    /// use typed_stack::{Program, Stack, word::{Dup, Mul, Neg}};
    ///
    /// assert_eq!(Program::<Stack![i64]>::new().then((Dup, Mul)).then(Neg).call(7), -49);
    /// ```
    pub fn then<W>(self, word: W) -> Program<In, Out::Out, (Body, W)>
    where
        Out: Runs<W>,
    {
        Program::from_body((self.body, word))
    }
}

impl<In: Shape> Program<In> {
    /// The program with no words, which leaves `In` as it is.
    pub const fn new() -> Self {
        Self::from_body(())
    }
}

/// `W: Word<Self>`, turned round so that rustc does not append our impls to each error as advice.
pub trait Runs<W> {
    type Out;
}

impl<S, W: Word<S, Out = Out>, Out> Runs<W> for S {
    type Out = Out;
}

/// The frame rule, which is the paper's `append7`: the result is `Out ++ Rest`.
impl<S, In, Out, Body, Rest> Word<S> for Program<In, Out, Body>
where
    S: IsStack,
    S::Pass<S>: Takes<In, Program, Rest = Rest>,
    Body: Word<In, Out = Out>,
    Out: Add<Rest>,
{
    type Out = Append<Out, Rest>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (inputs, rest) = S::pass(stack).take();
        self.body.run(inputs) + rest
    }

    #[inline]
    fn run_checked(&self, stack: S) -> Self::Out {
        let (inputs, rest) = S::pass(stack).take();
        self.body.run_checked(inputs) + rest
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.body.write_text(f)
    }

    fn is_blank(&self) -> bool {
        self.body.is_blank()
    }

    fn returns(&self) -> bool {
        self.body.returns()
    }
}

leaf!([In, Out, Body] Program<In, Out, Body>);

impl<In: Shape> Default for Program<In> {
    fn default() -> Self {
        Self::new()
    }
}

impl<In, Out, Body: Clone> Clone for Program<In, Out, Body> {
    fn clone(&self) -> Self {
        Self::from_body(self.body.clone())
    }
}

impl<In, Out, Body: Copy> Copy for Program<In, Out, Body> {}

/// The signature and the words. Spliced programs are written out in place.
impl<In: Shape, Out: Shape, Body: Word<In>> fmt::Display for Program<In, Out, Body> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.body.signature_names();
        f.write_str("(")?;
        write_types::<In>(" ", names.inputs, f)?;
        f.write_str(" --")?;
        write_types::<Out>(" ", names.results, f)?;
        f.write_str(" )")?;
        let words = written_by(|f| self.body.write_body(!names.inputs.is_empty(), f));
        write!(SpaceFirst(f, " "), "{words}")
    }
}

impl<In: Shape, Out: Shape, Body: Word<In>> fmt::Debug for Program<In, Out, Body> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "program! {{ {self} }}")
    }
}

/// Writes a space before the text, if there is any.
struct SpaceFirst<'a, 'f>(&'a mut fmt::Formatter<'f>, &'static str);

impl Write for SpaceFirst<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if !text.is_empty() {
            self.0.write_str(core::mem::take(&mut self.1))?;
        }
        self.0.write_str(text)
    }
}
