//! Loads a workload's text, standing in local source code for the two haystacks that are too large to ship.

use std::fs;
use std::process::Command;

use crate::{dependencies, text};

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
            Self::RustStandIn => Ok(dependencies::files("rs", STAND_IN_SIZE)?.concat().into_bytes()),
            Self::PythonStandIn => {
                let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
                let library = dependencies::output(Command::new("python3").args(["-c", script]))?;
                let text = dependencies::read(&[library.trim().into()], "py", STAND_IN_SIZE)?.concat();
                Ok(String::from_utf8_lossy(&text).into_owned().into_bytes())
            }
        }
    }
}

/// Lines `start..end` of a text, as far as it has them.
pub fn window(text: &[u8], start: usize, end: usize) -> &[u8] {
    let offset =
        |line| text.split_inclusive(|&byte| byte == b'\n').take(line).map(<[u8]>::len).sum::<usize>();
    &text[offset(start)..offset(end)]
}
