//! Adds up `name: amount` lines, and reports those that are malformed. Borrowed text, `Option`s,
//! `Result`s and a map that is never cloned all sit on one stack.
//!
//! `cargo run --example pipeline -- "tea: 3" "milk: 2" "tea: 4" "sugar"`

use std::collections::BTreeMap;
use std::env;

use typed_stack::{Program, program};

const SAMPLE: &str = "tea: 3\nmilk: 2\nTea: 4\nsugar\nmilk: lots";

/// An `i128` has room for the sum of any number of `i64`s that fits in memory.
type Totals = BTreeMap<String, i128>;

fn add(mut totals: Totals, name: String, amount: i64) -> Totals {
    *totals.entry(name).or_default() += i128::from(amount);
    totals
}

fn complain(mut complaints: Vec<String>, line: &str, reason: &str) -> Vec<String> {
    complaints.push(format!("`{line}` {reason}"));
    complaints
}

/// A line as a name and an amount, or what is wrong with it.
fn entry<'a>() -> Program!(&'a str -- Result<(String, i64), &'static str>) {
    program! {
        ( &'a str -- Result<(String, i64), &'static str> )
        apply(|line: &'a str| line.split_once(':'))
        if_some {
            unpack
            dip { apply(str::trim) apply(str::to_lowercase) }
            apply(str::trim) apply(str::parse::<i64>)
            if_ok { pack(2) apply(Ok) } else { 2drop "has no whole number" apply(Err) }
        } else {
            "has no colon" apply(Err)
        }
    }
}

fn tally(text: &str) -> (Vec<String>, Totals) {
    let tally = program! {
        ( &str -- Vec<String>, Totals )
        dip { apply(Vec::new) apply(Totals::new) }
        apply(str::lines)
        each {
            dup #(entry())
            if_ok { nip unpack apply(add) } else { rot dip { apply(complain) } }
        }
    };
    tally.call(text)
}

fn main() {
    let lines: Vec<String> = env::args_os().skip(1).map(|a| a.to_string_lossy().into()).collect();
    let (complaints, totals) =
        tally(&if lines.is_empty() { SAMPLE.into() } else { lines.join("\n") });
    totals.iter().for_each(|(name, total)| println!("{name:<12}{total:>6}"));
    complaints.iter().for_each(|complaint| eprintln!("skipped: {complaint}"));
}

#[test]
fn amounts_are_added_and_bad_lines_reported() {
    let (complaints, totals) = tally(SAMPLE);
    assert_eq!(totals, Totals::from([("milk".into(), 2), ("tea".into(), 7)]));
    assert_eq!(complaints, ["`sugar` has no colon", "`milk: lots` has no whole number"]);
}
