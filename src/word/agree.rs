//! Places where two whole stacks must have the same shape.

use core::fmt;
use core::marker::PhantomData;

use super::{Word, leaf};
use crate::gate::{open_gate, same_gate_as};
use crate::shape::picture::{Picture, Pictured};
use crate::shape::{Shape, write_types};

/// A gate: `Self` is the shape `Wanted`, for the reason `Why`, which chooses the error message.
pub trait Matches<Wanted, Why> {
    type Pass<Checked>;
    fn pass<Checked>(checked: Checked) -> Self::Pass<Checked>;
    fn cast(self) -> Wanted;
}

/// Type equality, with no message: it is asked only after the pictures have been found equal.
pub trait Same<T> {
    fn same(self) -> T;
}

impl<T> Same<T> for T {
    #[inline]
    fn same(self) -> T {
        self
    }
}

/// The stack after an exit. There is none, so it agrees with any.
#[derive(Clone, Copy, Debug)]
pub enum Gone {}

impl<Wanted, Why> Matches<Wanted, Why> for Gone {
    open_gate!();

    fn cast(self) -> Wanted {
        match self {}
    }
}

macro_rules! reasons {
    ($($Why:ident $Verdict:ident $message:literal $label:literal $note:literal;)*) => {$(
        #[doc = concat!("The reason behind `", stringify!($Verdict), "`.")]
        pub struct $Why;

        #[diagnostic::on_unimplemented(message = $message, label = $label, note = $note)]
        pub trait $Verdict<Wanted> {
            type Pass<Checked>;
            fn pass<Checked>(checked: Checked) -> Self::Pass<Checked>;
        }

        #[diagnostic::do_not_recommend]
        impl<P> $Verdict<P> for P {
            open_gate!();
        }

        impl<S: Pictured, Wanted: Pictured> Matches<Wanted, $Why> for S
        where
            Picture<S>: $Verdict<Picture<Wanted>>,
            <Picture<S> as $Verdict<Picture<Wanted>>>::Pass<S>: Same<Wanted>,
        {
            same_gate_as!(Picture<S>: $Verdict<Picture<Wanted>>);

            #[inline]
            fn cast(self) -> Wanted {
                Same::same(<Self as Matches<Wanted, $Why>>::pass(self))
            }
        }
    )*};
}

reasons! {
    Branches BranchesAgree
        "the branches leave different stacks: the first leaves `{Wanted}` and the second `{Self}`"
        "both branches must leave the same stack"
        "stacks read bottom to top; a missing `else` is an empty one";
    LoopBody BodyRestores
        "the loop body changes the stack: a turn starts from `{Wanted}` but leaves `{Self}`"
        "each turn must leave the stack that the next one starts from"
        "stacks read bottom to top";
    Signature ResultAsDeclared
        "the result differs from the signature: it declares `{Wanted}` but the program leaves `{Self}`"
        "declared here"
        "stacks read bottom to top; `drop` what is left over, or change the signature";
    Exiting ExitAgrees
        "an exit must leave `{Wanted}`, but the stack is `{Self}`"
        "this leaves another stack than the loop, or the signature, expects"
        "stacks read bottom to top";
    Assertion ShapeAsAsserted
        "type mismatch: `shape` expects the stack `{Wanted}` but finds `{Self}`"
        "the stack here is `{Self}`"
        "`shape` lists the whole stack, bottom to top";
}

/// `shape(A, B)`: asserts that the whole stack is `Asserted`, and does nothing.
pub struct AssertShape<Asserted>(PhantomData<fn() -> Asserted>);

impl<Asserted> AssertShape<Asserted> {
    /// The word.
    #[must_use]
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<S: Matches<Asserted, Assertion>, Asserted: Shape> Word<S> for AssertShape<Asserted> {
    type Out = S::Pass<Asserted>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        S::pass(stack.cast())
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

leaf!([Asserted] AssertShape<Asserted>);

impl<Asserted> Default for AssertShape<Asserted> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Asserted> Clone for AssertShape<Asserted> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Asserted> Copy for AssertShape<Asserted> {}

impl<Asserted: Shape> fmt::Debug for AssertShape<Asserted> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("shape(")?;
        write_types::<Asserted>("", &[], f)?;
        f.write_str(")")
    }
}
