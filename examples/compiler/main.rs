//! A compiler for a small language with typed variables, arrays, loops with `break` and `continue`,
//! recursive functions and `print`. The `.tiny` files beside this one show all of it.
//!
//! ```sh
//! cargo run --example compiler -- examples/compiler/sample.tiny
//! cargo run --features wasm --example compiler -- examples/compiler/sample.tiny --wasm sample.wasm
//! node examples/compiler/run.mjs sample.wasm
//! ```

#[path = "../support/encoding.rs"]
mod encoding;
mod generate;
mod parse;
mod places;
mod syntax;
mod typed;

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

use generate::Printers;
use places::Places;
use typed_stack::code::Session;
use typed_stack::{Code, DynCode, Fault, Value};

const USAGE: &str = "usage: compiler FILE [--text | --wasm OUTPUT.wasm]";

/// So that a loop without end gives an error and not a hang.
const FUEL: u64 = 100_000_000;

fn main() -> ExitCode {
    let args: Vec<String> =
        env::args_os().skip(1).map(|arg| arg.to_string_lossy().into()).collect();
    match run(&args.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(args: &[&str]) -> Result<(), Box<dyn Error>> {
    let [path, options @ ..] = args else { return Err(USAGE.into()) };
    let bytes = fs::read(path).map_err(|error| format!("cannot read {path}: {error}\n{USAGE}"))?;
    let text = encoding::decode(&bytes).map_err(|why| format!("{path} {why}"))?;
    let printers = printers();
    let code = compile(&text, &printers).map_err(|error| format!("{path}, {error}"))?;
    match options {
        [] => execute(&code, &printers, &mut io::stdout().lock())
            .map_err(|fault| format!("{path}: {fault:#}"))?,
        ["--text"] => writeln!(io::stdout(), "{code}")?,
        #[cfg(feature = "wasm")]
        ["--wasm", output] => fs::write(output, code.to_wasm("main")?)
            .map_err(|error| format!("cannot write {output}: {error}"))?,
        ["--wasm", _, ..] if cfg!(not(feature = "wasm")) => {
            return Err("`--wasm` needs `--features wasm`".into());
        }
        _ => return Err(USAGE.into()),
    }
    Ok(())
}

fn printers() -> Printers {
    Printers {
        int: Code::import("print_int"),
        float: Code::import("print_float"),
        bool: Code::import("print_bool"),
        byte: Code::import("print_byte"),
    }
}

fn compile(text: &str, printers: &Printers) -> Result<DynCode, String> {
    let places = Places::new(text);
    parse::source(text).and_then(|source| generate::source(&source, printers, &places)).map_err(
        |(message, token)| {
            let (line, column) = places.of(token);
            let found = if token.is_empty() {
                "the end".into()
            } else {
                format!("`{}`", token.escape_debug())
            };
            format!("line {line}, column {column}, at {found}: {message}")
        },
    )
}

fn execute<W: Write>(code: &DynCode, printers: &Printers, output: &mut W) -> Result<(), Fault> {
    let mut session = Session::<W>::new()
        .with(&printers.int, |output, _, n| writeln!(output, "{n}"))
        .with(&printers.float, |output, _, x| writeln!(output, "{}", Value::F64(x)))
        .with(&printers.bool, |output, _, truth| writeln!(output, "{truth}"))
        .with(&printers.byte, |output, _, byte| output.write_all(&[byte as u8]));
    session.set_fuel(FUEL);
    session.run(code, output, &[]).map(drop)
}

#[cfg(test)]
mod tests {
    use super::{compile, execute, printers};

    /// The lines that it prints, and then its error.
    fn run(text: &str) -> String {
        let (printers, mut output) = (printers(), Vec::new());
        let outcome = compile(text, &printers).and_then(|code| {
            execute(&code, &printers, &mut output).map_err(|fault| fault.to_string())
        });
        String::from_utf8(output)
            .unwrap()
            .lines()
            .chain(outcome.err().as_deref())
            .collect::<Vec<_>>()
            .join(" ")
    }

    const SAMPLES: [(&str, &str); 3] = [
        (include_str!("primes.tiny"), "78498"),
        (include_str!("queens.tiny"), "92"),
        (
            include_str!("fizzbuzz.tiny"),
            "1 2 Fizz 4 Buzz Fizz 7 8 Fizz Buzz 11 Fizz 13 14 FizzBuzz",
        ),
    ];

    #[test]
    fn the_samples_give_their_known_answers() {
        SAMPLES.iter().for_each(|(text, answer)| assert_eq!(run(text), *answer));
    }

    #[test]
    #[cfg(feature = "wasm")]
    #[ignore = "it needs Node.js"]
    fn they_give_the_same_under_node() {
        let module = std::env::temp_dir().join(format!("tiny-{}.wasm", std::process::id()));
        for (text, answer) in SAMPLES {
            std::fs::write(&module, compile(text, &printers()).unwrap().to_wasm("main").unwrap())
                .unwrap();
            let run = std::process::Command::new("node")
                .arg("examples/compiler/run.mjs")
                .arg(&module)
                .output();
            assert_eq!(
                String::from_utf8(run.unwrap().stdout).unwrap().trim().replace('\n', " "),
                answer
            );
        }
        std::fs::remove_file(module).unwrap();
    }

    #[test]
    fn a_fault_is_reported_at_its_line() {
        assert_eq!(
            run(
                "array xs: int[3];\nfn last(n: int): int {\n  return xs[n];\n}\nprint last(2);\nprint last(3);"
            ),
            "0 the index 3 is out of bounds for `xs`, whose length is 3, in `at` at line 3, column 10, in the function `last`"
        );
        assert!(run("let a = 0;\r\nprint 1 + 2 / a;").ends_with("`/` at line 2, column 13"));
    }

    #[test]
    fn programs_run() {
        assert_eq!(run(include_str!("sample.tiny")), "55 6765 832040 true");
        assert_eq!(
            run("print 10 - 3 - 2 * -2; print 7.0 % 4.0; print false && 1 / 0 == 0;"),
            "11 3.0 false"
        );
        assert_eq!(run("let a = 1; if true { let a = 2.5; print a; } print a;"), "2.5 1");
        let parity = "fn even(n: int): bool { return n == 0 || odd(n - 1); } fn odd(n: int): bool { return n != 0 && even(n - 1); }";
        assert_eq!(
            run(&format!(
                "{parity} fn less(a: int, b: int): int {{ return a - b; }} print even(less(100001, 1));"
            )),
            "true"
        );
    }

    #[test]
    fn mistakes_are_pointed_at() {
        assert_eq!(
            run("let a = 1;\r\nprint a + 1.0;"),
            "line 2, column 9, at `+`: this does not take values of these types"
        );
        assert!(
            run("fn f(a: int): int { return a; } print f(1, 2);").starts_with("line 1, column 39")
        );
        assert!(
            run("fn f(): int { return 1.0; }").contains("another type than the function returns")
        );
        assert!(run("break;").ends_with("this is not in a loop"));
        assert!(run("print \"open").contains("ends on its line"));
        assert!(run("if true { let a = 1; } print a;").ends_with("there is no such variable here"));
        assert!(run(&format!("print {}", "(".repeat(100_000))).contains("nested more than"));
        assert!(run("print 5000000000 * 2000000000;").starts_with("overflow"));
    }
}
