//! What typed-stack-wasm emits has to validate in wasmparser, and to run in wasmi as Rust does.

mod control;
mod generated;
mod mistakes;
mod modules;
mod operators;
mod size;

use typed_stack::assembly::Assembly;
use typed_stack_wasm::{Module, Values, Wasm};
use wasmi::{Engine, Instance, Linker, Store, WasmParams, WasmResults};

/// An instance of a valid module. Its host has `host.five`, which leaves the `i32`s 5 and 5.
fn instantiate(bytes: &[u8]) -> (Store<()>, Instance) {
    wasmparser::validate(bytes).unwrap();
    let engine = Engine::default();
    let (mut store, mut linker) = (Store::new(&engine, ()), Linker::new(&engine));
    linker.func_wrap("host", "five", || (5, 5)).unwrap();
    let module = wasmi::Module::new(&engine, bytes).unwrap();
    let instance = linker.instantiate_and_start(&mut store, &module).unwrap();
    (store, instance)
}

/// Adds the code to the module, and gives it as a Rust function. `None` is a trap.
fn run_in<In: Values, Out: Values, P: WasmParams, R: WasmResults>(
    mut module: Module,
    code: Assembly<Wasm, In, Out>,
) -> impl FnMut(P) -> Option<R> {
    let main = module.declare("main");
    module.define(&main, code);
    module.export("main", &main);
    let (mut store, instance) = instantiate(&module.to_bytes().unwrap());
    let main = instance.get_typed_func(&store, "main").unwrap();
    move |arguments| main.call(&mut store, arguments).ok()
}

fn run<In: Values, Out: Values, P: WasmParams, R: WasmResults>(
    code: Assembly<Wasm, In, Out>,
) -> impl FnMut(P) -> Option<R> {
    run_in(Module::new(), code)
}
