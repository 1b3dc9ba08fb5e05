//! The time and the memory that short texts with far moves take to parse and run.

use std::time::Instant;

use typed_stack::DynCode;

fn main() {
    let texts = [
        (
            "`roll(16384)` between loops",
            "1 ".repeat(16_385) + &"roll(16384) 0 times{}".repeat(2047),
        ),
        (
            "`dip(16384)` around loops",
            "1 ".repeat(16_384) + &"dip(16384){0 times{}}0 times{}".repeat(2047),
        ),
        ("`roll(16384)` over mixed types", "1 1. ".repeat(8193) + &"roll(16384) ".repeat(2047)),
        ("loops nested 6,500 deep", "while{true}do{".repeat(6500) + &"}".repeat(6500)),
        ("a loop of `roll(20000)`", "1 ".repeat(20_001) + "while{true}do{roll(20000)}"),
    ];
    println!("| Text | Size | Parsing | A run on 100,000 fuel | Memory |\n|---|--:|--:|--:|--:|");
    for (name, text) in texts {
        let mut times = [0.0; 2];
        let memory = allocation_counter::measure(|| {
            let start = Instant::now();
            let code: DynCode = text.parse().unwrap();
            let parsed = Instant::now();
            drop(code.run_with_fuel(&[], 100_000));
            times = [parsed - start, parsed.elapsed()].map(|time| time.as_secs_f64() * 1e3);
        });
        let ([parsing, run], megabytes) = (times, memory.bytes_max as f64 / 1e6);
        println!(
            "| {name} | {} KB | {parsing:.0} ms | {run:.1} ms | {megabytes:.1} MB |",
            text.len() / 1000
        );
    }
}
