//! The crates that answers and checks may use. They are built once, so that marking needs only rustc.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::course::HOME;

const NAMES: [&str; 3] = ["given", "typed_stack", "typewit"];

pub struct Libraries {
    /// The compiled file for each of `NAMES`.
    files: Vec<PathBuf>,
}

impl Libraries {
    pub fn build() -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--lib", "--quiet", "--message-format=json-render-diagnostics"]);
        let output = cargo.current_dir(HOME).stderr(Stdio::inherit()).output()?;
        ensure!(output.status.success(), "the library does not build");

        let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
        let messages: Vec<serde_json::Value> = messages.collect::<Result<_, _>>()?;
        let file = |name: &str| {
            let artifact = messages.iter().find(|message| message["target"]["name"] == name);
            let path = artifact.and_then(|artifact| artifact["filenames"][0].as_str());
            path.map(PathBuf::from).with_context(|| format!("cargo did not build `{name}`"))
        };
        Ok(Self { files: NAMES.into_iter().map(file).collect::<Result<_>>()? })
    }

    /// The compiler that built the libraries, set up to use them, and to work in `folder`.
    pub fn rustc(&self, folder: &Path) -> Command {
        let beside_cargo =
            Path::new(env!("CARGO")).with_file_name(format!("rustc{}", env::consts::EXE_SUFFIX));
        let default = if beside_cargo.exists() { beside_cargo } else { "rustc".into() };
        let mut rustc = Command::new(env::var_os("RUSTC").map_or(default, PathBuf::from));
        rustc.current_dir(folder).args(["--edition=2024", "-Awarnings", "-Cstrip=debuginfo"]);
        for (name, file) in NAMES.iter().zip(&self.files) {
            rustc.arg(format!("--extern={name}={}", file.display()));
            rustc.arg(format!("-Ldependency={}", file.with_file_name("").display()));
        }
        rustc
    }
}
