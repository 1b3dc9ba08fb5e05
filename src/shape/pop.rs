//! Taking values off a stack on behalf of a word, which the errors then name.

use super::sealed::Sealed;
use super::{HCons, HNil};
use crate::gate::{gate, open_gate};
use crate::seal::seal;

/// A stack with a top value, of any type, for the word `W`. Sealed.
///
/// `W` is there for the error message alone. Words are implemented for every `S: Pop<Self>`
/// rather than for `HCons<…>`, so that an empty stack fails on this trait and gets its message.
#[diagnostic::on_unimplemented(
    message = "stack underflow: `{W}` needs more values than the stack holds",
    label = "too few values here",
    note = "push the missing value first, or pass it in as an input"
)]
pub trait Pop<W>: Sealed {
    /// The type of the top value.
    type Top;
    /// The stack under it.
    type Rest;

    /// Separates the two.
    fn pop_top(self) -> (Self::Top, Self::Rest);

    seal!(trait);
}

#[diagnostic::do_not_recommend]
impl<Top, Rest, W> Pop<W> for HCons<Top, Rest> {
    type Top = Top;
    type Rest = Rest;

    #[inline]
    fn pop_top(self) -> (Top, Rest) {
        (self.head, self.tail)
    }

    seal!(impl);
}

gate! {
    #[diagnostic::on_unimplemented(
        message = "`run` takes a whole stack, and `{Self}` is not one",
        label = "not a stack",
        note = "to pass the inputs as plain values, use `call`; a stack is written `stack![1, 2]`"
    )]
    IsStack<> for S where S: Sealed
}

/// Type equality as a gate. The word is `Self`, so that either type can be inferred from the other.
#[diagnostic::on_unimplemented(
    message = "type mismatch: `{Self}` expects `{Wanted}` but finds `{Found}`",
    label = "expected `{Wanted}`, found `{Found}`",
    note = "convert the value, or bring the right one to this place with `swap` or `roll`"
)]
pub trait Expects<Wanted, Found> {
    type Pass<Checked>;
    fn pass<Checked>(checked: Checked) -> Self::Pass<Checked>;
    fn cast(found: Found) -> Wanted;
}

#[diagnostic::do_not_recommend]
impl<W, T> Expects<T, T> for W {
    open_gate!();

    #[inline]
    fn cast(found: T) -> T {
        found
    }
}

/// What is left of `S` once `W` has taken a `T` from its top.
pub type Below<S, T, W> = <W as Expects<T, <S as Pop<W>>::Top>>::Pass<<S as Pop<W>>::Rest>;

/// A stack that has the values `In` on top, for the word `W`. Sealed.
///
/// This is the frame rule: `W` gets `In`, and whatever lies below is none of its business. A stack
/// that is too short, or holds another type, gets an error that names `W`.
pub trait Takes<In, W>: Sealed {
    /// The stack under `In`.
    type Rest;

    /// Separates the two.
    fn take(self) -> (In, Self::Rest);

    seal!(trait);
}

impl<S: Sealed, W> Takes<HNil, W> for S {
    type Rest = S;

    #[inline]
    fn take(self) -> (HNil, S) {
        (HNil, self)
    }

    seal!(impl);
}

impl<S, T, More, W> Takes<HCons<T, More>, W> for S
where
    S: Pop<W>,
    W: Expects<T, S::Top>,
    Below<S, T, W>: Takes<More, W>,
{
    type Rest = <Below<S, T, W> as Takes<More, W>>::Rest;

    #[inline]
    fn take(self) -> (HCons<T, More>, Self::Rest) {
        let (top, below) = self.pop_top();
        let (more, rest) = W::pass(below).take();
        (HCons { head: W::cast(top), tail: more }, rest)
    }

    seal!(impl);
}
