//! Places where two whole stacks must have the same shape.

use crate::gate::{open_gate, same_gate_as};
use crate::shape::Gone;
use crate::shape::picture::{Picture, Pictured};
use crate::shape::sealed::Sealed;

/// A gate: `Self` is the shape `Wanted`, for the reason `Why`, which chooses the error message.
pub trait Matches<Wanted, Why> {
    type Pass<Checked>;
    fn pass<Checked>(checked: Checked) -> Self::Pass<Checked>;
    fn cast(self) -> Wanted;
}

/// `Self` and `T` are one type. This has no message of its own, since it is asked only after the two have
/// been compared by a trait that has one.
pub trait Same<T> {
    fn same(self) -> T;
}

impl<T> Same<T> for T {
    #[inline]
    fn same(self) -> T {
        self
    }
}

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

        impl<S: Sealed + Pictured, Wanted: Pictured> Matches<Wanted, $Why> for S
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

pub type Joined<First, FirstLive, Second, SecondLive> =
    <First as Join<FirstLive, Second, SecondLive, Branches>>::Out;
pub type JoinedLive<First, FirstLive, Second, SecondLive> =
    <First as Join<FirstLive, Second, SecondLive, Branches>>::Live;

/// Where two paths meet. `Self` and `Second` are their stacks, either of which may be [`Gone`].
pub trait Join<FirstLive, Second, SecondLive, Why> {
    type Out;
    type Live;
    fn first(self) -> Self::Out;
    fn second(stack: Second) -> Self::Out;
}

impl<FirstLive, Second, SecondLive, Why> Join<FirstLive, Second, SecondLive, Why> for Gone {
    type Out = Second;
    type Live = SecondLive;

    fn first(self) -> Second {
        match self {}
    }

    #[inline]
    fn second(stack: Second) -> Second {
        stack
    }
}

impl<First: Sealed, Live, Second, SecondLive, Why> Join<Live, Second, SecondLive, Why> for First
where
    Second: Matches<First, Why> + MovesAlike<Live, SecondLive>,
{
    type Out = Second::Pass<First>;
    type Live = Live;

    #[inline]
    fn first(self) -> Self::Out {
        Second::pass(self)
    }

    #[inline]
    fn second(stack: Second) -> Self::Out {
        Second::pass(stack.cast())
    }
}

#[diagnostic::on_unimplemented(message = "a name is moved in one branch only")]
pub trait MovesAlike<FirstLive, SecondLive> {}

#[diagnostic::do_not_recommend]
impl<FirstLive, SecondLive> MovesAlike<FirstLive, SecondLive> for Gone {}

#[diagnostic::do_not_recommend]
impl<S: Sealed, Live> MovesAlike<Live, Live> for S {}
