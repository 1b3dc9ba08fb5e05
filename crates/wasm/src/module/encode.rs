//! Writing the sections of a module. One that would be empty is left out.

use typed_stack::assembly::wasm::{Links, Space, lower_function, quote};
use typed_stack::assembly::{AssemblyError, AssemblyErrorKind};
use wasm_encoder::{
    CodeSection, ConstExpr, DataCountSection, DataSection, ElementSection, Elements, EntityType,
    ExportKind, ExportSection, FunctionSection, GlobalSection, ImportSection, MemorySection,
    NameMap, NameSection, StartSection, TableSection,
};

use super::links::Linker;
use super::{Function, Module, error, limits};

/// The sections that have an entry for each function.
#[derive(Default)]
struct Functions {
    types: FunctionSection,
    bodies: CodeSection,
    names: NameMap,
}

const MOST_BYTES: usize = 1 << 30;

pub fn module(module: &Module) -> Result<Vec<u8>, AssemblyError> {
    limits::check(module)?;
    let mut linker = Linker::new(module);
    let imports = imports(module, &mut linker)?;
    let functions = functions(module, &mut linker)?;
    limits::at_most(1_000_000, linker.types.len() as usize, "types")?;

    let (mut tables, mut memories) = (TableSection::new(), MemorySection::new());
    module.tables.own.iter().for_each(|&ty| _ = tables.table(ty));
    module.memories.own.iter().for_each(|&ty| _ = memories.memory(ty));
    let mut globals = GlobalSection::new();
    module.globals.own.iter().for_each(|(ty, value)| _ = globals.global(*ty, value));
    let (exports, elements) = (exports(module, &linker), elements(module, &linker));
    let data = data(module, &linker);

    let mut out = wasm_encoder::Module::new();
    macro_rules! unless_empty {
        ($($section:expr),*) => {$(
            if !$section.is_empty() {
                out.section(&$section);
            }
        )*};
    }
    unless_empty!(linker.types, imports, functions.types, tables, memories, globals, exports);
    if let Some(start) = module.start {
        out.section(&StartSection { function_index: linker.index_of(start) });
    }
    unless_empty!(elements);
    if module.data.iter().any(|segment| segment.place.is_none()) {
        out.section(&DataCountSection { count: data.len() });
    }
    unless_empty!(functions.bodies, data);
    let mut names = NameSection::new();
    names.functions(&functions.names);
    out.section(&names);
    limits::at_most(MOST_BYTES, out.len(), "bytes in a module").map(|()| out.finish())
}

fn imports(module: &Module, linker: &mut Linker<'_>) -> Result<ImportSection, AssemblyError> {
    let mut section = ImportSection::new();
    let mut add = |[from, name]: &[String; 2], ty: EntityType| _ = section.import(from, name, ty);
    for (names, function) in &module.functions.imported {
        add(names, EntityType::Function(linker.type_index(&function.signature, None)?));
    }
    module.tables.imported.iter().for_each(|(names, ty)| add(names, (*ty).into()));
    module.memories.imported.iter().for_each(|(names, ty)| add(names, (*ty).into()));
    module.globals.imported.iter().for_each(|(names, (ty, _))| add(names, (*ty).into()));
    Ok(section)
}

fn functions(module: &Module, linker: &mut Linker<'_>) -> Result<Functions, AssemblyError> {
    let (mut all, own) = (Functions::default(), &module.functions.own);
    (0..).zip(module.functions.all()).for_each(|(index, it)| all.names.append(index, &it.name));
    for function in own {
        all.add(function, false, linker)?;
    }
    // A checked copy may call further functions, so the list grows as it is worked off.
    let first_copy = module.functions.all().count();
    let mut done = 0;
    while let Some(&number) = linker.checked.get(done) {
        let function = &own[number as usize];
        all.names.append((first_copy + done) as u32, &format!("checked {}", quote(&function.name)));
        all.add(function, true, linker)?;
        done += 1;
    }
    limits::at_most(1_000_000, first_copy + done, "functions").map(|()| all)
}

impl Functions {
    fn add(
        &mut self,
        function: &Function,
        is_checked: bool,
        linker: &mut Linker<'_>,
    ) -> Result<(), AssemblyError> {
        let Function { name, signature, body } = function;
        let body = body.as_ref().ok_or_else(|| {
            let reason = format!("the function `{}` is declared and never defined", quote(name));
            error(AssemblyErrorKind::Undefined, reason)
        })?;
        let blame = |cause: AssemblyError| {
            error(cause.kind(), format!("{cause}, in the function `{}`", quote(name)))
        };
        self.types.function(linker.type_index(signature, None).map_err(blame)?);
        self.bodies.function(&lower_function(body, signature, is_checked, linker).map_err(blame)?);
        limits::at_most(MOST_BYTES, self.bodies.byte_len(), "bytes in a module")
    }
}

fn exports(module: &Module, linker: &Linker<'_>) -> ExportSection {
    let mut section = ExportSection::new();
    for (name, part) in &module.exports {
        let kind = match part.space {
            Space::Function => ExportKind::Func,
            Space::Table => ExportKind::Table,
            Space::Memory => ExportKind::Memory,
            Space::Global => ExportKind::Global,
            Space::Elements | Space::Data => unreachable!("a segment is no `Export`"),
        };
        section.export(name, kind, linker.index_of(*part));
    }
    section
}

fn elements(module: &Module, linker: &Linker<'_>) -> ElementSection {
    let mut section = ElementSection::new();
    for segment in &module.elements {
        let functions = segment.contents.iter().map(|&part| linker.index_of(part));
        let functions = Elements::Functions(functions.collect());
        match segment.place {
            Some((table, index)) => {
                let table = Some(linker.index_of(table)).filter(|&table| table > 0);
                section.active(table, &ConstExpr::i32_const(index.cast_signed()), functions)
            }
            None => section.passive(functions),
        };
    }
    if !linker.referenced.is_empty() {
        section.declared(Elements::Functions(linker.referenced.iter().copied().collect()));
    }
    section
}

fn data(module: &Module, linker: &Linker<'_>) -> DataSection {
    let mut section = DataSection::new();
    for segment in &module.data {
        let bytes = segment.contents.iter().copied();
        match segment.place {
            Some((memory, address)) => {
                let address = ConstExpr::i32_const(address.cast_signed());
                section.active(linker.index_of(memory), &address, bytes)
            }
            None => section.passive(bytes),
        };
    }
    section
}
