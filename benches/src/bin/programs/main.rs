//! `Program` beside the same Rust written by hand.

mod control;
#[path = "../../../../examples/json/cursor.rs"]
mod cursor;
mod json_by_hand;
mod numbers;
#[path = "../../../../examples/json/parser.rs"]
mod parser;
mod records;
mod strings;
#[path = "../../../../examples/json/value.rs"]
mod value;

use std::fmt::Debug;
use std::hint::black_box;
use std::sync::LazyLock;

use records::{boxed, plain};
use typed_stack_benches::stopwatch::race;

const ROUNDS: usize = 301;

static JSON: LazyLock<String> = LazyLock::new(|| {
    let record = |id: u32| {
        format!(
            r#"{{"id": {id}, "name": "caf\u00e9 {id}", "at": [-{id}.25, 1e3], "open": true, "tags": ["a", null]}}"#
        )
    };
    format!("[{}]", (0..2000).map(record).collect::<Vec<_>>().join(",\n"))
});

fn main() {
    println!("| Workload | by hand | `Program` | ratio | allocations |");
    println!("|---|--:|--:|--:|--:|");
    compare("arithmetic", || 500_000, numbers::arithmetic_by_hand, numbers::arithmetic);
    compare("nested loops with branches", || 10_000, numbers::collatz_by_hand, numbers::collatz);
    compare("names and early exits", || 30_000, control::primes_by_hand, control::primes);
    compare("`eval`, `loop` and labels", || 1500, control::squares_by_hand, control::squares);
    compare("`match` and `?`", || 100_000, control::ledger_by_hand, control::ledger);
    assert!(json_by_hand::document(&JSON).is_ok());
    compare(
        "a parser of JSON",
        || JSON.as_str(),
        json_by_hand::document,
        |text| parser::document().call(text),
    );
    let strings = || (["one", "two", "three"].map(String::from), 500_000);
    compare("moving `String`s", strings, strings::moved_by_hand, strings::moved);
    compare("arithmetic on top of large structs", plain, records::under_by_hand, records::under);
    compare("moving them by name", plain, records::swap_by_hand, records::swap_named);
    compare("moving them boxed", boxed, records::swap_by_hand, records::swap_flat);
    compare(
        "moving them unboxed, in a spliced program",
        plain,
        records::swap_by_hand,
        records::swap_spliced,
    );
    compare(
        "moving them unboxed, in the whole stack",
        plain,
        records::swap_by_hand,
        records::swap_flat,
    );
}

fn compare<A, R: PartialEq + Debug>(
    name: &str,
    input: fn() -> A,
    by_hand: fn(A) -> R,
    ours: fn(A) -> R,
) {
    let [by_hand, ours] = black_box([by_hand, ours]);
    let [hand, program] = race(ROUNDS, [&mut || by_hand(input()), &mut || ours(input())]);
    let argument = input();
    let allocations = allocation_counter::measure(|| drop(ours(argument))).count_total;
    let [hand, program] = [hand * 1e3, program * 1e3];
    println!("| {name} | {hand:.2} ms | {program:.2} | {:.2} | {allocations} |", program / hand);
}
