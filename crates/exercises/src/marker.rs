//! Marking one answer. The answer is one crate and its check another, so it cannot change the check.

use std::fs;
use std::io::{IsTerminal, stdout};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use crate::course::Exercise;
use crate::libraries::Libraries;
use crate::process::{self, Ending};

const TIME_TO_COMPILE: Duration = Duration::from_secs(60);
const TIME_TO_RUN: Duration = Duration::from_secs(10);

/// `Err` has what to tell the learner.
pub type Mark = Result<(), String>;

/// Marks the text `answer`. Errors in it are said to be in the file `shown_as`.
pub fn mark(
    libraries: &Libraries,
    exercise: &Exercise,
    answer: &str,
    shown_as: &Path,
) -> Result<Mark> {
    let scratch = tempfile::tempdir()?;
    let check = exercise.source("checks")?;
    fs::write(scratch.path().join("answer.rs"), answer)?;
    fs::write(scratch.path().join("check.rs"), &check)?;

    let marking = Marking { libraries, exercise, shown_as, check: &check, scratch: scratch.path() };
    // The answer runs last, since it could change the files that the other steps read.
    for step in [Marking::build_answer, Marking::build_check, Marking::rejections, Marking::run] {
        if let Err(why) = step(&marking)? {
            return Ok(Err(why));
        }
    }
    Ok(Ok(()))
}

/// Each step assumes that those before it have passed.
struct Marking<'m> {
    libraries: &'m Libraries,
    exercise: &'m Exercise,
    shown_as: &'m Path,
    check: &'m str,
    scratch: &'m Path,
}

impl Marking<'_> {
    fn build_answer(&self) -> Result<Mark> {
        let mut rustc = self.libraries.rustc(self.scratch);
        rustc.args(["answer.rs", "--crate-type=rlib", "--emit=link,dep-info", "-Funsafe_code"]);
        rustc.arg(format!("--remap-path-prefix=answer.rs={}", self.shown_as.display()));
        rustc.arg(if stdout().is_terminal() { "--color=always" } else { "--color=never" });
        if let Err(errors) = compile(rustc)? {
            return Ok(Err(errors));
        }
        // rustc lists each file that it read as a rule of a makefile, with nothing after the colon.
        let rules = fs::read_to_string(self.scratch.join("answer.d"))?;
        Ok(match rules.lines().filter(|rule| rule.ends_with(':')).count() {
            1 => Ok(()),
            _ => Err("An answer is one file, and may not include another.".into()),
        })
    }

    fn compile_check(&self, arguments: &[&str]) -> Result<Mark> {
        let mut rustc = self.libraries.rustc(self.scratch);
        rustc.args(["check.rs", "--extern=answer=libanswer.rlib", "--error-format=short"]);
        rustc.args(arguments);
        compile(rustc)
    }

    /// rustc's error would spell out the type that is wanted, so the check's comment is shown.
    fn build_check(&self) -> Result<Mark> {
        Ok(self.compile_check(&[])?.map_err(|output| {
            let Some((line, error)) = errors(&output).min_by_key(|error| error.0) else {
                return output;
            };
            let above = self.check.lines().take(line);
            match above.filter_map(|line| line.trim().strip_prefix("/// ")).last() {
                Some(requirement) => format!("Your types do not meet this yet: {requirement}"),
                None => format!("An item is missing, or is not `pub`:\n{error}"),
            }
        }))
    }

    /// The check's last act is to create a file whose name the answer never sees.
    fn run(&self) -> Result<Mark> {
        let receipt = format!("{:x}", fastrand::u128(..));
        let mut check = Command::new(self.scratch.join("check"));
        check.current_dir(self.scratch).env("RUST_BACKTRACE", "0");
        let (ending, output) = process::run(check, &receipt, TIME_TO_RUN)?;
        let verdict = match ending {
            Ending::Success if self.scratch.join(receipt).exists() => return Ok(Ok(())),
            Ending::Success => "The program stopped before the tests were done.",
            Ending::Failure => "It compiles, but a test fails.",
            Ending::OutOfTime => "The tests ran out of time: something loops, or is too slow.",
        };
        Ok(Err(format!("{}\n{verdict}", output.trim())))
    }

    fn rejections(&self) -> Result<Mark> {
        for (case, reason) in &self.exercise.rejected {
            let cfg = format!("--cfg=rejected={case:?}");
            let Err(output) = self.compile_check(&[&cfg, "--emit=metadata"])? else {
                return Ok(Err(format!("This must not compile, but it does: {case}.")));
            };
            let errors: Vec<_> = errors(&output).collect();
            let has_reason = |error: &str| reason.split(" or ").any(|text| error.contains(text));
            if errors.is_empty() || !errors.iter().all(|error| has_reason(error.1)) {
                return Ok(Err(format!("{output}\nThis must fail with {reason} alone: {case}.")));
            }
        }
        Ok(Ok(()))
    }
}

fn compile(rustc: Command) -> Result<Mark> {
    Ok(match process::run(rustc, "", TIME_TO_COMPILE)? {
        (Ending::Success, _) => Ok(()),
        (Ending::Failure, errors) => Err(errors),
        (Ending::OutOfTime, _) => Err("rustc ran out of time.".into()),
    })
}

/// The line and the text of each error in the check, from rustc's short format.
fn errors(output: &str) -> impl Iterator<Item = (usize, &str)> {
    output.lines().filter_map(|line| {
        let (number, rest) = line.strip_prefix("check.rs:")?.split_once(':')?;
        Some((number.parse().ok()?, rest.split_once(": ")?.1))
    })
}
