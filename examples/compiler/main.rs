//! A compiler for a small language with typed variables, `if`, `while`, recursive functions and
//! `print`. `sample.tiny` shows all of it.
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
mod syntax;

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

use generate::Printers;
use typed_stack::{Code, DynCode, Value};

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
    let code = compile(&text, |value| writeln!(io::stdout(), "{value}"))
        .map_err(|error| format!("{path}, {error}"))?;
    match options {
        [] => drop(code.run_with_fuel(&[], FUEL)?),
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

fn compile(text: &str, print: fn(Value) -> io::Result<()>) -> Result<DynCode, String> {
    let printers = Printers {
        int: Code::host("print_int", move |n: i64| print(n.into())),
        float: Code::host("print_float", move |x: f64| print(x.into())),
        bool: Code::host("print_bool", move |truth: bool| print(truth.into())),
    };
    parse::source(text).and_then(|source| generate::source(&source, &printers)).map_err(
        |(message, token)| {
            let before = text[..token.as_ptr().addr() - text.as_ptr().addr()].replace("\r\n", "\n");
            let (line, last) = (1..).zip(before.split(['\n', '\r'])).last().unwrap_or((1, ""));
            let found = if token.is_empty() {
                "the end".into()
            } else {
                format!("`{}`", token.escape_debug())
            };
            format!("line {line}, column {}, at {found}: {message}", last.chars().count() + 1)
        },
    )
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    thread_local!(static PRINTED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

    fn run(text: &str) -> String {
        let print = |value: typed_stack::Value| {
            PRINTED.with_borrow_mut(|printed| printed.push(value.to_string()));
            Ok(())
        };
        let outcome = super::compile(text, print)
            .and_then(|code| code.run(&[]).map_err(|fault| fault.to_string()));
        PRINTED.take().into_iter().chain(outcome.err()).collect::<Vec<_>>().join(" ")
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
        assert!(run("if true { let a = 1; } print a;").ends_with("there is no such variable here"));
        assert!(run(&format!("print {}", "(".repeat(100_000))).contains("nested more than"));
        assert!(run("print 5000000000 * 2000000000;").starts_with("overflow"));
    }
}
