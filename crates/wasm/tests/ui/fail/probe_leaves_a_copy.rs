// A probe that is put after an instruction records its result, and has to leave the stack as it was.
use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_wasm::{Global, Module, Wasm};

fn probe(seen: Global<i32>) -> Assembly<Wasm, Stack![i32], Stack![i32]> {
    program! { ( result: i32 -- i32 ) result #(seen.set()) result result }.assemble()
}

fn main() {
    let mut module = Module::new();
    let seen = module.global(0);
    let main = module.declare("main");
    module.define(&main, probe(seen));
    wasmparser::validate(&module.to_bytes().unwrap()).unwrap();
}
