// A result has been stored in a local, and the generator thinks that it is still on the stack.
use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_wasm::{Func, Local, Module, Wasm};

fn keep_length(length: &Func<Stack![], Stack![u64]>, kept: Local<u64>) -> Assembly<Wasm> {
    program! { ( -- ) #length #(kept.set()) drop }.assemble()
}

fn main() {
    let mut module = Module::new();
    let length = module.import("runtime", "length");
    let main = module.declare("main");
    module.define(&main, keep_length(&length, Local::new()));
    wasmparser::validate(&module.to_bytes().unwrap()).unwrap();
}
