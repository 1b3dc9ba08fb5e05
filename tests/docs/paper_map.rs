//! The map of the paper names real items, and for each a test that uses it.

use std::collections::{BTreeMap, BTreeSet};

use crate::pages::{files, rows};

fn identifiers(source: &str) -> impl Iterator<Item = &str> {
    source.split(|c: char| !c.is_alphanumeric() && c != '_')
}

/// The name and the text of each function and macro, less comments. The file must be formatted.
fn functions(source: &str) -> BTreeMap<String, String> {
    let lines: Vec<&str> = source.lines().map(|line| line.split("//").next().unwrap()).collect();
    let function = |(at, line): (usize, &&str)| {
        let header = line.trim_start();
        let item = header.trim_start_matches("pub ");
        let name =
            identifiers(item.strip_prefix("fn ").or(item.strip_prefix("macro_rules! "))?).next()?;
        let end = format!("{}}}", &line[..line.len() - header.len()]);
        Some((name.into(), lines[at..].iter().take_while(|line| **line != end).copied().collect()))
    };
    lines.iter().enumerate().filter_map(function).collect()
}

/// The identifiers in a test, and in the functions of its file that it reaches.
fn used_by(test: &str) -> BTreeSet<String> {
    let mut tests = files("tests", "rs").into_iter().map(|file| functions(&file.1));
    let file = tests.find(|file| file.contains_key(test));
    let file = file.unwrap_or_else(|| panic!("there is no test `{test}`"));
    let (mut used, mut pending) = (BTreeSet::new(), vec![test]);
    while let Some(name) = pending.pop() {
        if used.insert(name.to_owned()) {
            pending.extend(file.get(name).into_iter().flat_map(|text| identifiers(text)));
        }
    }
    used
}

#[test]
fn every_item_exists_and_its_test_uses_it() {
    for [_, _, module, items, tests] in rows("docs/idris.md") {
        let folder = format!("src/paper/{}", module.replace("::", "/"));
        let paths = [format!("src/{module}"), format!("{folder}.rs"), folder];
        let source: String = paths.iter().flat_map(|path| files(path, "rs")).map(|f| f.1).collect();
        let used: BTreeSet<_> = tests.split(' ').flat_map(used_by).collect();
        for item in items.split(' ') {
            let kinds = ["fn", "pub struct", "pub enum", "pub type", "pub trait"];
            let ends = ['<', ' ', ':', '(', ';'];
            let mut forms =
                kinds.iter().flat_map(|kind| ends.map(|end| format!("{kind} {item}{end}")));
            assert!(forms.any(|form| source.contains(&form)), "there is no `{item}`");
            // Types and traits are mostly inferred, so only functions have to be named.
            let is_function = source.contains(&format!("fn {item}"));
            assert!(!is_function || used.contains(item), "`{tests}` never uses `{item}`");
        }
    }
}
