//! A quoted error is a snapshot, or the start of a long one, and the program above it is its program.

use std::fs;

use crate::pages::{files, pages};

#[test]
fn every_quoted_error_is_real() {
    let snapshots = files("ui-tests/fail", "stderr");
    let mut quoted = 0;
    for (page, text) in pages() {
        let mut rejected = None;
        for block in text.split("```").skip(1).step_by(2) {
            let (language, content) = block.split_once('\n').unwrap();
            if content.starts_with("error") {
                let found = snapshots.iter().find(|snapshot| snapshot.1.starts_with(content));
                let (path, whole) =
                    found.unwrap_or_else(|| panic!("{page:?} misquotes:\n{content}"));
                let is_long = whole.lines().count() > 12 || whole.len() > 1000;
                assert!(whole == content || is_long, "{page:?} cuts {path:?} short");
                let case = fs::read_to_string(path.with_extension("rs")).unwrap();
                let mut lines = case.lines().map(str::trim);
                for line in rejected.take().into_iter().flat_map(str::lines).map(str::trim) {
                    assert!(lines.any(|other| other == line), "{path:?} lacks `{line}`");
                }
                quoted += 1;
            }
            assert_eq!(rejected, None, "{page:?} does not quote the error of this program");
            rejected = language.contains("compile_fail").then_some(content);
        }
        assert_eq!(rejected, None, "{page:?} does not quote the error of this program");
    }
    assert!(quoted > 0);
}
