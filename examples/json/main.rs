//! A parser of JSON, written with `define!`. Its values borrow from the text.
//!
//! Run it with `cargo run --example json -- '{"a": [1, true]}'`.

mod cursor;
mod parser;
#[cfg(test)]
mod tests;
mod value;

use std::process::ExitCode;

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_else(|| r#"{"a": [1, true, "b\n"]}"#.to_owned());
    match parser::document().call(&text) {
        Ok(value) => {
            println!("{value:#?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
