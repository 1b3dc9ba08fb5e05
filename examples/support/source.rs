//! Program text from the command line, a file or standard input.

#[path = "encoding.rs"]
mod encoding;

use std::error::Error;
use std::fs;
use std::io::{self, Read};
use std::path::Path;

use typed_stack::DynCode;
use typed_stack::code::ErrorKind;

/// `source` is `-` for standard input, the path of a file, or else the text itself.
pub fn load(source: &str) -> Result<DynCode, Box<dyn Error>> {
    let (name, bytes) = if source == "-" {
        let mut bytes = Vec::new();
        ("standard input", io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else if source != "/" && Path::new(source).exists() {
        (source, fs::read(source))
    } else {
        return source.parse::<DynCode>().map_err(|error| match error.kind() {
            ErrorKind::UnknownWord if !source.contains(char::is_whitespace) => {
                format!("there is no file `{source}`, and as a program it has an {error}").into()
            }
            _ => error.into(),
        });
    };
    let text = encoding::decode(&bytes.map_err(|error| format!("cannot read {name}: {error}"))?);
    let text = text.map_err(|why| format!("{name} {why}"))?;
    Ok(text.parse().map_err(|error| format!("in {name}: {error}"))?)
}
