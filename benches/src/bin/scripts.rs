//! What it costs to assemble a very large script, with and without many slots lying under it.

use std::time::Instant;

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_bitcoin::Bitcoin;

type Step = Assembly<Bitcoin, Stack![i32, i32, i32], Stack![i32, i32, i32]>;

fn main() {
    let mut code: Step =
        program! { ( i32, i32, i32 -- i32, i32, i32 ) rot over + 1000 min pick(2) - abs 70000 max }
            .assemble();
    for _ in 0..18 {
        code = program! { ( i32, i32, i32 -- i32, i32, i32 ) #code #code }.assemble();
    }
    let deep = program! { ( [i32; 900], i32, i32, i32 -- [i32; 900], i32, i32, i32 ) #code }
        .assemble::<Bitcoin>();
    println!("| Slots beneath | Script | `to_bytes` | Memory | ÷ script |\n|--:|--:|--:|--:|--:|");
    for (beneath, assemble) in
        [(0, &(|| code.to_bytes()) as &dyn Fn() -> _), (900, &|| deep.to_bytes())]
    {
        let (mut bytes, start) = (0.0, Instant::now());
        let memory = allocation_counter::measure(|| bytes = assemble().unwrap().len() as f64)
            .bytes_max as f64;
        let seconds = start.elapsed().as_secs_f64();
        println!(
            "| {beneath} | {:.1} MB | {seconds:.1} s | {:.0} MB | {:.0} |",
            bytes / 1e6,
            memory / 1e6,
            memory / bytes
        );
    }
}
