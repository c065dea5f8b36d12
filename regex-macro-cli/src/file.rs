//! Reads a pattern from a file, however an editor saved it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::Result;

/// Far more than any pattern within the compiler's limits. A device may never end.
const MOST_BYTES: usize = 16 << 20;

/// The text of the file, with LF for each line ending, and without a byte-order mark or blank last lines.
pub fn read(path: &Path) -> Result<String> {
    let name = path.display();
    let bytes = contents(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    if bytes.len() > MOST_BYTES {
        return Err(
            format!("{name} has more than {MOST_BYTES} bytes, which is too long for a pattern").into()
        );
    }
    let text = decode(&bytes).map_err(|cause| format!("{name} {cause}\nhelp: save it as UTF-8"))?;
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    // Spaces that end the pattern's own last line are part of it.
    let last_word = text.trim_end_matches([' ', '\t', '\n']).len();
    match text[last_word..].find('\n').map_or(text.len(), |newline| last_word + newline) {
        0 => Err(format!("{name} holds no pattern\nhelp: write `(?:)` for the empty pattern").into()),
        end => Ok(text[..end].to_owned()),
    }
}

fn contents(path: &Path) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> = if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn decode(bytes: &[u8]) -> std::result::Result<String, String> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("is UTF-32".into()),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if bytes.contains(&0) => {
            Err(r"has a NUL byte: it may be UTF-16 without a byte-order mark (in a pattern, NUL is `\x00`)"
                .into())
        }
        _ => str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
            let (before, rest) = bytes.split_at(error.valid_up_to());
            let line = before.split(|&byte| byte == b'\n').count();
            format!("is not UTF-8: line {line} has the byte 0x{:02X}", rest[0])
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> std::result::Result<String, String> {
    let (pairs, rest) = bytes.as_chunks();
    let units: Vec<_> = pairs.iter().copied().map(unit).collect();
    let text = String::from_utf16(&units).ok().filter(|_| rest.is_empty());
    text.ok_or_else(|| "has the byte-order mark of UTF-16, but is not valid UTF-16".into())
}
