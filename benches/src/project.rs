//! A crate outside the workspace, built as a user's would be: with Cargo's default profiles.

use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::time::Instant;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const GNU_TIME: &str = "/usr/bin/time";
const PEAK_MARK: &str = "peak-kilobytes=";

/// How Cargo is run.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// `cargo check`.
    Check,
    /// `cargo build`.
    Debug,
    /// Cargo builds a dependency incrementally only if it is given by path, which is slower the first time.
    DebugAsFromGit,
    /// `cargo build --release`.
    Release,
}

/// One run of Cargo.
pub struct Build {
    /// The time that it took.
    pub seconds: f64,
    /// The peak resident memory of the largest process, where GNU time is there to tell.
    pub megabytes: Option<f64>,
    /// Cargo's messages, if it failed.
    pub errors: Option<String>,
}

impl Build {
    /// The build, or else its errors.
    pub fn succeeded(self) -> Result<Self> {
        match self.errors {
            Some(errors) => Err(errors.into()),
            None => Ok(self),
        }
    }
}

/// A binary crate with one dependency, removed when dropped.
pub struct Project {
    directory: PathBuf,
    /// The modes in which the dependencies have been built.
    warm: Vec<Mode>,
    has_gnu_time: bool,
}

impl Project {
    /// Depends on the crate of this name, at the version that the workspace has locked.
    pub fn new(dependency: &str) -> Result<Self> {
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let source = match dependency {
            "regex-macro" => format!("{{ path = {:?} }}", workspace.join(dependency)),
            _ => r#""*""#.to_owned(),
        };
        let directory = env::temp_dir().join(format!("build-time-{}-{dependency}", process::id()));
        fs::create_dir(&directory)?;
        let has_gnu_time =
            Command::new(GNU_TIME).arg("--version").output().is_ok_and(|run| run.status.success());
        let project = Self { directory, warm: Vec::new(), has_gnu_time };

        let manifest = format!(
            "[package]\nname = \"probe\"\nedition = \"2024\"\n[dependencies]\n{dependency} = {source}\n[workspace]\n"
        );
        fs::write(project.directory.join("Cargo.toml"), manifest)?;
        fs::copy(workspace.join("Cargo.lock"), project.directory.join("Cargo.lock"))?;
        fs::create_dir(project.directory.join("src"))?;
        project.write("fn main() {}")?;
        project.cargo(&["fetch", "--target=host-tuple"])?.succeeded()?;
        Ok(project)
    }

    /// Builds the program and its dependencies from nothing. The fastest of three builds counts.
    pub fn clean_build(&mut self, mode: Mode, program: &str) -> Result<Build> {
        (1..3).try_fold(self.clean_build_once(mode, program)?, |best, _| {
            let build = self.clean_build_once(mode, program)?;
            Ok(if build.seconds < best.seconds { build } else { best })
        })
    }

    fn clean_build_once(&mut self, mode: Mode, program: &str) -> Result<Build> {
        remove(&self.output(mode))?;
        // Checking and debug builds share a directory.
        self.warm.retain(|&other| (other == Mode::Release) != (mode == Mode::Release));
        let build = self.build(mode, program)?.succeeded()?;
        self.warm.push(mode);
        Ok(build)
    }

    /// Builds the program alone, with its dependencies ready and nothing kept from an earlier program.
    pub fn rebuild(&mut self, mode: Mode, program: &str) -> Result<Build> {
        if !self.warm.contains(&mode) {
            self.build(mode, "fn main() {}")?.succeeded()?;
            self.warm.push(mode);
        }
        remove(&self.output(mode).join("incremental"))?;
        self.build(mode, program)
    }

    /// The bytes in the program's release binary.
    pub fn binary_size(&mut self, program: &str) -> Result<f64> {
        self.rebuild(Mode::Release, program)?.succeeded()?;
        Ok(fs::metadata(self.binary())?.len() as f64)
    }

    /// The binary of the last release build.
    pub fn binary(&self) -> PathBuf {
        self.output(Mode::Release).join("probe").with_extension(env::consts::EXE_EXTENSION)
    }

    /// A place for a file that is removed with the project.
    pub fn file(&self, name: &str) -> PathBuf {
        self.directory.join(name)
    }

    fn output(&self, mode: Mode) -> PathBuf {
        self.directory.join("target").join(if mode == Mode::Release { "release" } else { "debug" })
    }

    fn write(&self, program: &str) -> Result<()> {
        Ok(fs::write(self.directory.join("src/main.rs"), program)?)
    }

    fn build(&self, mode: Mode, program: &str) -> Result<Build> {
        self.write(program)?;
        let command: &[&str] = match mode {
            Mode::Check => &["check"],
            Mode::Debug => &["build"],
            Mode::DebugAsFromGit => &["build", "--config=build.incremental=false"],
            Mode::Release => &["build", "--release"],
        };
        self.cargo(&[command, &["--offline", "--target-dir=target", "--message-format=short"]].concat())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Build> {
        let mut command = Command::new(if self.has_gnu_time { GNU_TIME } else { env!("CARGO") });
        if self.has_gnu_time {
            command.args(["-f", &format!("{PEAK_MARK}%M"), env!("CARGO")]);
        }
        // Whatever tunes the caller's builds would make these unlike a user's.
        let tuning = ["CARGO_PROFILE_", "CARGO_BUILD_", "CARGO_INCREMENTAL", "CARGO_ENCODED_", "RUSTFLAGS"];
        for (name, _) in env::vars_os() {
            if tuning.iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
                command.env_remove(name);
            }
        }
        command.env("RUSTC_WRAPPER", "").args(arguments).arg("--quiet").current_dir(&self.directory);

        let start = Instant::now();
        let output = command.output()?;
        let seconds = start.elapsed().as_secs_f64();
        let stderr = String::from_utf8_lossy(&output.stderr);
        let (messages, peak) = stderr.rsplit_once(PEAK_MARK).unwrap_or((&stderr, ""));
        Ok(Build {
            seconds,
            megabytes: peak.trim().parse::<f64>().ok().map(|kilobytes| kilobytes * 1024.0 / 1e6),
            errors: (!output.status.success()).then(|| messages.to_owned()),
        })
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        if let Err(error) = remove(&self.directory) {
            eprintln!("{} was not removed: {error}", self.directory.display());
        }
    }
}

fn remove(directory: &Path) -> Result<()> {
    if directory.exists() {
        fs::remove_dir_all(directory)?;
    }
    Ok(())
}
