//! The map of the paper names real items and real tests.

use crate::pages::{files, rows};

fn source(paths: &[&str]) -> String {
    paths.iter().flat_map(|path| files(path, "rs")).map(|file| file.1).collect()
}

#[test]
fn every_item_and_test_exists() {
    let tests = source(&["tests"]);
    for [_, _, module, items, test] in rows("docs/idris.md") {
        let folder = format!("src/paper/{module}");
        let module = source(&[&format!("src/{module}"), &folder, &format!("{folder}.rs")]);
        for item in items.split(' ') {
            let kinds = ["fn", "struct", "enum", "type", "trait"];
            let mut forms = kinds
                .iter()
                .flat_map(|kind| ['<', ' ', ':'].map(|end| format!("pub {kind} {item}{end}")));
            assert!(forms.any(|form| module.contains(&form)), "there is no `{item}`");
        }
        assert!(tests.contains(&format!("fn {test}(")), "there is no test `{test}`");
    }
}
