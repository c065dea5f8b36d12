//! Real files that every checkout has: those of the locked dependencies.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

/// The first files with this extension that come to `size` bytes, with invalid UTF-8 replaced.
pub fn files(extension: &str, size: usize) -> Result<Vec<String>, String> {
    Ok(read(&directories()?, extension, size)?
        .iter()
        .map(|file| String::from_utf8_lossy(file).into_owned())
        .collect())
}

/// The manifest of each dependency: as Cargo has rewritten it, and as its authors wrote it.
pub fn manifests() -> Result<Vec<String>, String> {
    let both = |directory: PathBuf| ["Cargo.toml", "Cargo.toml.orig"].map(|name| directory.join(name));
    Ok(directories()?.into_iter().flat_map(both).filter_map(|path| fs::read_to_string(path).ok()).collect())
}

fn directories() -> Result<Vec<PathBuf>, String> {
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

/// What `command` prints.
pub(crate) fn output(command: &mut Command) -> Result<String, String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("{program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{program}: {}", String::from_utf8_lossy(&output.stderr).trim()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The first files under `directories` with this extension, in sorted order, that come to `size` bytes.
pub(crate) fn read(directories: &[PathBuf], extension: &str, size: usize) -> Result<Vec<Vec<u8>>, String> {
    let mut paths = Vec::new();
    for directory in directories {
        collect(directory, extension, &mut paths)
            .map_err(|error| format!("{}: {error}", directory.display()))?;
    }
    paths.sort();
    let (mut files, mut left) = (Vec::new(), size);
    for path in paths {
        let mut file = fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        file.truncate(left);
        left -= file.len();
        files.push(file);
        if left == 0 {
            break;
        }
    }
    Ok(files)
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
