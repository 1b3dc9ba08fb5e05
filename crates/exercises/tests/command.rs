//! The command, as a learner and a lecturer use it.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

const FIRST: &str = "01_least_depth.rs";
const STUB: &str = include_str!("../stubs/01_least_depth.rs");
const SOLUTION: &str = include_str!("../solutions/01_least_depth.rs");

fn command(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_typed-stack-exercises"));
    command.arg("--dir").arg(folder);
    command
}

/// The exit code, and all that was printed.
fn ask(folder: &Path, words: &[&str]) -> (i32, String) {
    let output = command(folder).args(words).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[test]
fn a_learner_solves_a_copy_and_can_start_again() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = &scratch.path().join("mine");
    let (code, text) = ask(folder, &["run"]);
    assert!(code == 1 && text.contains(FIRST), "{text}");
    assert!(!text.contains(ask(folder, &["hint"]).1.trim()));

    fs::write(folder.join(FIRST), SOLUTION).unwrap();
    assert_eq!(ask(folder, &["1"]), (0, "solved   01_least_depth\n".into()));
    assert!(ask(folder, &["list"]).1.contains("\n1 of "));
    assert!(!ask(folder, &[]).1.contains("01_least_depth"), "it is marked again");

    assert_eq!(ask(folder, &["reset", "01_least_depth"]).0, 0);
    assert_eq!(fs::read_to_string(folder.join(FIRST)).unwrap(), STUB);
    assert!(ask(folder, &["list"]).1.contains("\n0 of "));

    fs::write(folder.join(FIRST), "another try").unwrap();
    assert!(ask(folder, &["reset", "1"]).1.contains("01_least_depth.rs.2.bak"));
    let kept = |number| fs::read_to_string(folder.join(format!("{FIRST}.{number}.bak"))).unwrap();
    assert_eq!([kept(1), kept(2)], [SOLUTION, "another try"]);
}

#[test]
fn watching_marks_each_save_and_hints_when_asked() {
    let folder = tempfile::tempdir().unwrap();
    let mut child =
        command(folder.path()).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut keys = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut expect = |text: &str| assert!(lines.any(|line| line.contains(text)), "{text}");

    expect("q: quit");
    writeln!(keys, "h").unwrap();
    expect(ask(folder.path(), &["hint", "1"]).1.trim());
    fs::write(folder.path().join(FIRST), SOLUTION).unwrap();
    expect("solved   01_least_depth");
    expect("02_rot_and_tuck.rs");
    writeln!(keys, "q").unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_lecturer_gets_a_line_for_each_exercise_and_the_folder_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(FIRST), SOLUTION).unwrap();
    fs::write(folder.path().join("02_rot_and_tuck.rs"), "").unwrap();
    let (code, text) = ask(folder.path(), &["check-all"]);
    let start = "solved   01_least_depth\npending  02_rot_and_tuck\nmissing  03_the_recipe\n";
    assert!(code == 1 && text.starts_with(start), "{text}");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_bad_request_is_explained() {
    let scratch = tempfile::tempdir().unwrap();
    for (words, wanted) in [
        (&["run", "0"][..], "there is no exercise `0`"),
        (&["reset"], "`reset` needs the name"),
        (&["solve"], "`solve` is not a command"),
        (&["check-all"], "there is no folder"),
        (&["--dir"], "`--dir` needs a folder"),
    ] {
        let (code, text) = ask(&scratch.path().join("absent"), words);
        assert!(code == 2 && text.contains(wanted), "{text}");
    }
}
