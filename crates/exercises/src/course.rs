//! The list of exercises, and where the files of each are.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;

/// The folder of this crate, which has the stubs, the checks and the solutions.
pub const HOME: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub name: String,
    /// The name of its chapter's file.
    pub chapter: String,
    pub hint: String,
    /// Each `#[cfg(rejected = "…")]` of the check, with what every error for it must contain.
    #[serde(default)]
    pub rejected: BTreeMap<String, String>,
}

impl Exercise {
    pub fn file_name(&self) -> String {
        format!("{}.rs", self.name)
    }

    /// This exercise's file in `stubs`, `checks` or `solutions`.
    pub fn source(&self, folder: &str) -> Result<String> {
        let path = Path::new(HOME).join(folder).join(self.file_name());
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }
}

pub fn repository() -> &'static Path {
    Path::new(HOME).ancestors().nth(2).expect("this crate is in `crates`")
}

/// All exercises, in order.
pub fn exercises() -> Vec<Exercise> {
    #[derive(Deserialize)]
    struct Course {
        exercise: Vec<Exercise>,
    }
    let course = toml::from_str::<Course>(include_str!("../exercises.toml"));
    course.expect("`exercises.toml` is well formed").exercise
}

/// The exercise of this name or number.
pub fn find<'e>(all: &'e [Exercise], wanted: &str) -> Result<&'e Exercise> {
    let numbered = wanted.parse().ok().and_then(|number: usize| all.get(number.checked_sub(1)?));
    numbered.or(all.iter().find(|exercise| exercise.name == wanted)).with_context(|| {
        format!("there is no exercise `{wanted}`: give a name, or a number from 1 to {}", all.len())
    })
}
