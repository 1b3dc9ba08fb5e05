//! Compiles program text to a WebAssembly module that exports it as `main`.
//!
//! `cargo run --features wasm --example to_wasm -- examples/collatz.stack collatz.wasm`

#[path = "support/source.rs"]
mod source;

use std::error::Error;
use std::process::ExitCode;
use std::{env, fs};

const USAGE: &str = "usage: to_wasm PROGRAM OUTPUT.wasm
PROGRAM is the text, the path of a file, or `-` for standard input.";

fn main() -> ExitCode {
    let args: Vec<String> = env::args_os().skip(1).map(|a| a.to_string_lossy().into()).collect();
    match compile(&args) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn compile(args: &[String]) -> Result<(), Box<dyn Error>> {
    let [program, output] = args else { return Err(USAGE.into()) };
    let module = source::load(program)?.to_wasm("main")?;
    fs::write(output, &module).map_err(|error| format!("cannot write {output}: {error}"))?;
    println!("wrote {} bytes to {output}", module.len());
    Ok(())
}
