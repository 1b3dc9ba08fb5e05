//! Which names still hold a value: a list of states, in the order of the names.

use frunk::indices::{Here, There};

use crate::shape::{HCons, HNil};

pub struct Held;

/// Held, and bound outside the innermost loop.
pub struct Pinned;

pub struct Moved;

#[diagnostic::on_unimplemented(message = "this name is used after `move`")]
pub trait Usable {}
impl Usable for Held {}
impl Usable for Pinned {}

#[diagnostic::on_unimplemented(
    message = "this name has been moved already, or is bound outside the loop"
)]
pub trait Movable {}
impl Movable for Held {}

pub trait Status<Index> {
    type State;
    type AfterMove;
}

impl<State, Outer> Status<Here> for HCons<State, Outer> {
    type State = State;
    type AfterMove = HCons<Moved, Outer>;
}

impl<Other, Outer: Status<Index>, Index> Status<There<Index>> for HCons<Other, Outer> {
    type State = Outer::State;
    type AfterMove = HCons<Other, Outer::AfterMove>;
}

/// The states as they are inside a loop.
pub trait Pins {
    type Pinned;
}

macro_rules! pins {
    ($($Before:ty => $After:ty),*) => {$(
        impl Pins for $Before {
            type Pinned = $After;
        }
    )*};
}
pins!(HNil => HNil, Held => Pinned, Pinned => Pinned, Moved => Moved);

impl<State: Pins, Outer: Pins> Pins for HCons<State, Outer> {
    type Pinned = HCons<State::Pinned, Outer::Pinned>;
}

/// A stack of names that come into scope.
pub trait Enters<Live> {
    type With;
}

impl<Live> Enters<Live> for HNil {
    type With = Live;
}

impl<Live, Name, More: Enters<Live>> Enters<Live> for HCons<Name, More> {
    type With = HCons<Held, More::With>;
}
