//! The command that marks the tutorial's exercises. `docs/tutorial/README.md` is its manual.
#![forbid(unsafe_code)]

mod commands;
mod course;
mod folder;
mod libraries;
mod marker;
mod process;
#[cfg(test)]
mod tests;

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};

use commands::Learner;
use folder::Folder;
use libraries::Libraries;

const ALL_SOLVED: &str = "All exercises are solved.";
const USAGE: &str = "\
cargo run -p typed-stack-exercises -- [--dir FOLDER] [COMMAND]

With no command, it marks the next exercise each time that you save it.

  list             show which exercises are solved
  run [EXERCISE]   mark one exercise, given by its name or number
  hint [EXERCISE]  give a hint
  reset EXERCISE   bring back the stub
  check-all        mark every exercise afresh";

fn main() -> ExitCode {
    match obey() {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}

/// `false` if an exercise was marked and is not solved.
fn obey() -> Result<bool> {
    let (mut path, mut words) = (course::repository().join("my-exercises"), Vec::new());
    let mut arguments = env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        if argument == "--dir" {
            path = PathBuf::from(arguments.next().context("`--dir` needs a folder")?);
        } else {
            words.push(argument.to_string_lossy().into_owned());
        }
    }
    // A number alone is short for `run` and that number.
    if matches!(&words[..], [word] if word.parse::<usize>().is_ok()) {
        words.insert(0, "run".into());
    }
    let all = course::exercises();
    let learner = Learner { all: &all, folder: Folder(path) };
    let named_or_next = |name: &[&str]| match name {
        [name] => course::find(&all, name).map(Some),
        _ => Ok(learner.next()),
    };

    match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => {
            learner.folder.fill(&all)?;
            learner.watch(&Libraries::build()?)?;
        }
        ["list"] => learner.list(),
        ["run", name @ ..] if name.len() < 2 => match named_or_next(name)? {
            Some(exercise) => {
                learner.folder.fill(&all)?;
                return learner.run(&Libraries::build()?, exercise);
            }
            None => println!("{ALL_SOLVED}"),
        },
        ["hint", name @ ..] if name.len() < 2 => {
            println!("{}", named_or_next(name)?.map_or(ALL_SOLVED, |exercise| &exercise.hint));
        }
        ["reset", name] => {
            let exercise = course::find(&all, name)?;
            learner.folder.fill(&all)?;
            learner.reset(exercise)?;
        }
        ["reset"] => bail!("`reset` needs the name or the number of an exercise"),
        ["check-all"] => {
            let path = &learner.folder.0;
            ensure!(path.is_dir(), "there is no folder {}", path.display());
            return learner.check_all(&Libraries::build()?);
        }
        ["help" | "--help" | "-h"] => println!("{USAGE}"),
        other => bail!("`{}` is not a command\n\n{USAGE}", other.join(" ")),
    }
    Ok(true)
}
