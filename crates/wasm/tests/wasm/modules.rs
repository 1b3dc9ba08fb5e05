//! The parts of a module, and code whose types are known at run time.

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_wasm::{DynAssembly, DynLocal, Func, FuncRef, Module, Signature, Type, Wasm, op};
use wasmparser::{KnownCustom, Name, Parser, Payload};

use crate::{run, run_in};

type Unary = Func<Stack![i32], Stack![i32]>;

fn define(
    module: &mut Module,
    name: &str,
    body: Assembly<Wasm, Stack![i32], Stack![i32]>,
) -> Unary {
    let function = module.declare(name);
    module.define(&function, body);
    function
}

#[test]
fn imports_come_first_whenever_they_are_added() {
    let mut module = Module::new();
    define(&mut module, "early", op::I32_CLZ);
    let _: Unary = module.import("host", "late");
    let (own, foreign) = (module.global(0_i64), module.import_global::<f32>("host", "g"));
    let constant = module.import_constant::<i32>("host", "c");
    let (_, memory) = (module.table::<FuncRef>(0), module.import_memory("host", "m", 1));
    let objects = module.import_table::<typed_stack_wasm::ExternRef>("host", "t", 1);
    let body = program! {
        ( i32 -- i32 ) #(own.get()) 1 + drop #(foreign.get()) neg drop #constant +
        #(memory.size()) dup #(objects.get()) #(objects.set())
    };
    define(&mut module, "user", body.assemble());
    let bytes = module.to_bytes().unwrap();
    wasmparser::validate(&bytes).unwrap();

    let Some(Payload::CustomSection(section)) = Parser::new(0)
        .parse_all(&bytes)
        .flatten()
        .find(|it| matches!(it, Payload::CustomSection(_)))
    else {
        panic!("there is no name section")
    };
    let KnownCustom::Name(mut names) = section.as_known() else { panic!("it has other things") };
    let Some(Ok(Name::Function(names))) = names.next() else { panic!("it has no functions") };
    let names: Vec<_> = names.into_iter().flatten().map(|it| (it.index, it.name)).collect();
    assert_eq!(names, [(0, "late"), (1, "early"), (2, "user")]);
}

#[test]
fn tables_and_data_hold_what_they_are_given() {
    let mut module = Module::new();
    let (_, table, memory) =
        (module.table::<FuncRef>(0), module.table(4), module.bounded_memory(1, 1));
    let [one, two, three] = [1, 2, 3]
        .map(|n| define(&mut module, "add", program! { ( i32 -- i32 ) push(n) + }.assemble()));
    module.elements_at(&table, 0, [&one]);
    module.data_at(&memory, 1, [10]);
    let (elements, data, start) =
        (module.elements([&one, &two]), module.data([0, 20]), module.declare("start"));
    let fill = program! {
        ( -- )
        1u32 1u32 1u32 #(table.init(&elements))
        2u32 #(three.reference()) #(table.set())
        2u32 1u32 1u32 #(memory.init(&data))
        1u32 #(memory.grow()) -1 == assert
    };
    module.define(&start, fill.assemble());
    module.start(&start);
    let call = table.call::<Stack![i32], Stack![i32]>();
    let mut ours = run_in(
        module,
        program! { ( i: u32 -- i32 ) i #(memory.load_narrow::<i8, i32>(0)) i #call }.assemble(),
    );
    assert_eq!([0_u32, 1, 2, 3].map(&mut ours), [Some(1), Some(12), Some(23), None]);
}

#[test]
fn a_tail_call_takes_no_stack() {
    let mut module = Module::new();
    let count: Func<Stack![i32, i32], Stack![i32]> = module.declare("count");
    let body = program! { ( sum: i32, n: i32 -- i32 ) n 0 == if { sum return } sum 2 + n 1 - #(count.tail_call()) };
    module.define(&count, body.assemble());
    assert_eq!(run_in(module, count.call())((0, 50_000)), Some(100_000));
}

#[test]
fn checked_reaches_into_the_functions_that_it_calls() {
    let mut module = Module::new();
    let double = define(&mut module, "double", program! { ( i32 -- i32 ) 2 * }.assemble());
    let outer = define(&mut module, "outer", double.call());
    let mut ours = run_in(
        module,
        program! { ( i32, bool -- i32 ) if { checked { #outer } } else { #outer } }.assemble(),
    );
    assert_eq!([(4, 1), (i32::MAX, 1), (i32::MAX, 0)].map(&mut ours), [Some(8), None, Some(-2)]);
}

#[test]
fn any_number_but_zero_from_the_host_is_true() {
    assert_eq!(run(program! { ( bool, bool -- bool ) and }.assemble())((1, 2)), Some(1));
    assert_eq!(run(program! { ( bool -- bool ) }.assemble())(7), Some(1));
    assert_eq!(run(op::cast::<bool, i32>())(7), Some(1));

    let mut module = Module::new();
    let five: Func<Stack![], Stack![bool, i32]> = module.import("host", "five");
    let (onward, memory) = (module.declare("onward"), module.memory(1));
    module.define(&onward, program! { ( -- bool, i32 ) #(five.tail_call()) }.assemble());
    module.data_at(&memory, 0, [8]);
    let code = program! { #five #onward 0u32 #(memory.load::<bool>(0)) };
    assert_eq!(run_in(module, code.assemble())(()), Some((1, 5, 1, 5, 1)));
}

#[test]
fn a_function_can_be_made_of_types_that_are_values() {
    let mut module = Module::new();
    let types = [Type::F64, Type::U64];
    let swap = module.declare_dyn("swap", Signature::new(types, types.into_iter().rev()));
    let [a, b] = types.map(DynLocal::new);
    module.define_dyn(&swap, &[a, b], &[b.get(), a.get()].into_iter().collect()).unwrap();
    let arguments = DynAssembly::from(program! { 0.5 7u64 }.assemble());
    let call = swap.call(&arguments).unwrap();
    assert_eq!((call.ty(), a.get().ty()), (None, Some(Type::F64)));
    assert_eq!(run_in(module, call.cast::<Stack![u64, f64]>().unwrap())(()), Some((7_u64, 0.5)));
}
