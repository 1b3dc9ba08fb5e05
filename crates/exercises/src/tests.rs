//! Holds the marker to the stubs, the solutions and the wrong answers.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;
use std::{fs, thread};

use serde::Deserialize;

use crate::course::{Exercise, exercises, repository};
use crate::libraries::Libraries;
use crate::marker::{self, Mark};

/// The solution with some text replaced.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Wrong {
    edits: Vec<[String; 2]>,
    /// What the marker must say, so that a typo does not count as caught.
    says: String,
}

fn mark(exercise: &Exercise, answer: &str) -> Mark {
    static LIBRARIES: LazyLock<Libraries> = LazyLock::new(|| Libraries::build().unwrap());
    marker::mark(&LIBRARIES, exercise, answer, Path::new("answer.rs")).unwrap()
}

/// Asserts that `faults` finds none in any exercise. Two threads share the work.
fn none_has(faults: impl Fn(&Exercise) -> Vec<String> + Sync) {
    let all = exercises();
    let half = |first| all.iter().skip(first).step_by(2).flat_map(&faults).collect::<Vec<_>>();
    let found = thread::scope(|scope| {
        let other = scope.spawn(|| half(1));
        [half(0), other.join().unwrap()].concat()
    });
    assert!(found.is_empty(), "{}", found.join("\n\n"));
}

#[test]
fn every_solution_passes() {
    none_has(|exercise| {
        let mark = mark(exercise, &exercise.source("solutions").unwrap());
        mark.err().map(|why| format!("{}: {why}", exercise.name)).into_iter().collect()
    });
}

#[test]
fn no_stub_passes_and_no_empty_program() {
    none_has(|exercise| {
        let answers = [exercise.source("stubs").unwrap(), "fn main() {}".into()];
        let passing = answers.into_iter().filter(|answer| mark(exercise, answer).is_ok());
        passing.map(|answer| format!("{} passes with:\n{answer}", exercise.name)).collect()
    });
}

#[test]
fn every_wrong_answer_fails_for_its_reason() {
    let wrong: BTreeMap<String, Vec<Wrong>> =
        toml::from_str(include_str!("../wrong_answers.toml")).unwrap();
    assert!(wrong.keys().eq(exercises().iter().map(|exercise| &exercise.name)));
    none_has(|exercise| {
        let fault = |Wrong { edits, says }: &Wrong| {
            let mut answer = exercise.source("solutions").unwrap();
            for [old, new] in edits {
                assert!(answer.contains(old), "{} has no `{old}`", exercise.name);
                answer = answer.replace(old, new);
            }
            let said = mark(exercise, &answer).err().unwrap_or("it passes".into());
            (!said.contains(says)).then(|| format!("{} with {edits:?}: {said}", exercise.name))
        };
        wrong[&exercise.name].iter().filter_map(fault).collect()
    });
}

#[test]
fn a_rejection_counts_only_for_its_named_reason() {
    let mut exercise = exercises().into_iter().find(|it| !it.rejected.is_empty()).unwrap();
    exercise.rejected.values_mut().for_each(|reason| *reason = "E0000".into());
    let said = mark(&exercise, &exercise.source("solutions").unwrap()).unwrap_err();
    assert!(said.contains("must fail with E0000"), "{said}");
}

#[test]
fn every_rejected_case_is_marked_and_every_chapter_links_its_exercises() {
    let all = exercises();
    let tutorial = repository().join("docs/tutorial");
    for exercise in &all {
        let cases = exercise.source("checks").unwrap().matches("#[cfg(rejected").count();
        assert_eq!(cases, exercise.rejected.len(), "{}", exercise.name);
        let chapter = fs::read_to_string(tutorial.join(&exercise.chapter).with_extension("md"));
        assert!(chapter.unwrap().contains(&exercise.file_name()), "{}", exercise.name);
    }
    for page in fs::read_dir(tutorial).unwrap().map(|entry| entry.unwrap().path()) {
        let name = page.file_stem().unwrap();
        assert!(name == "README" || all.iter().any(|it| name == &*it.chapter), "{page:?}");
    }
}
