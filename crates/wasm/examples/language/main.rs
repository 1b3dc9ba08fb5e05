//! A compiler for a small statically typed language, which runs what it compiles in wasmi.
//!
//! `cargo run -p typed-stack-wasm --example language -- FILE` runs the function `main` of a file, and
//! without a file that of `sample.txt`, which shows the whole language.

mod compile;
#[cfg(test)]
mod interpret;
mod parse;
#[cfg(test)]
mod random;
mod runtime;
mod syntax;

use std::error::Error;

use wasmi::{Caller, Engine, Linker, Store};

const SAMPLE: &str = include_str!("sample.txt");

type Lines = Vec<String>;

fn print<T: std::fmt::Debug>(mut caller: Caller<'_, Lines>, value: T) {
    caller.data_mut().push(format!("{value:?}"));
}

fn print_string(mut caller: Caller<'_, Lines>, address: u32) {
    let memory =
        caller.get_export("memory").and_then(|it| it.into_memory()).expect("it is exported");
    let (length, bytes) = memory.data(&caller)[address as usize..].split_at(4);
    let length = u32::from_le_bytes(length.try_into().expect("it has four bytes"));
    let text = String::from_utf8_lossy(&bytes[..length as usize]).into_owned();
    caller.data_mut().push(text);
}

/// What `main` prints, and its result unless it traps.
fn run(module: &[u8]) -> Result<(Lines, Result<i32, wasmi::Error>), Box<dyn Error>> {
    let engine = Engine::default();
    let (mut store, mut linker) = (Store::new(&engine, Lines::new()), Linker::new(&engine));
    linker
        .func_wrap("host", "print_i32", print::<i32>)?
        .func_wrap("host", "print_i64", print::<i64>)?
        .func_wrap("host", "print_f32", print::<f32>)?
        .func_wrap("host", "print_f64", print::<f64>)?
        .func_wrap("host", "print_bool", |caller: Caller<'_, Lines>, n: i32| print(caller, n == 1))?
        .func_wrap("host", "print_u32", print_string)?;
    let instance =
        linker.instantiate_and_start(&mut store, &wasmi::Module::new(&engine, module)?)?;
    let result = instance.get_typed_func::<(), i32>(&store, "main")?.call(&mut store, ());
    Ok((store.into_data(), result))
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1).map_or(Ok(SAMPLE.into()), std::fs::read_to_string)?;
    let (lines, result) = run(&compile::compile(&parse::parse(&text)?)?)?;
    lines.iter().for_each(|line| println!("{line}"));
    println!("main returned {}", result?);
    Ok(())
}

#[test]
fn the_sample_runs() {
    let (lines, result) = run(&compile::compile(&parse::parse(SAMPLE).unwrap()).unwrap()).unwrap();
    assert_eq!(lines, ["hello, world", "12.5", "2432902008176640000", "true", "131072"]);
    assert_eq!(result.unwrap(), 25);
}

#[test]
fn a_mistake_in_the_source_is_an_error() {
    let too_deep = format!("return {}1;", "(".repeat(5000));
    for (body, cause) in [
        ("return 1 + 1i64;", "expected I32, and found I64"),
        ("break;", "outside any loop"),
        ("return main(1);", "expected 0 values"),
        ("return 1 +;", "line 1: expected an expression"),
        (&too_deep, "less nesting"),
    ] {
        let source = parse::parse(&format!("fn main() -> i32 {{ {body} }}")).map_err(Box::from);
        let error = source.and_then(|source| compile::compile(&source)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn random_programs_validate_and_agree_with_the_interpreter() {
    let (mut finished, mut printed) = (0, 0);
    for seed in 0..400 {
        let source = random::source(seed);
        let module = compile::compile(&source).unwrap();
        wasmparser::validate(&module).unwrap();
        let Some(expected) = interpret::run(&source) else { continue };
        let (lines, result) = run(&module).unwrap();
        assert_eq!((lines, result.ok()), expected, "seed {seed}: {source:#?}");
        finished += usize::from(expected.1.is_some());
        printed += expected.0.len();
    }
    assert!(finished > 200 && printed > 1000, "{finished} finished, and printed {printed} lines");
}
