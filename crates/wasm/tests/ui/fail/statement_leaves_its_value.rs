// A line of the source is an expression whose value nothing uses.
use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_wasm::{Module, Wasm};

fn expression(a: i32, b: i32) -> Assembly<Wasm, Stack![], Stack![i32]> {
    program! { push(a) push(b) + }.assemble()
}

fn lines(sums: &[(i32, i32)]) -> Assembly<Wasm> {
    let mut code = program! { ( -- ) }.assemble();
    for &(a, b) in sums {
        code = program! { ( -- ) #code #(expression(a, b)) }.assemble();
    }
    code
}

fn main() {
    let mut module = Module::new();
    let main = module.declare("main");
    module.define(&main, lines(&[(1, 2), (3, 4)]));
    wasmparser::validate(&module.to_bytes().unwrap()).unwrap();
}
