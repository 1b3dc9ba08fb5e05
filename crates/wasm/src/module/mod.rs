//! A module that hands out its parts as typed handles.
//!
//! Adding a part never fails. The first mistake is kept, and `to_bytes` reports it.

mod encode;
mod limits;
mod links;

use std::marker::PhantomData;

use typed_stack::Stack;
use typed_stack::assembly::wasm::{Owner, Part, Space, constant_of, quote, retyped};
use typed_stack::assembly::{Assembly, AssemblyError, AssemblyErrorKind};
use wasm_encoder::{ConstExpr, GlobalType, MemoryType, RefType, TableType, ValType};

use crate::dynamic::{expect, function_body};
use crate::{
    Data, DynAssembly, DynFunc, DynLocal, Elements, Func, Global, Memory, Reference, Signature,
    Table, Type, Value, Values, Wasm,
};

fn error(kind: AssemblyErrorKind, reason: impl Into<String>) -> AssemblyError {
    AssemblyError::new(reason).of_kind(kind)
}

/// The parts of one space. In the module, the imports come first.
#[derive(Clone)]
struct Parts<T> {
    imported: Vec<(ImportName, T)>,
    own: Vec<T>,
}

impl<T> Default for Parts<T> {
    fn default() -> Self {
        Self { imported: Vec::new(), own: Vec::new() }
    }
}

impl<T> Parts<T> {
    fn add(&mut self, owner: Owner, space: Space, import: Option<[&str; 2]>, part: T) -> Part {
        let number = if import.is_some() { self.imported.len() } else { self.own.len() } as u32;
        match import {
            Some(names) => self.imported.push((names.map(String::from), part)),
            None => self.own.push(part),
        }
        Part { owner, space, is_imported: import.is_some(), number }
    }

    /// The handle has to be one of this module's.
    fn get(&self, part: Part) -> &T {
        let number = part.number as usize;
        if part.is_imported { &self.imported[number].1 } else { &self.own[number] }
    }

    fn all(&self) -> impl Iterator<Item = &T> {
        self.imported.iter().map(|import| &import.1).chain(&self.own)
    }
}

/// The module that an import comes from, and its name there.
type ImportName = [String; 2];

#[derive(Clone)]
struct Function {
    name: String,
    signature: Signature,
    /// Its type says nothing.
    body: Option<Assembly<Wasm>>,
}

/// Data or elements. If they have a place, they are copied there when the module starts.
#[derive(Clone)]
struct Segment<T> {
    place: Option<(Part, u32)>,
    contents: Vec<T>,
}

/// A WebAssembly module that is being built.
///
/// Each part that is added gives a handle, and code uses that in place of an index. Parts can be
/// added in any order. Mistakes are reported by [`to_bytes`](Self::to_bytes).
pub struct Module {
    owner: Owner,
    functions: Parts<Function>,
    tables: Parts<TableType>,
    memories: Parts<MemoryType>,
    globals: Parts<(GlobalType, ConstExpr)>,
    elements: Vec<Segment<Part>>,
    data: Vec<Segment<u8>>,
    exports: Vec<(String, Part)>,
    start: Option<Part>,
    mistake: Option<AssemblyError>,
}

mod sealed {
    pub trait Sealed {
        fn part(&self) -> super::Part;
    }
}

/// A function, a table, a memory or a global. Sealed.
pub trait Export: sealed::Sealed {}

macro_rules! exports {
    ($([$($generics:tt)*] $Handle:ty, |$handle:ident| $part:expr;)*) => {$(
        impl<$($generics)*> Export for $Handle {}

        impl<$($generics)*> sealed::Sealed for $Handle {
            fn part(&self) -> Part {
                let $handle = self;
                $part
            }
        }
    )*};
}

exports! {
    [In: Values, Out: Values] Func<In, Out>, |function| Func::part(function);
    [] DynFunc, |function| function.part;
    [R] Table<R>, |table| table.part;
    [] Memory, |memory| memory.0;
    [T] Global<T>, |global| global.0;
}

impl Default for Module {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Module {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names: Vec<_> = self.functions.all().map(|function| &function.name).collect();
        f.debug_struct("Module").field("functions", &names).finish_non_exhaustive()
    }
}

impl Module {
    /// An empty module.
    #[must_use]
    pub fn new() -> Self {
        let (functions, tables, memories, globals, elements, data, exports) = Default::default();
        let (owner, start, mistake) = (Owner::fresh(), None, None);
        Self {
            owner,
            functions,
            tables,
            memories,
            globals,
            elements,
            data,
            exports,
            start,
            mistake,
        }
    }

    /// The bytes of the module, which validates. A name section has the names of its functions.
    ///
    /// # Errors
    /// If a function has no definition or two, a handle is another module's, two exports have one
    /// name, code has one of the errors of `to_function`, or the module is past a limit of engines.
    pub fn to_bytes(&self) -> Result<Vec<u8>, AssemblyError> {
        self.mistake.clone().map_or_else(|| encode::module(self), Err)
    }

    fn note(&mut self, outcome: Result<(), AssemblyError>) {
        self.mistake = self.mistake.take().or(outcome.err());
    }

    fn check_owner(&self, part: Part) -> Result<(), AssemblyError> {
        if part.owner == self.owner {
            return Ok(());
        }
        let whose =
            if part.owner == Owner::USER { "was declared by index" } else { "is another module's" };
        let reason = format!("a {} is used that {whose}", part.space.noun());
        Err(error(AssemblyErrorKind::Misplaced, reason))
    }

    fn add_function(&mut self, import: Option<&str>, name: &str, signature: Signature) -> DynFunc {
        let function = Function { name: name.into(), signature: signature.clone(), body: None };
        let import = import.map(|module| [module, name]);
        DynFunc {
            part: self.functions.add(self.owner, Space::Function, import, function),
            signature,
        }
    }

    /// A function that [`define`](Self::define) gives a body. Code can call it before that.
    ///
    /// The name is for debuggers and errors. It exports nothing, and need not be unique.
    pub fn declare<In: Values, Out: Values>(&mut self, name: &str) -> Func<In, Out> {
        Func::of(self.declare_dyn(name, Signature::of::<In, Out>()).part)
    }

    /// A [declared](Self::declare) function whose signature is built at run time.
    pub fn declare_dyn(&mut self, name: &str, signature: Signature) -> DynFunc {
        self.add_function(None, name, signature)
    }

    /// A function of the host.
    pub fn import<In: Values, Out: Values>(&mut self, module: &str, name: &str) -> Func<In, Out> {
        Func::of(self.import_dyn(module, name, Signature::of::<In, Out>()).part)
    }

    /// A function of the host whose signature is built at run time.
    pub fn import_dyn(&mut self, module: &str, name: &str, signature: Signature) -> DynFunc {
        self.add_function(Some(module), name, signature)
    }

    /// Gives a declared function its body, which finds the parameters on the stack.
    pub fn define<In: Values, Out: Values>(
        &mut self,
        function: &Func<In, Out>,
        body: Assembly<Wasm, In, Out>,
    ) {
        let outcome = self.set_body(function.part(), retyped(&body));
        self.note(outcome);
    }

    /// Gives a declared function its body, which finds the parameters in these variables.
    ///
    /// # Errors
    /// If their types or the body's are not those of the signature, or one is given twice.
    pub fn define_dyn(
        &mut self,
        function: &DynFunc,
        parameters: &[DynLocal],
        body: &DynAssembly,
    ) -> Result<(), AssemblyError> {
        let types: Vec<Type> = parameters.iter().map(DynLocal::ty).collect();
        expect("the list of parameters", function.signature.inputs(), &types)?;
        expect("the end of the function", function.signature.outputs(), body.outputs())?;
        let mut seen = std::collections::HashSet::new();
        if !parameters.iter().all(|parameter| seen.insert(parameter.number)) {
            return Err(error(AssemblyErrorKind::Duplicate, "two parameters are one local"));
        }
        let outcome = self.set_body(function.part, function_body(parameters, body));
        self.note(outcome);
        Ok(())
    }

    fn set_body(&mut self, part: Part, body: Assembly<Wasm>) -> Result<(), AssemblyError> {
        self.check_owner(part)?;
        let Function { name, body: earlier, .. } = self.functions.get(part);
        if part.is_imported || earlier.is_some() {
            let how = if part.is_imported { "both imported and defined" } else { "defined twice" };
            let reason = format!("the function `{}` is {how}", quote(name));
            return Err(error(AssemblyErrorKind::Duplicate, reason));
        }
        self.functions.own[part.number as usize].body = Some(body);
        Ok(())
    }

    /// Makes a part visible to the host under this name.
    pub fn export(&mut self, name: &str, part: &impl Export) {
        self.note(self.check_owner(part.part()));
        self.exports.push((name.into(), part.part()));
    }

    /// Has the function run when the module is instantiated. There can be one.
    pub fn start(&mut self, function: &Func<Stack![], Stack![]>) {
        self.note(self.check_owner(function.part()));
        if self.start.replace(function.part()).is_some() {
            self.note(Err(error(AssemblyErrorKind::Duplicate, "there are two start functions")));
        }
    }

    fn add_global<T: Value>(
        &mut self,
        import: Option<[&str; 2]>,
        mutable: bool,
        first: ConstExpr,
    ) -> Global<T> {
        let ty = GlobalType { val_type: T::TYPE.into(), mutable, shared: false };
        Global(self.globals.add(self.owner, Space::Global, import, (ty, first)), PhantomData)
    }

    /// A mutable global that starts with this value.
    pub fn global<T: Value>(&mut self, value: T) -> Global<T> {
        self.add_global(None, true, constant_of(value))
    }

    /// A mutable global of the host.
    pub fn import_global<T: Value>(&mut self, module: &str, name: &str) -> Global<T> {
        self.add_global(Some([module, name]), true, ConstExpr::empty())
    }

    /// An immutable global of the host, as the code that pushes it.
    pub fn import_constant<T: Value>(
        &mut self,
        module: &str,
        name: &str,
    ) -> Assembly<Wasm, Stack![], Stack![T]> {
        self.add_global::<T>(Some([module, name]), false, ConstExpr::empty()).get()
    }

    fn add_memory(&mut self, import: Option<[&str; 2]>, pages: u32, most: Option<u32>) -> Memory {
        let (minimum, maximum) = (pages.into(), most.map(u64::from));
        let ty =
            MemoryType { minimum, maximum, memory64: false, shared: false, page_size_log2: None };
        Memory(self.memories.add(self.owner, Space::Memory, import, ty))
    }

    /// A memory that starts with so many pages of 65,536 bytes. A second one needs an engine that has
    /// multiple memories, which came after WebAssembly 2.0.
    pub fn memory(&mut self, pages: u32) -> Memory {
        self.add_memory(None, pages, None)
    }

    /// A memory that cannot grow past `most` pages.
    pub fn bounded_memory(&mut self, pages: u32, most: u32) -> Memory {
        self.add_memory(None, pages, Some(most))
    }

    /// A memory of the host that has at least so many pages.
    pub fn import_memory(&mut self, module: &str, name: &str, pages: u32) -> Memory {
        self.add_memory(Some([module, name]), pages, None)
    }

    fn add_table<R: Reference>(&mut self, import: Option<[&str; 2]>, size: u32) -> Table<R> {
        let is_of_functions = ValType::from(R::TYPE) == ValType::FUNCREF;
        let element_type = if is_of_functions { RefType::FUNCREF } else { RefType::EXTERNREF };
        let ty = TableType {
            element_type,
            table64: false,
            minimum: size.into(),
            maximum: None,
            shared: false,
        };
        Table::of(self.tables.add(self.owner, Space::Table, import, ty))
    }

    /// A table that starts with so many null references.
    pub fn table<R: Reference>(&mut self, size: u32) -> Table<R> {
        self.add_table(None, size)
    }

    /// A table of the host that has at least so many entries.
    pub fn import_table<R: Reference>(&mut self, module: &str, name: &str, size: u32) -> Table<R> {
        self.add_table(Some([module, name]), size)
    }

    fn segment(&self, space: Space, number: usize) -> Part {
        Part { owner: self.owner, space, is_imported: false, number: number as u32 }
    }

    /// Bytes that code can copy into a memory with [`Memory::init`].
    pub fn data(&mut self, bytes: impl Into<Vec<u8>>) -> Data {
        self.data.push(Segment { place: None, contents: bytes.into() });
        Data(self.segment(Space::Data, self.data.len() - 1))
    }

    /// Bytes that lie at this address when the module starts. They have to fit the memory's first pages.
    pub fn data_at(&mut self, memory: &Memory, address: u32, bytes: impl Into<Vec<u8>>) {
        self.note(self.check_owner(memory.0));
        self.data.push(Segment { place: Some((memory.0, address)), contents: bytes.into() });
    }

    fn add_elements(
        &mut self,
        place: Option<(Part, u32)>,
        functions: impl IntoIterator<Item: Into<DynFunc>>,
    ) {
        let contents: Vec<_> = functions.into_iter().map(|function| function.into().part).collect();
        let mut parts = contents.iter().copied().chain(place.map(|place| place.0));
        self.note(parts.try_for_each(|part| self.check_owner(part)));
        self.elements.push(Segment { place, contents });
    }

    /// Functions that code can copy into a table with [`Table::init`].
    pub fn elements(&mut self, functions: impl IntoIterator<Item: Into<DynFunc>>) -> Elements {
        self.add_elements(None, functions);
        Elements(self.segment(Space::Elements, self.elements.len() - 1))
    }

    /// Functions that lie in the table from this index on when the module starts. They have to fit it.
    pub fn elements_at(
        &mut self,
        table: &Table,
        index: u32,
        functions: impl IntoIterator<Item: Into<DynFunc>>,
    ) {
        self.add_elements(Some((table.part, index)), functions);
    }
}
