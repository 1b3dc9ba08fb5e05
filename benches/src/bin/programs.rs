//! `Program` beside the same Rust written by hand.

use std::fmt::Debug;
use std::hint::black_box;
use std::mem;

use typed_stack::{program, stack, stack_pat};
use typed_stack_benches::stopwatch::race;

const ROUNDS: usize = 301;

fn main() {
    println!("| Workload | by hand | `Program` | ratio | allocations |");
    println!("|---|--:|--:|--:|--:|");
    compare("arithmetic", || 500_000, arithmetic_by_hand, arithmetic);
    compare("nested loops with branches", || 10_000, collatz_by_hand, collatz);
    let strings = || (["one", "two", "three"].map(String::from), 500_000);
    compare("moving `String`s", strings, strings_by_hand, strings_moved);
    let records = || (std::array::from_fn(|n| Record([n as u64; _])), 100_000);
    compare("moving 256-byte structs, 12 deep", records, records_by_hand, records_moved);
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

fn arithmetic(turns: u32) -> u64 {
    let mix = program! { ( u64 -- u64 ) dup 13 shr xor 48271 * 11 + 2147483647 % };
    program! { ( u32 -- u64 ) 1 swap times { #mix } }.call(turns)
}

fn arithmetic_by_hand(turns: u32) -> u64 {
    let mut x = 1;
    for _ in 0..turns {
        x = ((x ^ (x >> 13)) * 48271 + 11) % 2_147_483_647;
    }
    x
}

fn collatz(count: u64) -> u64 {
    let total_steps = program! {
        ( u64 -- u64 )
        0 swap
        while { dup 0 > } do {
            tuck
            while { dup 1 > } do { dup 2 % 0 == if { 2 / } else { 3 * 1 + } dip { 1 + } }
            drop swap 1 -
        }
        drop
    };
    total_steps.call(count)
}

fn collatz_by_hand(mut start: u64) -> u64 {
    let mut steps = 0;
    while start > 0 {
        let mut n = start;
        while n > 1 {
            n = if n.is_multiple_of(2) { n / 2 } else { 3 * n + 1 };
            steps += 1;
        }
        start -= 1;
    }
    steps
}

/// Keeps the optimizer from skipping the moves, which would leave nothing to measure.
fn look_at<T>(value: T) -> T {
    black_box(&value);
    value
}

fn strings_moved(([a, b, c], turns): ([String; 3], u32)) -> (String, String, String) {
    let shuffle = program! {
        ( String, String, String, u32 -- String, String, String )
        times { rot apply(look_at) }
    };
    shuffle.call((a, b, c, turns))
}

fn strings_by_hand(([mut a, mut b, mut c], turns): ([String; 3], u32)) -> (String, String, String) {
    for _ in 0..turns {
        (a, b, c) = (b, c, look_at(a));
    }
    (a, b, c)
}

#[derive(Debug, PartialEq)]
struct Record([u64; 32]);

fn touch(mut record: Record) -> Record {
    record.0[0] += 1;
    black_box(&mut record);
    record
}

fn records_moved((records, turns): ([Record; 12], u32)) -> [Record; 12] {
    let [a, b, c, d, e, f, g, h, i, j, k, l] = records;
    let shuffle =
        program! { ( Record, Record, u32 -- Record, Record ) times { swap apply(touch) } };
    let stack_pat![a, b, c, d, e, f, g, h, i, j, k, l] =
        shuffle.run(stack![a, b, c, d, e, f, g, h, i, j, k, l, turns]);
    [a, b, c, d, e, f, g, h, i, j, k, l]
}

fn records_by_hand((records, turns): ([Record; 12], u32)) -> [Record; 12] {
    let [a, b, c, d, e, f, g, h, i, j, mut k, mut l] = records;
    for _ in 0..turns {
        mem::swap(&mut k, &mut l);
        l = touch(l);
    }
    [a, b, c, d, e, f, g, h, i, j, k, l]
}
