//! Draws the pictures in `docs/pictures` from real values.
//!
//! `cargo run --example pictures`

mod composition;
mod rotation;
mod stack;
mod svg;

use std::path::{Path, PathBuf};
use std::{fs, io};

fn main() -> io::Result<()> {
    for (path, content) in files() {
        fs::write(&path, content)?;
        println!("wrote {}", path.display());
    }
    Ok(())
}

/// Each picture as a file, and as a link definition with the picture in it, since rustdoc copies
/// no files.
fn files() -> impl Iterator<Item = (PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/pictures");
    let pictures = [
        ("composition", composition::draw()),
        ("rotation", rotation::draw()),
        ("stack", stack::draw()),
    ];
    pictures.into_iter().flat_map(move |(name, svg)| {
        let link = format!("[{name}.svg]: data:image/svg+xml,{}\n", percent_encoded(&svg));
        [(folder.join(format!("{name}.svg")), svg), (folder.join(format!("{name}.link")), link)]
    })
}

fn percent_encoded(text: &str) -> String {
    let encode = |byte: u8| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'=' | b'/' | b'-' | b'.' => {
            char::from(byte).into()
        }
        _ => format!("%{byte:02X}"),
    };
    text.bytes().map(encode).collect()
}

#[test]
fn the_stored_pictures_are_current() {
    for (path, content) in files() {
        let is_current = fs::read_to_string(&path).unwrap() == content;
        assert!(is_current, "{} is stale: run `cargo run --example pictures`", path.display());
    }
}
