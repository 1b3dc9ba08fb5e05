//! `Code` beside wasmi, fasteval, evalexpr, a `Vec` stack machine and native Rust.

mod formulas;
mod vec_machine;

use std::hint::black_box;

use typed_stack::{Code, Stack, Value};
use typed_stack_benches::loops::{LOOPS, Loop};
use typed_stack_benches::stopwatch::{geometric_mean, race};
use vec_machine::VecMachine;
use wasmi::{Engine, Instance, Module, Store, WasmParams, WasmResults};

const ROUNDS: usize = 15;

fn main() {
    println!("| Loop | native | `Code` | wasmi | `Vec` machine | `Code` ÷ wasmi |");
    println!("|---|--:|--:|--:|--:|--:|");
    println!("| geometric mean | | | | | **{:.2}** |\n", geometric_mean(&LOOPS.map(race_loop)));
    formulas::race_all();
}

fn race_loop(Loop { name, text, wat, native, size }: Loop) -> f64 {
    let code: Code<Stack![i64], Stack![i64]> = text.parse().unwrap();
    let mut by_hand = in_wasmi(wat.as_bytes());
    let mut emitted = in_wasmi(&code.to_wasm("main").unwrap());
    let mut plain = VecMachine::new(&code.to_string());
    let times = race(
        ROUNDS,
        [
            &mut || Value::I64(native(black_box(size))),
            &mut || Value::I64(code.call(size).unwrap()),
            &mut || Value::I64(by_hand(size)),
            &mut || Value::I64(emitted(size)),
            &mut || plain.call(&[size.into()]),
        ],
    );
    let [native, ours, by_hand, emitted, plain] = times.map(|seconds| seconds * 1e3);
    let wasmi = by_hand.min(emitted);
    println!(
        "| {name} | {native:.2} ms | {ours:.2} | {wasmi:.2} | {plain:.1} | {:.2} |",
        ours / wasmi
    );
    ours / wasmi
}

fn in_wasmi<P: WasmParams, R: WasmResults>(module: &[u8]) -> impl FnMut(P) -> R + use<P, R> {
    let mut store = Store::new(&Engine::default(), ());
    let module = Module::new(store.engine(), module).unwrap();
    let instance = Instance::new(&mut store, &module, &[]).unwrap();
    let function = instance.get_typed_func(&store, "main").unwrap();
    move |args| function.call(&mut store, args).unwrap()
}
