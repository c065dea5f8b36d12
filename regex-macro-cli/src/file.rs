//! Reads a pattern from a file, however an editor saved it.

use std::io;
use std::path::Path;

use regex_macro_impl::input::files;

use crate::Result;

/// The text of the file, with LF for each line ending, and without a byte-order mark or blank last lines.
pub fn read(path: &Path) -> Result<String> {
    let name = path.display();
    let text = if path == "-" { files::read_from(io::stdin(), path) } else { files::read(path) }?;
    let text = files::with_plain_line_ends(&text);
    // Spaces that end the pattern's own last line are part of it.
    let last_word = text.trim_end_matches([' ', '\t', '\n']).len();
    match text[last_word..].find('\n').map_or(text.len(), |newline| last_word + newline) {
        0 => Err(format!("{name} holds no pattern\nhelp: write `(?:)` for the empty pattern").into()),
        end => Ok(text[..end].to_owned()),
    }
}
