//! Runs program text from an argument, a file or standard input.
//!
//! `cargo run --example run -- --trace "( i64 -- i64 ) dup *" 7`

#[path = "support/source.rs"]
mod source;

use std::env;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use typed_stack::{Fault, Value};

const USAGE: &str = "usage: run [--trace] [--fuel TURNS] PROGRAM [ARGUMENT]...
PROGRAM is the text, the path of a file, or `-` for standard input.";

/// So that a loop without end gives an error and not a hang.
const DEFAULT_FUEL: u64 = 100_000_000;

fn main() -> ExitCode {
    let args = env::args_os().skip(1).map(|arg| arg.to_string_lossy().into_owned());
    match run(args, &mut io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut args: impl Iterator<Item = String>, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let (mut traced, mut fuel, mut operands) = (false, DEFAULT_FUEL, Vec::new());
    while let Some(arg) = args.next() {
        match &*arg {
            "--help" => return Ok(writeln!(out, "{USAGE}")?),
            "--trace" => traced = true,
            "--fuel" => {
                let turns = args.next().and_then(|turns| turns.parse().ok());
                fuel = turns.ok_or("`--fuel` takes a whole number of turns")?;
            }
            _ if arg.starts_with("--") => Err(format!("unknown option `{arg}`\n{USAGE}"))?,
            _ => operands.push(arg),
        }
    }
    let (program, arguments) = operands.split_first().ok_or(format!("no program\n{USAGE}"))?;
    let code = source::load(program)?;
    let arguments: Vec<Value> = arguments.iter().map(|a| a.parse()).collect::<Result<_, _>>()?;

    let mut written = Ok(());
    let outcome = if traced {
        code.trace_with_fuel(&arguments, fuel, |step| {
            if written.is_ok() {
                written = writeln!(out, "{step}");
            }
        })
    } else {
        code.run_with_fuel(&arguments, fuel)
    };
    written?;
    let results = outcome.map_err(|fault| match fault {
        Fault::OutOfFuel { .. } => format!("{fault}; `--fuel` allows more than {fuel} turns"),
        _ => format!("{fault:#}"),
    })?;
    Ok(writeln!(out, "{}", results.iter().map(Value::to_string).collect::<Vec<_>>().join(" "))?)
}

#[cfg(test)]
mod tests {
    fn run(args: &[&str]) -> String {
        let mut out = Vec::new();
        let outcome = super::run(args.iter().map(ToString::to_string), &mut out);
        outcome.map_or_else(|error| error.to_string(), |()| String::from_utf8(out).unwrap())
    }

    #[test]
    fn it_prints_results_traces_and_errors() {
        assert_eq!(run(&["( i64 -- i64, f64 ) dup * 0.5", "-7"]), "49 0.5\n");
        assert_eq!(run(&["--trace", "3 4 -"]).lines().count(), 4);
        assert!(run(&["--fuel", "9", "while { true } do { }"]).contains("more than 9 turns"));
        assert!(run(&["missing.stack"]).starts_with("there is no file `missing.stack`"));
    }
}
