//! What it costs to assemble a very large script, with and without many slots lying under it.

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_benches::stopwatch::race;
use typed_stack_bitcoin::Bitcoin;

type Step = Assembly<Bitcoin, Stack![i32, i32, i32], Stack![i32, i32, i32]>;

fn main() {
    println!("| Words | Script | `to_bytes` | over 900 slots | ratio | Memory | ÷ script |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let straight =
        program! { ( i32, i32, i32 -- i32, i32, i32 ) rot over + 1000 min pick(2) - abs 70000 max };
    measure("arithmetic", straight.assemble(), 18);
    let carry = program! {
        ( a: i32, b: i32, c: i32 -- i32, i32, i32 )
        b c a b + dup 0x2000_0000 >= if { 0x2000_0000 - }
    };
    measure("a branch in every dozen", carry.assemble(), 17);
}

fn measure(name: &str, mut code: Step, doublings: usize) {
    for _ in 0..doublings {
        code = program! { ( i32, i32, i32 -- i32, i32, i32 ) #code #code }.assemble();
    }
    let deep = program! { ( [i32; 900], i32, i32, i32 -- [i32; 900], i32, i32, i32 ) #code };
    let deep = deep.assemble::<Bitcoin>();
    let [shallow_time, deep_time] = race(3, [&mut || code.to_bytes(), &mut || deep.to_bytes()]);
    let mut bytes = 0.0;
    let peak = allocation_counter::measure(|| bytes = deep.to_bytes().unwrap().len() as f64);
    let memory = peak.bytes_max as f64;
    println!(
        "| {name} | {:.1} MB | {shallow_time:.1} s | {deep_time:.1} | {:.2} | {:.0} MB | {:.0} |",
        bytes / 1e6,
        deep_time / shallow_time,
        memory / 1e6,
        memory / bytes
    );
}
