//! Loads a workload's text, standing in local source code for the two haystacks that are too large to ship.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::text;

const STAND_IN_SIZE: usize = 8_000_000;

/// Where a workload's text comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    /// A file of the corpus.
    File(&'static str),
    /// A string, repeated.
    Repeated(&'static str, usize),
    /// Lines of one production of the text generator.
    Generated(&'static str),
    /// The `.rs` files of the locked dependencies.
    RustStandIn,
    /// The `.py` files of Python's standard library.
    PythonStandIn,
}

impl Source {
    pub(super) fn is_stand_in(self) -> bool {
        matches!(self, Self::RustStandIn | Self::PythonStandIn)
    }

    /// The text.
    pub fn load(self) -> Result<Vec<u8>, String> {
        match self {
            Self::File(path) => fs::read(path).map_err(|error| format!("{path}: {error}")),
            Self::Repeated(text, times) => Ok(text.repeat(times).into_bytes()),
            Self::Generated(production) => Ok(text::document(production).into_bytes()),
            Self::RustStandIn => join(&dependency_directories()?, "rs"),
            Self::PythonStandIn => {
                let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
                join(&[output(Command::new("python3").args(["-c", script]))?.trim().into()], "py")
            }
        }
    }
}

/// Lines `start..end` of a text, as far as it has them.
pub(super) fn window(text: &[u8], start: usize, end: usize) -> &[u8] {
    let offset =
        |line| text.split_inclusive(|&byte| byte == b'\n').take(line).map(<[u8]>::len).sum::<usize>();
    &text[offset(start)..offset(end)]
}

fn dependency_directories() -> Result<Vec<PathBuf>, String> {
    let metadata = output(
        Command::new(env!("CARGO"))
            .args(["metadata", "--locked", "--format-version=1", "--filter-platform=host-tuple"])
            .current_dir(env!("CARGO_MANIFEST_DIR")),
    )?;
    // The workspace's own crates have a null source. They stay out, so that editing them moves no figure.
    let package = regex::Regex::new(r#""source":(null|"[^"]*"),"dependencies":.*?"manifest_path":"([^"]*)""#)
        .expect("the pattern is valid");
    let dependencies = package.captures_iter(&metadata).filter(|package| &package[1] != "null");
    Ok(dependencies.filter_map(|package| Path::new(&package[2]).parent().map(Path::to_owned)).collect())
}

fn output(command: &mut Command) -> Result<String, String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("{program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{program}: {}", String::from_utf8_lossy(&output.stderr).trim()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The files with this extension, sorted, joined and cut to size, with invalid UTF-8 replaced.
fn join(directories: &[PathBuf], extension: &str) -> Result<Vec<u8>, String> {
    let mut files = Vec::new();
    for directory in directories {
        collect(directory, extension, &mut files)
            .map_err(|error| format!("{}: {error}", directory.display()))?;
    }
    files.sort();
    let mut text = Vec::new();
    for file in files {
        text.extend(fs::read(&file).map_err(|error| format!("{}: {error}", file.display()))?);
        if text.len() >= STAND_IN_SIZE {
            break;
        }
    }
    text.truncate(STAND_IN_SIZE);
    Ok(String::from_utf8_lossy(&text).into_owned().into_bytes())
}

fn collect(directory: &Path, extension: &str, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        // `site-packages` lies inside Python's standard library without being part of it.
        if kind.is_dir() && entry.file_name() != "site-packages" {
            collect(&path, extension, files)?;
        } else if kind.is_file() && path.extension().is_some_and(|found| found == extension) {
            files.push(path);
        }
    }
    Ok(())
}
