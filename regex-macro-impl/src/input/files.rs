//! Finding and reading the files that hold patterns, however an editor saved them.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream, TokenTree};

/// Far more than any pattern within the compiler's limits. A device may never end.
const MOST_BYTES: usize = 16 << 20;
/// The folders that are looked in for a file whose includer is not known.
const MOST_FOLDERS: usize = 2_000;

/// Where `path` leads, which the macro named at `name` has made of `arguments`.
///
/// The standard `include_str!` starts from the file of the outermost macro call, which a procedural macro is not
/// told. But an argument that was written in another file than the name came from such a call, as `$path` does.
pub(super) fn locate(path: &str, name: Span, arguments: TokenStream) -> PathBuf {
    if !proc_macro::is_available() {
        return path.into();
    }
    let beside = |span: Span| Some(span.unwrap().local_file()?.parent()?.join(path));
    let (own, mut places, mut open) = (beside(name), Vec::new(), vec![arguments]);
    while let Some(tokens) = open.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) => open.push(group.stream()),
                leaf => places.extend(beside(leaf.span()).filter(|place| Some(place) != own.as_ref())),
            }
        }
    }
    places.extend(own);
    let likeliest = places.iter().find(|place| place.exists()).or(places.first()).cloned();
    let found = likeliest.or_else(|| in_package(path)).unwrap_or_else(|| path.into());
    std::path::absolute(&found).unwrap_or(found)
}

/// An editor's language server may not tell the file of a span. This is the nearest place in the package.
fn in_package(path: &str) -> Option<PathBuf> {
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?);
    let mut folders = vec![root.join("src"), root];
    for index in 0..MOST_FOLDERS {
        let folder = folders.get(index)?;
        if folder.join(path).is_file() {
            return Some(folder.join(path));
        }
        let entries = folder.read_dir().into_iter().flatten().flatten();
        let is_source = |name: &str| name != "target" && !name.starts_with('.');
        let inner = entries.filter(|entry| {
            entry.file_type().is_ok_and(|kind| kind.is_dir())
                && is_source(&entry.file_name().to_string_lossy())
        });
        folders.extend(inner.map(|entry| entry.path()));
    }
    None
}

/// The text of the file at `path`, without a byte-order mark. An error names the file and the cause.
pub fn read(path: &Path) -> Result<String, String> {
    let file = File::open(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    read_from(file, path)
}

/// The text that `reader` gives, decoded as a file is, which errors call `path`.
pub fn read_from(reader: impl Read, path: &Path) -> Result<String, String> {
    let (name, mut bytes) = (path.display(), Vec::new());
    reader
        .take(MOST_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| format!("cannot read {name}: {error}"))?;
    if bytes.len() > MOST_BYTES {
        return Err(format!("{name} has more than {MOST_BYTES} bytes, which is too long for a pattern"));
    }
    let text = decode(&bytes).map_err(|cause| format!("{name} {cause}\nhelp: save it as UTF-8"))?;
    Ok(text.trim_start_matches('\u{FEFF}').to_owned())
}

/// `text` with LF for each CRLF and each CR.
pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn decode(bytes: &[u8]) -> Result<String, String> {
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

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks();
    let units: Vec<_> = pairs.iter().copied().map(unit).collect();
    let text = String::from_utf16(&units).ok().filter(|_| rest.is_empty());
    text.ok_or_else(|| "has the byte-order mark of UTF-16, but is not valid UTF-16".into())
}
