//! Marking one exercise, by building it and running it.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{fs, io};

/// An exercise that has this line also has a case under `#[cfg(feature = "rejected")]`, which must
/// fail to compile with an error that contains the rest of the line.
const REJECTION: &str = "//! Rejected with: ";

pub struct Exercise {
    pub name: String,
    pub path: PathBuf,
}

pub enum Mark {
    Solved,
    /// With what to show the reader.
    Unsolved(String),
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this crate is in `crates`")
}

/// The exercises in `stubs` or in `solutions`, in order.
pub fn exercises(folder: &str) -> io::Result<Vec<Exercise>> {
    let mut all = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))? {
        let path = entry?.path();
        // Editors leave hidden files and backups.
        let name = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".rs"));
        if let Some(name) = name.filter(|name| name.starts_with(|c: char| c.is_ascii_digit())) {
            all.push(Exercise { name: name.into(), path });
        }
    }
    all.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(all)
}

impl Exercise {
    pub fn mark(&self) -> io::Result<Mark> {
        let errors = |output: Output| String::from_utf8_lossy(&output.stderr).into_owned();
        let run = self.cargo(&["run"])?;
        if !run.status.success() {
            return Ok(Mark::Unsolved(errors(run)));
        }
        let source = fs::read_to_string(&self.path)?;
        let Some(wanted) = source.lines().find_map(|line| line.strip_prefix(REJECTION)) else {
            return Ok(Mark::Solved);
        };
        // The short format does not quote the source, in which anyone could write the wanted words.
        let errors = errors(self.cargo(&[
            "build",
            "--features",
            "rejected",
            "--message-format",
            "short",
        ])?);
        Ok(match errors.contains(wanted.trim()) {
            true => Mark::Solved,
            false => Mark::Unsolved(format!(
                "{errors}The twin runs, but the case is not rejected with: {wanted}"
            )),
        })
    }

    /// The exercise is the one program of a crate under `target`, so an unsolved one breaks no other build.
    fn cargo(&self, arguments: &[&str]) -> io::Result<Output> {
        let (root, path) = (repository(), &self.path);
        let scratch = root.join("target/exercises");
        fs::create_dir_all(&scratch)?;
        if !scratch.join("Cargo.lock").exists() {
            fs::copy(root.join("Cargo.lock"), scratch.join("Cargo.lock"))?;
        }
        let manifest = format!(
            "[package]\nname = 'exercise'\nedition = '2024'\n[workspace]\n[features]\nrejected = []\n\
             [[bin]]\nname = 'exercise'\npath = {path:?}\n[dependencies]\ntyped-stack = {{ path = {root:?} }}\n\
             [profile.dev]\ndebug = false\nincremental = false\n[lints.rust]\nunused = 'allow'\n"
        );
        fs::write(scratch.join("Cargo.toml"), manifest)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(arguments)
            .args(["--quiet", "--target-dir", "target"])
            .current_dir(scratch)
            .output()
    }
}
