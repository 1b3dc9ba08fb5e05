//! The learner's copy of the exercises, and the record of which are solved.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::course::{Exercise, HOME, repository};

pub struct Folder(pub PathBuf);

impl Folder {
    /// Adds the files that are missing, and changes none.
    pub fn fill(&self, all: &[Exercise]) -> Result<()> {
        let is_new = !self.0.exists();
        fs::create_dir_all(&self.0).with_context(|| format!("cannot make {}", self.0.display()))?;
        // In a folder that was there before, these two would take over what else it holds.
        if is_new {
            write(&self.0.join(".gitignore"), "*\n")?;
            write(&self.0.join("Cargo.toml"), &manifest(all))?;
        }
        for exercise in all.iter().filter(|exercise| !self.path(exercise).exists()) {
            write(&self.path(exercise), &exercise.source("stubs")?)?;
        }
        Ok(())
    }

    pub fn path(&self, exercise: &Exercise) -> PathBuf {
        self.0.join(exercise.file_name())
    }

    pub fn answer(&self, exercise: &Exercise) -> Result<String> {
        let path = self.path(exercise);
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }

    /// Brings back the stub. If there was an attempt, this moves it to a new file and gives that file's path.
    pub fn reset(&self, exercise: &Exercise) -> Result<Option<PathBuf>> {
        let (path, stub) = (self.path(exercise), exercise.source("stubs")?);
        let is_attempt = fs::read(&path).is_ok_and(|attempt| attempt != stub.as_bytes());
        let backup = is_attempt.then(|| move_aside(&path)).transpose()?;
        write(&path, &stub)?;
        Ok(backup)
    }

    /// Whether the file has passed the check, as both are now.
    pub fn is_solved(&self, exercise: &Exercise) -> bool {
        let now = self.answer(exercise).and_then(|answer| fingerprint(exercise, &answer));
        now.is_ok_and(|now| fs::read_to_string(self.record(exercise)).is_ok_and(|then| then == now))
    }

    pub fn note_solved(&self, exercise: &Exercise, answer: &str) -> Result<()> {
        fs::create_dir_all(self.0.join(".solved"))?;
        write(&self.record(exercise), &fingerprint(exercise, answer)?)
    }

    pub fn note_unsolved(&self, exercise: &Exercise) -> Result<()> {
        let record = self.record(exercise);
        if record.exists() {
            fs::remove_file(record)?;
        }
        Ok(())
    }

    fn record(&self, exercise: &Exercise) -> PathBuf {
        self.0.join(".solved").join(&exercise.name)
    }
}

/// Renames the file to the first numbered backup that does not exist, and gives that path.
fn move_aside(path: &Path) -> Result<PathBuf> {
    let mut backups = (1..u32::MAX).map(|number| path.with_extension(format!("rs.{number}.bak")));
    let backup = backups.find(|backup| !backup.exists()).context("there are too many backups")?;
    fs::rename(path, &backup)?;
    Ok(backup)
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

fn fingerprint(exercise: &Exercise, answer: &str) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    (answer, exercise.source("checks")?).hash(&mut hasher);
    Ok(hasher.finish().to_string())
}

fn manifest(all: &[Exercise]) -> String {
    let target = |exercise: &Exercise| {
        let (name, file) = (&exercise.name, exercise.file_name());
        format!(
            "\n[[example]]\nname = \"exercise_{name}\"\npath = {file:?}\ncrate-type = [\"lib\"]\n"
        )
    };
    format!(
        "# For your editor. The marker does not read it.\n\
         [package]\nname = \"my-exercises\"\nedition = \"2024\"\n\n[workspace]\n\n[dependencies]\n\
         typed-stack = {{ path = {:?} }}\ntyped-stack-exercises = {{ path = {HOME:?} }}\n\
         typewit = \"1\"\n{}",
        repository(),
        all.iter().map(target).collect::<String>()
    )
}
