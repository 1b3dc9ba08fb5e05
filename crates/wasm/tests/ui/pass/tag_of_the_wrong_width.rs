// A `match` branches on the tag of a result, which it has loaded as 64 bits.
use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_wasm::{Memory, Module, Wasm};

fn match_result(memory: Memory) -> Assembly<Wasm, Stack![u32], Stack![i32]> {
    program! { ( u32 -- i32 ) #(memory.load::<i64>(16)) 0 != if { 1 } else { 2 } }.assemble()
}

fn main() {
    let mut module = Module::new();
    let memory = module.memory(1);
    let main = module.declare("main");
    module.define(&main, match_result(memory));
    wasmparser::validate(&module.to_bytes().unwrap()).unwrap();
}
