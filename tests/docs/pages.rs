//! Reading the pages, and checking that they hang together.

use std::fs;
use std::path::{Path, PathBuf};

/// The files under a path that have this extension, with their text.
pub fn files(path: impl AsRef<Path>, extension: &str) -> Vec<(PathBuf, String)> {
    let path = path.as_ref();
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path(), extension)).collect(),
        _ if path.is_file() && path.extension().is_some_and(|found| found == extension) => {
            vec![(path.into(), fs::read_to_string(path).unwrap())]
        }
        _ => Vec::new(),
    }
}

pub fn pages() -> Vec<(PathBuf, String)> {
    [files("README.md", "md"), files("docs", "md")].concat()
}

/// The rows of the page's tables that have `N` cells and start with code or a number.
pub fn rows<const N: usize>(page: &str) -> Vec<[String; N]> {
    let text = fs::read_to_string(page).unwrap();
    let cells = |line: &str| -> Option<[String; N]> {
        let inner = line.strip_prefix("| ")?.strip_suffix(" |")?;
        let cells = inner.split(" | ").map(|cell| cell.replace('`', "").replace("\\|", "|"));
        let is_data = inner.starts_with(|c: char| c == '`' || c.is_ascii_digit());
        cells.collect::<Vec<_>>().try_into().ok().filter(|_| is_data)
    };
    let rows: Vec<_> = text.lines().filter_map(cells).collect();
    assert!(!rows.is_empty(), "{page} has no such table");
    rows
}

#[test]
fn no_page_shows_what_only_a_test_needs() {
    let readmes =
        ["bitcoin", "evm", "wasm"].map(|it| files(format!("crates/{it}/README.md"), "md"));
    for (path, text) in pages().into_iter().chain(readmes.concat()) {
        assert!(!text.contains("$DIR"), "{path:?} shows trybuild's `$DIR`");
        let examples = text.split("```").filter(|block| block.starts_with("rust"));
        let hidden = examples.flat_map(str::lines).find(|line| line.trim_start().starts_with("# "));
        assert_eq!(hidden, None, "{path:?} shows a line that only rustdoc hides");
    }
}

#[test]
fn every_page_is_in_rustdoc_and_its_links_lead_somewhere() {
    let guide = fs::read_to_string("src/guide.rs").unwrap();
    for (path, text) in pages() {
        if let Ok(name) = path.with_extension("").strip_prefix("docs") {
            let forms = [format!("{name:?}"), format!("\"../{}\"", path.display())];
            assert!(forms.iter().any(|form| guide.contains(form)), "{name:?} is not in the guide");
        }
        for (_, target) in text.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "))
        {
            assert!(path.with_file_name(target).exists(), "{path:?} links to {target}");
        }
    }
}
