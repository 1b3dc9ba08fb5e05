//! Work that has to grow in proportion to its size, at one size and at ten times that.

use std::hint::black_box;

use typed_stack::code::{Array, Session};
use typed_stack::{Code, DynCode, Stack, program};
use typed_stack_benches::stopwatch::race;

type Step = Code<Stack![i64], Stack![i64]>;

fn parsed(text: &str) -> DynCode {
    text.parse().unwrap()
}

fn breaks_after_a_move(n: usize) {
    let (open, exits) = ("'b: { ".repeat(n), "false if { break 'a } ".repeat(n));
    let text = format!(
        "1 let(x) loop {{ move(x) drop 'a: {{ {open}{exits}{} }} return }}",
        "} ".repeat(n)
    );
    parsed(&text).run(&[]).unwrap();
}

fn scripts_in_a_session(n: usize) {
    let mut session = Session::new();
    for _ in 0..n {
        session.run(&parsed("array xs: [i64; 1000] 1 0 put(xs)"), &mut (), &[]).unwrap();
    }
}

fn exits_past_variables(n: usize) {
    let steps: String = (0..n).map(|v| format!("1 set($v{v}) false if {{ break 'a }} ")).collect();
    parsed(&format!("'a: {{ {steps} }}")).run(&[]).unwrap();
}

fn exits_over_a_growing_stack(n: usize) {
    let code = Step::block(|exit| {
        (0..n).fold(program! { ( i64 -- i64 ) }.compile(), |inner, _| {
            program! { ( i64 -- i64 ) dup 0 == if { #exit } dup 1 - #inner + }.compile()
        })
    });
    code.call(-1).unwrap();
}

fn traced_calls(n: usize) {
    let text = format!("def f ( -- ) {{ }} {} {n} times {{ f }}", "1 ".repeat(n));
    parsed(&text).trace(&[], |_| ()).unwrap();
}

fn lookups(n: usize) {
    let look_up = Array::of("table", &vec![7_i64; n]).at();
    (0..n as i64).for_each(|index| _ = black_box(look_up.call(index).unwrap()));
}

fn main() {
    println!(
        "| Work | n | Time | at 10 n | ratio | Memory | at 10 n |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for (name, n, work) in [
        ("a `move`, n nested labels and n breaks", 4000, breaks_after_a_move as fn(usize)),
        ("a `Session` runs and drops n scripts", 1000, scripts_in_a_session),
        ("n exits past n variables", 9000, exits_past_variables),
        ("n exits over a growing stack", 3000, exits_over_a_growing_stack),
        ("a trace of n calls from a frame of n values", 4000, traced_calls),
        ("n calls that read a table of n elements", 10_000, lookups),
    ] {
        let [time, tenfold_time] =
            race(5, [&mut || work(n), &mut || work(10 * n)]).map(|it| it * 1e3);
        let [memory, tenfold_memory] =
            [n, 10 * n].map(|n| allocation_counter::measure(|| work(n)).bytes_max as f64 / 1e6);
        println!(
            "| {name} | {n} | {time:.1} ms | {tenfold_time:.1} | {:.1} | {memory:.2} MB | {tenfold_memory:.2} |",
            tenfold_time / time
        );
    }
}
