//! From the tree to a module. It checks the language's types as it goes.
//!
//! An expression becomes a `DynAssembly`, since its type is in the source. Each rule casts its parts
//! to their Rust types, and is then a `program!` that rustc has checked. A statement leaves nothing,
//! so it is typed all the way.

use std::error::Error;

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_wasm::{
    DynAssembly, DynFunc, DynLocal, Exit, Memory, Module, Signature, Table, Type, Wasm, op,
    try_block,
};

use crate::runtime::Runtime;
use crate::syntax::{Expr, Function, Operator, Source, Statement, Ty};

type Compiled<T> = Result<T, Box<dyn Error>>;

/// Code that leaves an address.
type Address = Assembly<Wasm, Stack![], Stack![u32]>;

/// Every field of a struct has this many bytes.
const FIELD: u32 = 8;

/// The pages that the memory starts with, which have to hold the string literals.
const PAGES: u32 = 1;

/// Evaluates `$rule` with `$T` as the Rust type of a type that is known at run time.
macro_rules! with_type {
    ($T:ident = $ty:expr, $rule:expr) => {
        with_type!($T = $ty, $rule; I32 i32, I64 i64, F32 f32, F64 f64, Bool bool, U32 u32)
    };
    (number $T:ident = $ty:expr, $rule:expr) => {
        with_type!($T = $ty, $rule; I32 i32, I64 i64, F32 f32, F64 f64)
    };
    ($T:ident = $ty:expr, $rule:expr; $($Variant:ident $Rust:ty),*) => {
        match stored($ty) {
            $(Type::$Variant => {
                type $T = $Rust;
                $rule
            })*
            _ => return Err(format!("expected a number, and found {:?}", $ty).into()),
        }
    };
}

/// A string and a struct are addresses, and a function is an index in the table.
fn stored(ty: &Ty) -> Type {
    match ty {
        Ty::I32 => Type::I32,
        Ty::I64 => Type::I64,
        Ty::F32 => Type::F32,
        Ty::F64 => Type::F64,
        Ty::Bool => Type::Bool,
        Ty::Str | Ty::Struct(_) | Ty::Function(..) => Type::U32,
    }
}

fn signature<'a>(parameters: impl IntoIterator<Item = &'a Ty>, result: &Ty) -> Signature {
    Signature::new(parameters.into_iter().map(stored), [stored(result)])
}

struct Compiler<'a> {
    source: &'a Source,
    memory: Memory,
    table: Table,
    runtime: Runtime,
    functions: Vec<DynFunc>,
    printers: Vec<DynFunc>,
    literals: Vec<u8>,
    variables: Vec<(&'a str, Ty, DynLocal)>,
    /// `break` and `continue` for each loop around the statement.
    loops: Vec<[Exit<Stack![]>; 2]>,
}

/// The module exports its memory and each function. It imports `print_i32` and so on from `host`.
pub fn compile(source: &Source) -> Compiled<Vec<u8>> {
    let mut module = Module::new();
    let (memory, table) = (module.memory(PAGES), module.table(source.functions.len() as u32));
    let printers = [Type::I32, Type::I64, Type::F32, Type::F64, Type::Bool, Type::U32]
        .map(|ty| module.import_dyn("host", &format!("print_{ty}"), Signature::new([ty], [])));
    let declare = |function: &Function| {
        let parameters = function.parameters.iter().map(|parameter| &parameter.1);
        module.declare_dyn(&function.name, signature(parameters, &function.result))
    };
    let functions = source.functions.iter().map(declare).collect();
    let (runtime, printers) = (Runtime::declare(&mut module), printers.into());
    let (literals, variables, loops) = Default::default();
    let mut compiler = Compiler {
        source,
        memory,
        table,
        runtime,
        functions,
        printers,
        literals,
        variables,
        loops,
    };

    for (function, handle) in source.functions.iter().zip(compiler.functions.clone()) {
        let (parameters, body) = compiler
            .function(function)
            .map_err(|error| format!("in `{}`: {error}", function.name))?;
        module.define_dyn(&handle, &parameters, &body)?;
        module.export(&function.name, &handle);
    }
    let heap = (compiler.literals.len() as u32).next_multiple_of(FIELD);
    compiler.runtime.define(&mut module, memory, heap);
    module.data_at(&memory, 0, compiler.literals);
    module.elements_at(&table, 0, &compiler.functions);
    module.export("memory", &memory);
    Ok(module.to_bytes()?)
}

impl<'a> Compiler<'a> {
    fn function(&mut self, function: &'a Function) -> Compiled<(Vec<DynLocal>, DynAssembly)> {
        self.variables.clear();
        let parameters =
            function.parameters.iter().map(|(name, ty)| self.declare(name, ty.clone()));
        let parameters = parameters.collect();
        let statements = self.block(&function.body, &function.result)?;
        let end = DynAssembly::unreachable([stored(&function.result)]);
        Ok((parameters, [statements.into(), end].into_iter().collect()))
    }

    fn declare(&mut self, name: &'a str, ty: Ty) -> DynLocal {
        let local = DynLocal::new(stored(&ty));
        self.variables.push((name, ty, local));
        local
    }

    fn variable(&self, name: &str) -> Option<(Ty, DynLocal)> {
        let (_, ty, local) = self.variables.iter().rfind(|variable| variable.0 == name)?;
        Some((ty.clone(), *local))
    }

    /// `result` is the type that the function returns.
    fn block(&mut self, statements: &'a [Statement], result: &Ty) -> Compiled<Assembly<Wasm>> {
        let outside = self.variables.len();
        let mut code = program! { ( -- ) }.assemble();
        for statement in statements {
            code = code.then(&self.statement(statement, result)?);
        }
        self.variables.truncate(outside);
        Ok(code)
    }

    fn statement(&mut self, statement: &'a Statement, result: &Ty) -> Compiled<Assembly<Wasm>> {
        Ok(match statement {
            Statement::Let(name, value) => {
                let (ty, value) = self.expr(value)?;
                self.declare(name, ty).set(&value)?
            }
            Statement::Assign(name, value) => {
                let (ty, local) = self.variable(name).ok_or(format!("no variable is `{name}`"))?;
                local.set(&self.of_type(value, &ty)?)?
            }
            Statement::SetField(of, field, value) => {
                let (address, offset, ty) = self.field(of, field)?;
                let (value, memory) = (self.of_type(value, &ty)?, self.memory);
                with_type!(T = &ty, {
                    let value = value.cast::<Stack![T]>()?;
                    program! { #address #value #(memory.store::<T>(offset)) }.assemble()
                })
            }
            Statement::Print(value) => match self.expr(value)? {
                (Ty::Struct(_) | Ty::Function(..), _) => {
                    return Err("that cannot be printed".into());
                }
                (_, value) => {
                    let fits = |it: &&DynFunc| it.signature().inputs() == value.outputs();
                    self.printers.iter().find(fits).ok_or("no printer")?.call(&value)?.cast()?
                }
            },
            Statement::Evaluate(value) => self.expr(value)?.1.dropped(),
            Statement::If(condition, yes, no) => {
                let condition = self.condition(condition)?;
                let (yes, no) = (self.block(yes, result)?, self.block(no, result)?);
                program! { #condition if { #yes } else { #no } }.assemble()
            }
            Statement::While(condition, body) => try_block(|out| -> Compiled<_> {
                let condition = self.condition(condition)?;
                let turn = try_block(|again| {
                    self.loops.push([out, again]);
                    let turn = self.block(body, result);
                    self.loops.pop();
                    turn
                })?;
                Ok(program! { while { #condition } do { #turn } }.assemble())
            })?,
            Statement::Break | Statement::Continue => {
                let [out, again] = self.loops.last().ok_or("an exit is outside any loop")?;
                let exit = if let Statement::Break = statement { out } else { again };
                program! { ( -- ) #exit }.assemble()
            }
            Statement::Return(value) => {
                let exit = self.of_type(value, result)?.returned();
                program! { ( -- ) #exit }.assemble()
            }
        })
    }

    fn of_type(&mut self, expr: &Expr, wanted: &Ty) -> Compiled<DynAssembly> {
        let (ty, code) = self.expr(expr)?;
        if ty == *wanted {
            Ok(code)
        } else {
            Err(format!("expected {wanted:?}, and found {ty:?}").into())
        }
    }

    fn condition(&mut self, expr: &Expr) -> Compiled<Assembly<Wasm, Stack![], Stack![bool]>> {
        Ok(self.of_type(expr, &Ty::Bool)?.cast()?)
    }

    fn arguments(&mut self, given: &[Expr], wanted: &[Ty]) -> Compiled<Vec<DynAssembly>> {
        if given.len() != wanted.len() {
            return Err(
                format!("expected {} values, and found {}", wanted.len(), given.len()).into()
            );
        }
        given.iter().zip(wanted).map(|(expr, ty)| self.of_type(expr, ty)).collect()
    }

    /// The code for the address of the struct, and the offset and the type of the field.
    fn field(&mut self, of: &Expr, name: &str) -> Compiled<(Address, u32, Ty)> {
        let (Ty::Struct(index), address) = self.expr(of)? else {
            return Err("that has no fields".into());
        };
        let found = (0..).zip(&self.source.structs[index]).find(|(_, field)| field.0 == name);
        let (number, (_, ty)) = found.ok_or(format!("no field is `{name}`"))?;
        Ok((address.cast()?, number * FIELD, ty.clone()))
    }

    fn function_named(&self, name: &str) -> Compiled<usize> {
        let index = self.source.functions.iter().position(|function| function.name == name);
        Ok(index.ok_or(format!("nothing is `{name}`"))?)
    }

    fn expr(&mut self, expr: &Expr) -> Compiled<(Ty, DynAssembly)> {
        let memory = self.memory;
        Ok(match expr {
            Expr::I32(n) => (Ty::I32, program! { push(*n) }.assemble().into()),
            Expr::I64(n) => (Ty::I64, program! { push(*n) }.assemble().into()),
            Expr::F32(x) => (Ty::F32, program! { push(*x) }.assemble().into()),
            Expr::F64(x) => (Ty::F64, program! { push(*x) }.assemble().into()),
            Expr::Bool(truth) => (Ty::Bool, program! { push(*truth) }.assemble().into()),
            Expr::Str(text) => {
                let address = self.literals.len() as u32;
                self.literals
                    .extend((text.len() as u32).to_le_bytes().into_iter().chain(text.bytes()));
                (Ty::Str, program! { push(address) }.assemble().into())
            }
            Expr::Name(name) => match self.variable(name) {
                Some((ty, local)) => (ty, local.get()),
                None => {
                    let index = self.function_named(name)?;
                    (
                        self.source.functions[index].ty(),
                        program! { push(index as u32) }.assemble().into(),
                    )
                }
            },
            Expr::Binary(operator, left, right) => self.binary(*operator, left, right)?,
            Expr::Cast(value, to) => {
                let (from, value) = self.expr(value)?;
                let code = with_type!(number A = &from, with_type!(number B = to, {
                    value.cast::<Stack![A]>()?.then(&op::cast::<A, B>()).into()
                }));
                (to.clone(), code)
            }
            Expr::If(condition, yes, no) => {
                let (condition, (ty, yes)) = (self.condition(condition)?, self.expr(yes)?);
                let no = self.of_type(no, &ty)?;
                (ty, DynAssembly::if_else(&condition, &yes, &no)?)
            }
            Expr::Call(callee, arguments) => self.call(callee, arguments)?,
            Expr::New(index, values) => (Ty::Struct(*index), self.construct(*index, values)?),
            Expr::Field(of, name) => {
                let (address, offset, ty) = self.field(of, name)?;
                let code = with_type!(T = &ty, address.then(&memory.load::<T>(offset)).into());
                (ty, code)
            }
            Expr::Length(text) => {
                let text = self.of_type(text, &Ty::Str)?.cast::<Stack![u32]>()?;
                (Ty::I32, text.then(&memory.load::<i32>(0)).into())
            }
        })
    }

    fn binary(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
    ) -> Compiled<(Ty, DynAssembly)> {
        let (ty, left) = self.expr(left)?;
        let both: DynAssembly = [left, self.of_type(right, &ty)?].into_iter().collect();
        let Runtime { concatenate, are_equal, .. } = &self.runtime;
        let code = match (operator, &ty) {
            (Operator::Add, Ty::Str) => DynFunc::from(concatenate).call(&both)?,
            (Operator::Equal, Ty::Str) => DynFunc::from(are_equal).call(&both)?,
            _ => with_type!(number T = &ty, {
                let both = both.cast::<Stack![T, T]>()?;
                match operator {
                    Operator::Add => program! { #both + }.assemble().into(),
                    Operator::Sub => program! { #both - }.assemble().into(),
                    Operator::Mul => program! { #both * }.assemble().into(),
                    Operator::Div => program! { #both / }.assemble().into(),
                    Operator::Less => program! { #both < }.assemble().into(),
                    Operator::Equal => program! { #both == }.assemble().into(),
                }
            }),
        };
        Ok((if matches!(operator, Operator::Less | Operator::Equal) { Ty::Bool } else { ty }, code))
    }

    /// The arguments are evaluated first, and then what is called.
    fn call(&mut self, callee: &Expr, arguments: &[Expr]) -> Compiled<(Ty, DynAssembly)> {
        let (Ty::Function(parameters, result), pointer) = self.expr(callee)? else {
            return Err("that is no function".into());
        };
        let arguments = self.arguments(arguments, &parameters)?.into_iter();
        let code = match callee {
            Expr::Name(name) if self.variable(name).is_none() => {
                self.functions[self.function_named(name)?].call(&arguments.collect())?
            }
            _ => {
                let all: DynAssembly = arguments.chain([pointer]).collect();
                all.call_indirect(&self.table, &signature(&parameters, &result))?
            }
        };
        Ok((*result, code))
    }

    fn construct(&mut self, index: usize, values: &[Expr]) -> Compiled<DynAssembly> {
        let types: Vec<_> =
            self.source.structs[index].iter().map(|field| field.1.clone()).collect();
        let (size, memory) = (types.len() as u32 * FIELD, self.memory);
        let mut code = program! { push(size) #(self.runtime.allocate.call()) }.assemble();
        for ((number, ty), value) in (0..).zip(&types).zip(self.arguments(values, &types)?) {
            code = with_type!(T = ty, {
                let value = value.cast::<Stack![T]>()?;
                program! { #code dup #value #(memory.store::<T>(number * FIELD)) }.assemble()
            });
        }
        Ok(code.into())
    }
}
