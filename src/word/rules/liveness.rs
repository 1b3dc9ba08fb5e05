//! Which names still hold a value: a list of states, in the order of the names.

use frunk::indices::{Here, There};

use crate::shape::{HCons, HNil};

/// It has its value.
pub struct Held;

/// Held, and bound outside the innermost loop or labelled block.
pub struct Pinned;

/// Its value is gone.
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

/// The states as they are inside a loop, and in a block there that ends the whole program.
pub trait Pins {
    type Pinned;
    type Unpinned;
}

macro_rules! pins {
    ($($State:ty => $Pinned:ty, $Unpinned:ty;)*) => {$(
        impl Pins for $State {
            type Pinned = $Pinned;
            type Unpinned = $Unpinned;
        }
    )*};
}

pins! {
    HNil => HNil, HNil;
    Held => Pinned, Held;
    Pinned => Pinned, Held;
    Moved => Moved, Moved;
    Trusted => Trusted, Trusted;
}

impl<State: Pins, Outer: Pins> Pins for HCons<State, Outer> {
    type Pinned = HCons<State::Pinned, Outer::Pinned>;
    type Unpinned = HCons<State::Unpinned, Outer::Unpinned>;
}

/// The states, as the stack of names `Group` comes into scope.
pub trait Enters<Group> {
    type With;
}

impl<Live> Enters<HNil> for Live {
    type With = Live;
}

impl<Live: Enters<More, With: Grows>, Name, More> Enters<HCons<Name, More>> for Live {
    type With = <Live::With as Grows>::Longer;
}

/// The same as they go out of scope.
pub trait Leaves<Group> {
    type Without;
}

impl<Live> Leaves<HNil> for Live {
    type Without = Live;
}

impl<State, Outer: Leaves<More>, Name, More> Leaves<HCons<Name, More>> for HCons<State, Outer> {
    type Without = Outer::Without;
}

impl<Name, More> Leaves<HCons<Name, More>> for Trusted {
    type Without = Self;
}

pub trait Grows {
    type Longer;
}

impl Grows for HNil {
    type Longer = HCons<Held, Self>;
}

impl<State, Outer> Grows for HCons<State, Outer> {
    type Longer = HCons<Held, Self>;
}

impl Grows for Trusted {
    type Longer = Self;
}

/// In place of the list, where the macro has checked every `move` already.
pub struct Trusted;

impl<Index> Status<Index> for Trusted {
    type State = Held;
    type AfterMove = Self;
}
