//! Our WebAssembly under Node.js, beside native Rust.

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};

use typed_stack::DynCode;
use typed_stack_benches::loops::{LOOPS, Loop};
use typed_stack_benches::stopwatch::race;

const PROCESSES: usize = 10;
const ROUNDS: usize = 40;

/// The least time over the rounds is that of the optimizing compiler's code.
const SCRIPT: &str = "
    const [size, rounds] = process.argv.slice(1);
    const { main } = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(0))).exports;
    let [best, result] = [Infinity, 0n];
    for (let round = 0; round < rounds; round++) {
        const start = performance.now();
        result = main(BigInt(size));
        best = Math.min(best, performance.now() - start);
    }
    console.log(`${best} ${result}`);";

fn main() {
    println!("| Loop | native | Node.js | ratio |\n|---|--:|--:|--:|");
    for Loop { name, text, native, size, .. } in LOOPS {
        let module = text.parse::<DynCode>().unwrap().to_wasm("main").unwrap();
        let [mut node, mut rust] = [f64::INFINITY; 2];
        for _ in 0..PROCESSES {
            let output = in_node(&module, size);
            let (time, result) = output.trim().split_once(' ').expect("a time and a result");
            assert_eq!(result, native(size).to_string(), "the rivals disagree");
            node = node.min(time.parse().unwrap());
            rust = rust.min(race(ROUNDS, [&mut || native(black_box(size))])[0] * 1e3);
        }
        println!("| {name} | {rust:.2} ms | {node:.2} | {:.2} |", node / rust);
    }
}

fn in_node(module: &[u8], size: i64) -> String {
    let mut node = Command::new("node")
        .args(["-e", SCRIPT, &size.to_string(), &ROUNDS.to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("this benchmark needs `node` on the path");
    node.stdin.take().unwrap().write_all(module).unwrap();
    String::from_utf8(node.wait_with_output().unwrap().stdout).unwrap()
}
