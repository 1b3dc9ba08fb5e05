//! Which names still hold a value: a list of states, in the order of the names.

use frunk::indices::{Here, There};

use crate::shape::{HCons, HNil};

/// The state of a name that has its value.
pub struct Held;

/// The state of a name that has its value, and is bound outside the innermost loop or labelled block. It
/// cannot be moved there.
pub struct Pinned;

/// The state of a name whose value has been moved.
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

/// A list of the states of names, and how loops change it.
pub trait Pins {
    /// The states inside a loop. A later turn may need each name, so none can be moved.
    type Pinned;
    /// The states in a block that ends in `return`. No turn follows it, so a name can be moved again.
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

/// A list of states, and what it becomes when the names `Group` come into scope.
pub trait Enters<Group> {
    type With;
}

impl<Live> Enters<HNil> for Live {
    type With = Live;
}

impl<Live: Enters<More, With: Grows>, Name, More> Enters<HCons<Name, More>> for Live {
    type With = <Live::With as Grows>::Longer;
}

/// A list of states, and what it becomes when the names `Group` go out of scope.
pub trait Forgets<Group> {
    type Without;
}

impl<Live> Forgets<HNil> for Live {
    type Without = Live;
}

impl<State, Outer: Forgets<More>, Name, More> Forgets<HCons<Name, More>> for HCons<State, Outer> {
    type Without = Outer::Without;
}

impl<Name, More> Forgets<HCons<Name, More>> for Trusted {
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

/// Stands in for the list of states where the macro has checked every `move` already.
pub struct Trusted;

impl<Index> Status<Index> for Trusted {
    type State = Held;
    type AfterMove = Self;
}
