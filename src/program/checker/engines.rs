//! Asking word by word whether `Code` or a machine has a program, as a signature that ends in `; Emit` does.

use core::marker::PhantomData;

use crate::word::engine::walk::{Allows, Walk, Walker};

/// The engine that compiles.
pub struct Compiling;

/// The engines that assemble.
pub struct Assembling;

pub trait EngineFor<Machine> {
    type Engine;
}

#[cfg(feature = "code")]
impl EngineFor<()> for Compiling {
    type Engine = crate::code::front::emit::Bytecode;
}

#[cfg(feature = "assembly")]
impl<M> EngineFor<M> for Assembling {
    type Engine = crate::assembly::engine::Assembler<M>;
}

/// Something that the engine `E` has on the stack `S`.
pub trait Offered<E, S> {}

/// A word that an engine is shown whole.
pub struct Whole<W>(PhantomData<W>);

impl<E: Walker, S, W: Walk<E, S>> Offered<E, S> for Whole<W> {}

/// A word that an engine is shown as marks.
pub struct Marked<W>(PhantomData<W>);

impl<E: Allows<W, S>, S, W> Offered<E, S> for Marked<W> {}

/// A word on the elements of a name that holds a `List`.
pub struct OnElements<W, List>(PhantomData<(W, List)>);

impl<E: Allows<W, (List, S)>, S, W, List> Offered<E, S> for OnElements<W, List> {}

/// The inputs of a program.
pub struct Inputs;

#[cfg(feature = "code")]
impl<S: crate::code::Scalars> Offered<crate::code::front::emit::Bytecode, S> for Inputs {}

#[cfg(feature = "assembly")]
impl<M, S: crate::assembly::HeldValues<M>> Offered<crate::assembly::engine::Assembler<M>, S>
    for Inputs
{
}

impl<W> super::Checker<W> {
    #[inline]
    pub const fn plain(self) -> super::Checker<Whole<W>> {
        super::Checker::NEW
    }

    #[inline]
    pub const fn on_elements<List>(
        self,
        _: super::Checker<List>,
    ) -> super::Checker<OnElements<W, List>> {
        super::Checker::NEW
    }
}
