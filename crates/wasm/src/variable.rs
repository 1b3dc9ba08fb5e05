//! Locals and globals.

use std::marker::PhantomData;

use typed_stack::Stack;
use typed_stack::assembly::Assembly;
use typed_stack::assembly::wasm::{Part, Pieces, Space, Step, of_step, unique};

use crate::instruction::With;
use crate::{Type, Value, Wasm};

/// A local variable, for a generator that makes its variables at run time.
///
/// Each function that uses it gets a local of its own, which is zero, false or null when the function
/// is called. It is an error for a function to read one that it sets nowhere.
#[derive(Clone, Copy, Debug)]
pub struct Local<T> {
    pub(crate) number: u64,
    ty: PhantomData<T>,
}

impl<T: Value> Local<T> {
    /// A variable that is not any other.
    #[must_use]
    pub fn new() -> Self {
        Self::of(unique())
    }

    pub(crate) fn of(number: u64) -> Self {
        Self { number, ty: PhantomData }
    }

    /// `local.get`
    pub fn get(&self) -> Assembly<Wasm, Stack![], Stack![T]> {
        of_step(Step::Get(self.number, T::TYPE))
    }

    /// `local.set`
    pub fn set(&self) -> Assembly<Wasm, Stack![T], Stack![]> {
        of_step(Step::Set(self.number))
    }

    /// `local.tee`, which is also what `set` and then `get` give.
    pub fn tee(&self) -> Assembly<Wasm, Stack![T], Stack![T]> {
        Pieces::default().code(&self.set()).code(&self.get()).finish()
    }
}

impl<T: Value> Default for Local<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// A global variable, from [`Module::global`](crate::Module::global).
#[derive(Clone, Copy, Debug)]
pub struct Global<T>(pub(crate) Part, pub(crate) PhantomData<T>);

impl<T: Value> Global<T> {
    /// The global with this index in a module that you encode. Its type is taken on trust.
    #[must_use]
    pub fn at(index: u32) -> Self {
        Self(Part::at(Space::Global, index), PhantomData)
    }

    /// `global.get`
    pub fn get(&self) -> Assembly<Wasm, Stack![], Stack![T]> {
        With::part(self.0).write(|sink, given| {
            sink.global_get(given.indices[0]);
            // The host may have written any number.
            if T::TYPE == Type::Bool {
                sink.i32_eqz().i32_eqz();
            }
        })
    }

    /// `global.set`
    pub fn set(&self) -> Assembly<Wasm, Stack![T], Stack![]> {
        With::part(self.0).write(|sink, given| _ = sink.global_set(given.indices[0]))
    }
}
