// WebAssembly has no instruction for a sine.
use typed_stack::program;
use typed_stack_wasm::Wasm;

fn main() {
    program! { ( f64 -- f64 ) sin }.assemble::<Wasm>().to_function().unwrap();
}
