//! `Code` beside wasmi, stitch, fasteval, evalexpr, evalexpr-jit, a `Vec` stack machine and native Rust.

mod arrays;
mod columns;
mod formulas;
mod hard_columns;
mod vec_machine;

use std::hint::black_box;

use typed_stack::{Code, Stack, Value};
use typed_stack_benches::loops::{CALLS, LOOPS, Loop};
use typed_stack_benches::stopwatch::{geometric_mean, race};
use vec_machine::VecMachine;
use wasmi::{Engine, Instance, Module, Store, WasmParams, WasmResults};

const ROUNDS: usize = 25;

/// Arguments choose among the tables.
fn main() {
    let tables: [(&str, fn()); 7] = [
        ("loops", race_loops),
        ("names", race_names),
        ("calls", race_calls),
        ("arrays", arrays::race_all),
        ("formulas", formulas::race_all),
        ("columns", columns::race_all),
        ("hard_columns", hard_columns::race_all),
    ];
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    for (_, race) in
        tables.iter().filter(|table| chosen.is_empty() || chosen.iter().any(|name| name == table.0))
    {
        race();
        println!();
    }
}

fn race_names() {
    let with_names = [
        ("collatz", include_str!("../../../workloads/collatz_named.stack")),
        ("gcd", include_str!("../../../workloads/gcd_named.stack")),
        ("primes", include_str!("../../../workloads/primes_named.stack")),
    ];
    println!("| Loop | with shuffles | with names | ratio |\n|---|--:|--:|--:|");
    for (name, named) in with_names {
        let Loop { text, size, .. } = LOOPS.into_iter().find(|it| it.name == name).unwrap();
        let [shuffled, named] =
            [text, named].map(|text| text.parse::<Code<Stack![i64], Stack![i64]>>().unwrap());
        let [shuffled, named] =
            race(ROUNDS, [&mut || shuffled.call(size), &mut || named.call(size)])
                .map(|seconds| seconds * 1e3);
        println!("| {name} | {shuffled:.2} ms | {named:.2} | {:.2} |", named / shuffled);
    }
}

fn race_calls() {
    println!(
        "| Recursion | native | `Code` | wasmi, tuned | stitch, tuned | ÷ wasmi | ÷ stitch |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let ratios = CALLS.map(|Loop { name, text, wat, native, size }| {
        let code = text.parse::<Code<Stack![i64], Stack![i64]>>().unwrap();
        let (mut wasmi, mut stitch) = (in_wasmi(wat.as_bytes()), in_stitch(wat));
        let times = race(ROUNDS, [&mut || native(black_box(size)), &mut || code.call(size).unwrap(), &mut || wasmi(size), &mut || stitch(size)]);
        let [native, ours, wasmi, stitch] = times.map(|seconds| seconds * 1e3);
        let ratios @ [to_wasmi, to_stitch] = [ours / wasmi, ours / stitch];
        println!("| {name} | {native:.2} ms | {ours:.2} | {wasmi:.2} | {stitch:.2} | {to_wasmi:.2} | {to_stitch:.2} |");
        ratios
    });
    let [wasmi, stitch] = [0, 1].map(|peer| geometric_mean(&ratios.map(|pair| pair[peer])));
    println!("| geometric mean | | | | | **{wasmi:.2}** | **{stitch:.2}** |");
}

fn in_stitch(wat: &str) -> impl FnMut(i64) -> i64 + use<> {
    use makepad_stitch::{Engine, Linker, Module, Store, Val};
    let mut store = Store::new(Engine::new());
    let module = Module::new(store.engine(), &wat::parse_str(wat).unwrap()).unwrap();
    let function =
        Linker::new().instantiate(&mut store, &module).unwrap().exported_func("main").unwrap();
    move |n| {
        let mut results = [Val::I64(0)];
        function.call(&mut store, &[Val::I64(n)], &mut results).unwrap();
        results[0].to_i64().unwrap()
    }
}

fn race_loops() {
    println!(
        "| Loop | native | `Code` | wasmi, same | wasmi, tuned | `Vec` machine | ÷ same | ÷ tuned |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let ratios = LOOPS.map(race_loop);
    let [same, tuned] = [0, 1].map(|peer| geometric_mean(&ratios.map(|pair| pair[peer])));
    println!("| geometric mean | | | | | | **{same:.2}** | **{tuned:.2}** |");
}

/// Our time over wasmi's: on the same program, through `to_wasm`, and on a module tuned by hand.
fn race_loop(Loop { name, text, wat, native, size }: Loop) -> [f64; 2] {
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
    let [native, ours, tuned, same, plain] = times.map(|seconds| seconds * 1e3);
    let ratios @ [to_same, to_tuned] = [ours / same, ours / tuned];
    println!(
        "| {name} | {native:.2} ms | {ours:.2} | {same:.2} | {tuned:.2} | {plain:.0} \
         | {to_same:.2} | {to_tuned:.2} |"
    );
    ratios
}

fn in_wasmi<P: WasmParams, R: WasmResults>(module: &[u8]) -> impl FnMut(P) -> R + use<P, R> {
    let mut store = Store::new(&Engine::default(), ());
    let module = Module::new(store.engine(), module).unwrap();
    let instance = Instance::new(&mut store, &module, &[]).unwrap();
    let function = instance.get_typed_func(&store, "main").unwrap();
    move |args| function.call(&mut store, args).unwrap()
}
