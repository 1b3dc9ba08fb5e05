//! Runs the rules of a TOML file over the rows of a CSV file, and prints their results as CSV.
//!
//! `cargo run --example rules -- examples/rules/rules.toml examples/rules/orders.csv`

mod book;
mod cell;
#[path = "../support/encoding.rs"]
mod encoding;
mod table;

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

/// For each rule on each row, so that a loop without end gives an error and not a hang.
const FUEL: u64 = 100_000;

/// The name of a file, and its text.
type File<'a> = (&'a str, &'a str);

fn main() -> ExitCode {
    let args: Vec<String> =
        env::args_os().skip(1).map(|arg| arg.to_string_lossy().into()).collect();
    let outcome = || -> Result<(), Box<dyn Error>> {
        let [rules, rows] = &args[..] else {
            return Err("usage: rules RULES.toml ROWS.csv".into());
        };
        run((rules, &read(rules)?), (rows, &read(rows)?), io::stdout().lock())
    };
    outcome().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn read(path: &str) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    encoding::decode(&bytes).map_err(|why| format!("{path} {why}"))
}

fn run(rules: File<'_>, rows: File<'_>, out: impl Write) -> Result<(), Box<dyn Error>> {
    let book = book::read(rules.1).map_err(|error| format!("{}, {error}", rules.0))?;
    let table =
        table::read(rows.1, &book.inputs).map_err(|error| format!("{}, {error}", rows.0))?;
    let mut results = Vec::new();
    for rule in &book.rules {
        results.extend(rule.code.run_columns_with_fuel(&table.columns, FUEL).map_err(
            |error| match (error.row(), error.fault()) {
                (Some(row), Some(fault)) => format!(
                    "{}, line {}: in the rule `{}`: {fault}",
                    rows.0, table.lines[row], rule.name
                ),
                _ => error.to_string(),
            },
        )?);
    }
    let mut out = csv::Writer::from_writer(out);
    out.write_record(book.rules.iter().map(|rule| &rule.name))?;
    for row in 0..table.lines.len() {
        out.write_record(
            book.rules
                .iter()
                .zip(&results)
                .flat_map(|(rule, column)| column.get(row).map(|value| rule.kind.write(value))),
        )?;
    }
    Ok(out.flush()?)
}

#[cfg(test)]
mod tests {
    const RULES: &str = include_str!("rules.toml");

    fn run(rules: &str, rows: &str) -> String {
        let mut out = Vec::new();
        let outcome = super::run(("rules", rules), ("rows", rows), &mut out);
        outcome.map_or_else(|error| error.to_string(), |()| String::from_utf8(out).unwrap())
    }

    #[test]
    fn the_rules_give_exact_amounts() {
        assert_eq!(
            run(RULES, include_str!("orders.csv")),
            "total,tax,bulk\n7.00,1.33,false\n1124.99,237.50,false\n8.10,1.71,true\n"
        );
        let saved_abroad = "\u{feff}Orders\r\nMember;Quantity;Price\r\nNo;2.0;−0,5\r\n;;\r\n";
        assert_eq!(run(RULES, saved_abroad), "total,tax,bulk\n-1.00,-0.19,false\n");
    }

    #[test]
    fn an_open_quote_does_not_swallow_rows() {
        let rows = |first: &str, last: &str| {
            run(RULES, &format!("price,quantity,member,item\n1,2,no,{first}\n1,1,no,{last}\n"))
        };
        for last in ["cups", "\"cups\""] {
            assert_eq!(rows("\"tea", last), "rows, line 2: a quote is opened and not closed");
        }
        assert_eq!(rows("\"tea,\n\"\"green\"\"\"", "5\" cups").lines().count(), 3);
    }

    #[test]
    fn a_bad_row_is_reported_with_its_line() {
        let row = |row: &str| run(RULES, &format!("price,quantity,member\n1,1,no\n\n{row}"));
        assert!(
            row("50000000.00,2000000000,no")
                .starts_with("rows, line 4: in the rule `total`: overflow")
        );
        assert!(row("1,0,no").contains("nothing was ordered"));
        for bad in [
            "1.005,1,no",
            "1.000,1,no",
            "\"1,249\",1,no",
            ",1,no",
            "1,1.5,no",
            "1,1",
            "1,249.99,1,no",
            "1.-5,1,no",
        ] {
            assert!(row(bad).starts_with("rows, line 4: "), "{bad}");
        }
    }

    #[test]
    fn a_bad_rule_is_reported_with_its_line() {
        let error = run(&RULES.replace("19 percent", "19 precent"), "");
        assert!(error.starts_with(
            "rules, line 11: in the rule `tax`: unknown word `precent`: did you mean `percent`?"
        ));
        assert!(
            run(&RULES.replace("19 percent", "19"), "")
                .ends_with("it must leave [i64], but leaves [i64, i64]")
        );
    }
}
