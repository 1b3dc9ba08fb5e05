//! Runs the compile-fail suite in `ui-tests/`, and holds its snapshots to our standard for errors.
#![cfg(feature = "std")]

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// For a mistake in a `program!`.
const MOST_LINES: usize = 12;

/// What such an error must not show.
const INSIDES: [&str; 7] =
    ["HCons", "HNil", "__private", "required by a bound in", "--> src/", "::: src/", "written to"];

/// For the cases that are not held to that, by the start of their path, and why.
const MOST_LINES_OF_OTHERS: usize = 30;
const EXCEPTIONS: &[(&str, &str)] = &[
    (
        "assembly/missing_",
        "the program is right, and a bound of `assemble` fails, which rustc quotes",
    ),
    ("code/", "the same for `compile`, or a `Code` is given another type"),
    ("blocks/one_too_few", "rustc prints the type of the definition"),
    ("define/promise_needs_a_promise", "rustc prints the type of the word that breaks the promise"),
    ("signature/promise_of_bytecode", "the same"),
    ("warnings/cannot_be_checked", "a warning has the path of the method that carries it"),
    ("warnings/put_is_never_read", "the same"),
    ("builder/", "there is no macro to word the error"),
    ("compose/", "no `program!`: these types are written as `HList`s"),
    ("definitions/", "the same"),
    ("paper/", "the same"),
    ("sealed/", "the same"),
    ("verified/", "the same"),
    ("tutorial/rebracket_without_a_proof", "the same"),
    ("tutorial/push_then_subtract", "the same"),
    ("tutorial/shape_too_short", "the same"),
    ("tutorial/shape_not_reversed", "the same"),
    ("tutorial/checker_forgets_to_compare", "plain Rust, with rustc's own error"),
    ("tutorial/environment_too_short", "plain Rust, with rustc's own error"),
    ("tutorial/index_of_another_brand", "plain Rust, with rustc's own error"),
    ("tutorial/swapped_arms", "plain Rust, with rustc's own error"),
    ("tutorial/variable_out_of_scope", "plain Rust, with rustc's own error"),
    ("tutorial/witness_of_a_wrong_index", "plain Rust, with rustc's own error"),
    ("rust/apply_on_a_program", "rustc prints the type of the `Program` that is given"),
    ("rust/call_underflow", "rustc prints the type of the `Program` that is on the stack"),
    ("rust/program_in_a_static", "rustc's own error for a call in a `static`"),
    ("signature/run_on_a_", "the mistake is in the call of `run`, whose bound rustc quotes"),
    ("sums/match_not_exhaustive", "rustc's own error, which quotes the user's enum"),
];

/// The cases under `ui-tests/<side>`, as `topic/name.rs`.
fn cases(side: &str) -> BTreeSet<PathBuf> {
    let root = Path::new("ui-tests").join(side);
    let list = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found: BTreeSet<_> = list(&root)
        .flat_map(|topic| list(&topic))
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .map(|path| path.strip_prefix(&root).unwrap().to_owned())
        .collect();
    // trybuild passes on a glob that matches nothing.
    assert!(!found.is_empty(), "no cases under {}", root.display());
    found
}

/// rustc shortens a path only if no crate in sight has another item of that name. So the snapshots
/// hold for one set of dependencies, that of the default features.
#[cfg(any(feature = "serde", feature = "wasm"))]
#[test]
fn the_suite_passes_with_the_default_features() {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    let status = cargo
        .args(["test", "--package", "typed-stack", "--test", "ui", "--test", "generated"])
        .status();
    assert!(status.unwrap().success());
}

#[cfg(not(any(feature = "serde", feature = "wasm")))]
#[test]
fn mistakes_are_rejected_and_their_twins_run() {
    assert_eq!(cases("fail"), cases("pass"), "every case needs a twin of the same name");
    trybuild::TestCases::new().compile_fail("ui-tests/fail/*/*.rs");

    // Linking one binary for all the twins is many times quicker than one for each.
    let module = |(number, case): (usize, &PathBuf)| {
        let path = fs::canonicalize(Path::new("ui-tests/pass").join(case)).unwrap();
        format!("mod case{number} {{ include!({path:?}); pub fn run() {{ main() }} }}\n")
    };
    let twins = cases("pass");
    let modules: String = twins.iter().enumerate().map(module).collect();
    let calls: String = (0..twins.len()).map(|number| format!("case{number}::run();")).collect();
    let all = Path::new(env!("CARGO_TARGET_TMPDIR")).join("twins.rs");
    fs::write(&all, format!("{modules}fn main() {{ {calls} }}")).unwrap();
    trybuild::TestCases::new().pass(all);
}

#[test]
fn each_mistake_gets_one_short_error() {
    let mut needed = BTreeSet::<&(&str, &str)>::new();
    for case in cases("fail") {
        let path = Path::new("ui-tests/fail").join(&case).with_extension("stderr");
        let (snapshot, name) = (fs::read_to_string(&path).unwrap(), path.display());
        let reports =
            snapshot.lines().filter(|l| l.starts_with("error") || l.starts_with("warning"));
        assert_eq!(reports.count(), 1, "{name} is not exactly one error");
        // That error is worded by typenum, which lists its own numbers.
        let is_typenums = snapshot.contains("typenum::sealed");
        assert!(
            is_typenums || snapshot.lines().count() <= MOST_LINES_OF_OTHERS,
            "{name} is too long"
        );
        let is_short = snapshot.lines().count() <= MOST_LINES
            && !INSIDES.iter().any(|it| snapshot.contains(it));
        let exception = EXCEPTIONS
            .iter()
            .find(|exception| case.to_string_lossy().replace('\\', "/").starts_with(exception.0));
        assert!(is_short || exception.is_some(), "{name} is too long, or shows our insides");
        needed.extend(exception.filter(|_| !is_short));
        assert!(is_typenums || !snapshot.contains("UInt<"), "{name} shows a number in binary");
        assert!(!snapshot.contains("$RUST"), "{name} depends on whether rust-src is installed");
    }
    assert_eq!(needed, EXCEPTIONS.iter().collect(), "an exception is no longer needed");
}
