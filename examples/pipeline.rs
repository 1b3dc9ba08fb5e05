//! Adds up `name: amount` lines, and reports those that are malformed. It shows `define!`, `eval`, `?`
//! and `match`.
//!
//! `cargo run --example pipeline -- "tea: 3" "milk: 2" "tea: 4" "sugar"`

use std::collections::BTreeMap;
use std::env;

use typed_stack::{define, program};

const SAMPLE: &str = "tea: 3\nmilk: 2\nTea: 4\nsugar\nmilk: lots";

/// An `i128` has room for the sum of any number of `i64`s that fits in memory.
type Totals = BTreeMap<String, i128>;

define! {
    /// A line as a name and an amount, or what is wrong with it.
    def entry ( line: &str -- Result<(String, i64), &'static str> ) {
        eval(line.split_once(':').ok_or("has no colon")) ? unpack let(name, amount)
        eval(name.trim().to_lowercase())
        eval(amount.trim().parse::<i64>().or(Err("has no whole number"))) ?
        pack(2) apply(Ok)
    }
}

fn tally(text: &str) -> (Vec<String>, Totals) {
    let tally = program! {
        ( complaints: Vec<String>, totals: Totals, text: &str -- Vec<String>, Totals )
        eval(text.lines()) each {
            let(line) line #entry match {
                Ok((name, amount)) => { eval(*totals.entry(name).or_default() += i128::from(amount);) }
                Err(why) => { eval(complaints.push(format!("`{line}` {why}"));) }
            }
        }
        move(complaints) move(totals)
    };
    tally.call((Vec::new(), Totals::new(), text))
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
