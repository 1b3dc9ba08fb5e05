//! Tables of references, and calls through them.

use std::marker::PhantomData;

use typed_stack::Stack;
use typed_stack::assembly::Assembly;
use typed_stack::assembly::wasm::{Call, Callee, Part, Space, Step, of_step};
use typed_stack::shape::{Gone, HCons};

use crate::instruction::With;
use crate::{ExternRef, FuncRef, Signature, Value, Values, Wasm};

/// [`FuncRef`] or [`ExternRef`]. Sealed, as [`Value`] is.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `FuncRef` nor `ExternRef`")]
pub trait Reference: Value {}

impl Reference for FuncRef {}
impl Reference for ExternRef {}

/// A table of references, from [`Module::table`](crate::Module::table). A bad index traps.
#[derive(Clone, Copy, Debug)]
pub struct Table<R = FuncRef> {
    pub(crate) part: Part,
    pub(crate) type_index: Option<u32>,
    entry: PhantomData<R>,
}

/// Functions for [`Table::init`], from [`Module::elements`](crate::Module::elements).
#[derive(Clone, Copy, Debug)]
pub struct Elements(pub(crate) Part);

impl<R: Reference> Table<R> {
    /// The table with this index in a module that you encode. Its type is taken on trust.
    #[must_use]
    pub fn at(index: u32) -> Self {
        Self::of(Part::at(Space::Table, index))
    }

    pub(crate) fn of(part: Part) -> Self {
        Self { part, type_index: None, entry: PhantomData }
    }

    /// `table.get`, `( index -- reference )`
    pub fn get(&self) -> Assembly<Wasm, Stack![u32], Stack![R]> {
        With::part(self.part).write(|sink, given| _ = sink.table_get(given.indices[0]))
    }

    /// `table.set`, `( index reference -- )`
    pub fn set(&self) -> Assembly<Wasm, Stack![u32, R], Stack![]> {
        With::part(self.part).write(|sink, given| _ = sink.table_set(given.indices[0]))
    }

    /// `table.size`
    pub fn size(&self) -> Assembly<Wasm, Stack![], Stack![u32]> {
        With::part(self.part).write(|sink, given| _ = sink.table_size(given.indices[0]))
    }

    /// `table.grow`, `( reference count -- size )`: leaves the size before, or -1 if it cannot grow.
    pub fn grow(&self) -> Assembly<Wasm, Stack![R, u32], Stack![i32]> {
        With::part(self.part).write(|sink, given| _ = sink.table_grow(given.indices[0]))
    }

    /// `table.fill`, `( index reference count -- )`
    pub fn fill(&self) -> Assembly<Wasm, Stack![u32, R, u32], Stack![]> {
        With::part(self.part).write(|sink, given| _ = sink.table_fill(given.indices[0]))
    }

    /// `table.copy`, `( to from count -- )`, from this table or another.
    pub fn copy_from(&self, source: &Self) -> Assembly<Wasm, Stack![u32, u32, u32], Stack![]> {
        With::parts(self.part, source.part)
            .write(|sink, given| _ = sink.table_copy(given.indices[0], given.indices[1]))
    }
}

impl Table<FuncRef> {
    /// `table.init`, `( to from count -- )`: copies references to some of these functions.
    pub fn init(&self, elements: &Elements) -> Assembly<Wasm, Stack![u32, u32, u32], Stack![]> {
        With::parts(self.part, elements.0)
            .write(|sink, given| _ = sink.table_init(given.indices[0], given.indices[1]))
    }

    /// The same table, for calls whose signature has this index in a module that you encode.
    ///
    /// A [`Module`](crate::Module) finds the index itself, and refuses one that is given.
    #[must_use]
    pub fn with_type_index(&self, index: u32) -> Self {
        Self { type_index: Some(index), ..*self }
    }

    pub(crate) fn calling(&self, signature: Signature, is_tail: bool) -> Step {
        let callee = Callee::InTable(self.part, self.type_index);
        Step::Call(Call { callee, signature, is_tail }.into())
    }

    /// `call_indirect`: pops an index, and calls that entry. It traps if the entry is null or has
    /// another signature. WebAssembly compares those without signs, and takes a `bool` for an `i32`.
    pub fn call<In: Values, Out: Values>(&self) -> Assembly<Wasm, HCons<u32, In>, Out> {
        of_step(self.calling(Signature::of::<In, Out>(), false))
    }

    /// `return_call_indirect`: a [`call`](Self::call) in the place of the current function. If that
    /// has other results than `Out`, the error comes from `to_bytes` or `to_function`.
    pub fn tail_call<In: Values, Out: Values>(&self) -> Assembly<Wasm, HCons<u32, In>, Gone> {
        of_step(self.calling(Signature::of::<In, Out>(), true))
    }
}

impl Elements {
    /// The segment of elements with this index in a module that you encode.
    #[must_use]
    pub fn at(index: u32) -> Self {
        Self(Part::at(Space::Elements, index))
    }

    /// `elem.drop`: frees the references, after which there are none.
    pub fn discard(&self) -> Assembly<Wasm, Stack![], Stack![]> {
        With::part(self.0).write(|sink, given| _ = sink.elem_drop(given.indices[0]))
    }
}
