//! The tables and the code that suit a run by columns least, beside a run of each row.

use typed_stack::code::{Column, Dictionary, Type};
use typed_stack::{DynCode, Value};
use typed_stack_benches::stopwatch::race;

use crate::ROUNDS;

pub fn race_all() {
    println!("| Code | Rows | `run_columns` | `run` | ratio |\n|---|--:|--:|--:|--:|");
    let literals: String = (0..250).map(|n| format!("{n} ")).collect();
    let (open, close, sums) = ("x 0 > if { ".repeat(880), "} ".repeat(880), "+ ".repeat(249));
    let untaken = |words: &str, count| format!("x x 0 < if {{ {} }}", words.repeat(count));
    let with_nans = format!("x to_f64 2.0 - {} ln", "1.5 * sqrt ".repeat(50));
    for (name, rows, words) in [
        ("880 nested branches", 5120, format!("{literals} {open} roll(249) {close} {sums}")),
        ("a short branch that no row takes", 5120, untaken("x * 1 + ", 15)),
        ("a long one", 5120, untaken("x * 1 + ", 500)),
        ("a division that a branch guards", 5120, "x 3 == if { 0 } else { 9 x 3 - / }".into()),
        ("a NaN in every block", 5120, with_nans.clone()),
        ("the same, in few rows", 32, with_nans),
        ("a loop", 5120, "1 x times { 3 * }".into()),
    ] {
        race_one(name, rows, &Dictionary::new().with_input("x", Type::I64).parse(&words).unwrap());
    }
}

fn race_one(name: &str, rows: i64, code: &DynCode) {
    let xs: Vec<_> = (0..rows).map(|row| 1 + row % 4).collect();
    // A NaN is not equal to itself, so the rivals agree on the text of their last result.
    let last = |column: &Column<'_>| format!("{:?}", column.get(xs.len() - 1));
    let by_rows = || {
        let mut column = Column::new(code.outputs()[0]);
        xs.iter().for_each(|&x| column.push(code.run(&[Value::I64(x)]).unwrap()[0]).unwrap());
        column
    };
    let times = race(
        ROUNDS,
        [&mut || last(&code.run_columns(&[xs[..].into()]).unwrap()[0]), &mut || last(&by_rows())],
    );
    let [columns, run] = times.map(|seconds| seconds * 1e9 / rows as f64);
    println!("| {name} | {rows} | {columns:.0} ns | {run:.0} | {:.2} |", columns / run);
}
