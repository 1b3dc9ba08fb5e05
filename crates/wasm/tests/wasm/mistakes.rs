//! What types cannot see is an error that names its cause, and never an invalid module.

use typed_stack::assembly::AssemblyErrorKind::{self, *};
use typed_stack::assembly::{Assembly, AssemblyError, Held};
use typed_stack::{Stack, program};
use typed_stack_wasm::{
    DynAssembly, DynFunc, DynLocal, Func, FuncRef, Global, Local, Memory, Module, Signature, Table,
    Type, V128, Wasm, block, op, switch,
};

type Procedure = Func<Stack![], Stack![]>;

#[track_caller]
fn is<T>(outcome: Result<T, AssemblyError>, kind: AssemblyErrorKind, cause: &str) {
    let Err(error) = outcome else { panic!("there is no error for {cause}") };
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
}

fn built<T>(build: impl FnOnce(&mut Module) -> T) -> Result<Vec<u8>, AssemblyError> {
    let mut module = Module::new();
    build(&mut module);
    module.to_bytes().inspect(|bytes| _ = wasmparser::validate(bytes).unwrap())
}

fn add(module: &mut Module, body: Assembly<Wasm>) -> Procedure {
    let function = module.declare("f");
    module.define(&function, body);
    function
}

#[test]
fn a_function_has_one_definition() {
    is(
        built(|it| -> Procedure { it.declare("lost") }),
        Undefined,
        "`lost` is declared and never defined",
    );
    let again = |it: &mut Module, function| it.define(&function, op::NOP);
    is(built(|it| again(it, Func::at(0))), Misplaced, "declared by index");
    let twice = built(|it| {
        let function = add(it, op::NOP);
        again(it, function);
    });
    is(twice, Duplicate, "`f` is defined twice");
    let imported = built(|it| {
        let function = it.import("host", "g");
        again(it, function);
    });
    is(imported, Duplicate, "`g` is both imported and defined");
}

#[test]
fn a_handle_stays_in_its_module() {
    let mut other = Module::new();
    let (function, memory, table) =
        (add(&mut other, op::NOP), other.memory(1), other.table::<FuncRef>(1));
    let data = other.data([1]);
    is(built(|it| add(it, function.call())), Misplaced, "another module's, in the function `f`");
    is(built(|it| add(it, data.discard())), Misplaced, "segment of data");
    is(built(|it| it.export("m", &memory)), Misplaced, "memory");
    is(built(|it| it.data_at(&memory, 0, [1])), Misplaced, "memory");
    is(built(|it| it.start(&function)), Misplaced, "function");
    is(built(|it| it.elements([&function])), Misplaced, "function");
    is(built(|it| it.elements_at(&table, 0, [] as [DynFunc; 0])), Misplaced, "table");
    is(
        built(|it| add(it, program! { 1 #(Global::<i32>::at(0).set()) }.assemble())),
        Misplaced,
        "by index",
    );
    is(memory.size().to_function(), Misplaced, "declare one with `at`");
    is(Table::at(0).call::<Stack![], Stack![]>().to_function(), Misplaced, "index of its type");
}

#[test]
fn an_exit_has_to_fit_where_it_lands() {
    let mut escaped = None;
    let _ = block::<Stack![], Stack![]>(|exit| {
        escaped = Some(exit);
        op::NOP
    });
    is(
        program! { ( -- ) #(escaped.unwrap()) }.assemble().to_function(),
        Misplaced,
        "outside its `block`",
    );
    let early = program! { ( -- u32 ) 1 #(op::ret::<Stack![i32]>()) }.assemble();
    is(early.to_function(), Mismatch, "a return leaves [i32] in a function that leaves [u32]");
    let tail = program! { ( -- i32 ) #(Procedure::at(0).tail_call()) }.assemble();
    is(tail.to_function(), Mismatch, "a tail call leaves []");
}

#[test]
fn types_at_run_time_are_compared() {
    let (number, local) =
        (DynAssembly::from(program! { 1_i64 }.assemble()), DynLocal::new(Type::I32));
    let function = DynFunc::at(0, Signature::new([Type::I32], []));
    is(number.cast::<Stack![u64]>(), Mismatch, "a cast expects [u64] but finds [i64]");
    is(local.set(&number), Mismatch, "a local expects [i32]");
    is(local.cast::<u32>(), Mismatch, "a cast");
    is(function.call(&number), Mismatch, "a call expects [i32] but finds [i64]");
    is(function.tail_call(&number), Mismatch, "a call");
    is(function.cast::<Stack![i32], Stack![i32]>(), Mismatch, "results");
    is(local.get().call_indirect(&Table::at(0), function.signature()), Mismatch, "[i32, u32]");
    is(
        DynAssembly::if_else(&program! { true }.assemble(), &number, &local.get()),
        Mismatch,
        "branch",
    );

    let mut module = Module::new();
    let function = module.declare_dyn("f", Signature::new([Type::I32; 2], [Type::I64]));
    let parameters = [local, DynLocal::new(Type::I32)];
    is(module.define_dyn(&function, &[local], &number), Mismatch, "parameters");
    is(module.define_dyn(&function, &parameters, &local.get()), Mismatch, "the end");
    is(module.define_dyn(&function, &[local; 2], &number), Duplicate, "one local");
}

#[test]
fn a_local_may_be_set_only_where_no_path_leads() {
    let local = Local::<i32>::new();
    let leaving = typed_stack_wasm::block::<Stack![], Stack![]>(|exit| {
        let leave: Assembly<Wasm> = program! { ( -- ) #exit }.assemble();
        program! { #leave 1 #(local.set()) }.assemble()
    });
    assert!(program! { #leaving #(local.get()) }.assemble::<Wasm>().to_function().is_ok());
}

#[test]
fn what_webassembly_lacks_is_refused() {
    struct Opaque;
    impl Held<Wasm> for Opaque {}
    is(Local::<f32>::new().get().to_function(), Undefined, "`Local<f32>` is read");
    is(op::i8x16_shuffle([32; 16]).to_function(), Refused, "no lane 32");
    is(Memory::at(0).v128_load64_lane(0, 2).to_function(), Refused, "lanes 0 to 1");
    is(
        program! { ( Opaque -- ) drop }.assemble().to_function(),
        Unsupported,
        "`Opaque` has no type",
    );
    is(program! { ( [V128; 0] -- ) drop }.assemble().to_function(), Unsupported, "0 slots");
    is(op::NOP.word_for_word().to_function(), Unsupported, "word_for_word");
    is(op::NOP.to_bytes(), Unsupported, "to_function");
}

#[test]
fn a_module_has_limits() {
    let exports = |names: [String; 2]| {
        built(|it| {
            let memory = it.memory(1);
            names.iter().for_each(|name| it.export(name, &memory));
        })
    };
    is(exports(["m".into(), "m".into()]), Duplicate, "the name `m`");
    exports([String::new(), "é".repeat(50_000)]).unwrap();
    is(exports([String::new(), "x".repeat(100_001)]), TooLarge, "bytes in a name");
    built(|it| it.memory(65_536)).unwrap();
    is(built(|it| it.memory(65_537)), TooLarge, "pages");
    is(built(|it| it.bounded_memory(2, 1)), Inconsistent, "starts with 2 pages");
    is(built(|it| it.table::<FuncRef>(u32::MAX)), TooLarge, "entries");
    let data = |address| {
        built(|it| {
            let memory = it.memory(1);
            it.data_at(&memory, address, [1, 2]);
        })
    };
    data(65_534).unwrap();
    is(data(65_535), TooLarge, "data ends at address 65537");

    let wide = |count| Signature::new(vec![Type::I32; count], []);
    is(built(|it| it.import_dyn("host", "f", wide(1001))), TooLarge, "1001 parameters");
    let imports = |last| {
        built(|it| {
            (0..999)
                .map(|n| it.import_dyn("host", "f", wide(if n == 0 { last } else { 1000 })))
                .count()
        })
    };
    imports(0).unwrap();
    is(imports(1), TooLarge, "types of imports and exports");
}

#[test]
fn a_function_has_limits() {
    let locals = |count| {
        let set = |_| program! { 1 #(Local::<i32>::new().set()) }.assemble();
        built(|it| add(it, (0..count).map(set).fold(op::NOP, |code, next| code.then(&next))))
    };
    locals(30_000).unwrap();
    is(locals(30_001), TooLarge, "30000 locals");
    let doubled = |code: Assembly<Wasm>, times| (0..times).fold(code, |code, _| code.then(&code));
    let vector = program! { push(V128(0)) #(op::V128_ANY_TRUE) drop }.assemble();
    is(doubled(vector, 19).to_function(), TooLarge, "7654321 bytes");
    is(doubled(op::NOP, 64).to_function(), TooLarge, "words");
    is(switch(vec![op::NOP; 65_520], &op::NOP).to_function(), TooLarge, "65520 arms");
}
