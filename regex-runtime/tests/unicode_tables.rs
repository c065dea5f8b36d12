//! Writes `src/unicode/tables/` from the data of `regex-syntax`, and fails when they are out of date.

use std::{env, fs, path::Path};

use regex_syntax::hir::{Class, HirKind};

const SETS: [(&str, &str); 8] = [
    ("WORD", r"\w"),
    ("DIGIT", r"\d"),
    ("LETTER", r"\pL"),
    ("UPPERCASE_LETTER", r"\p{Lu}"),
    ("LOWERCASE_LETTER", r"\p{Ll}"),
    ("ALPHABETIC", r"\p{Alphabetic}"),
    ("XID_START", r"\p{XID_Start}"),
    ("XID_CONTINUE", r"\p{XID_Continue}"),
];

const HEADER: &str = "\
//! Generated from the Unicode Character Database, as `regex-syntax` has it, by
//! `UPDATE_UNICODE=1 cargo test -p regex-runtime --test unicode_tables`. Do not edit.

use crate::unicode::{CharSet, Tables};
";

fn ranges(class: &str) -> Vec<(usize, usize)> {
    let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(class).unwrap().into_kind() else {
        panic!("{class} is not a class");
    };
    class.iter().map(|range| (range.start() as usize, range.end() as usize)).collect()
}

fn bitmap(ranges: &[(usize, usize)]) -> Vec<u8> {
    let mut bits = vec![0; 0x11_0000 / 8];
    for c in ranges.iter().flat_map(|&(low, high)| low..=high) {
        bits[c / 8] |= 1 << (c % 8);
    }
    bits
}

/// Cuts `bytes` into pieces of `size`. Gives each piece's number, and the distinct pieces end to end.
fn share(bytes: &[u8], size: usize) -> (Vec<u8>, Vec<u8>) {
    let mut distinct = Vec::new();
    let numbers = bytes.chunks(size).map(|piece| {
        let number = distinct.iter().position(|&known| known == piece).unwrap_or_else(|| {
            distinct.push(piece);
            distinct.len() - 1
        });
        u8::try_from(number).expect("a byte numbers at most 256 distinct pieces")
    });
    (numbers.collect(), distinct.concat())
}

fn literal(bytes: &[u8]) -> String {
    let line = |line: &[u8]| line.iter().map(|byte| format!("\\x{byte:02X}")).collect::<String>();
    let lines: Vec<_> = bytes.chunks(24).map(line).collect();
    format!("b\"\\\n        {}\"", lines.join("\\\n        "))
}

fn source(name: &str, class: &str) -> String {
    let ranges = ranges(class);
    let [.., (_, covered), (low, high)] = ranges[..] else { panic!("{class} is too small to share") };
    let bits = bitmap(&ranges);
    let (direct, rest) = bits[..(covered / 256 + 1) * 32].split_at(256);
    let (leaf_numbers, leaves) = share(rest, 2);
    let (root, pages) = share(&leaf_numbers, 16);
    let size = direct.len() + root.len() + pages.len() + leaves.len();
    let [direct, root, pages, leaves] = [direct, &root, &pages, &leaves].map(literal);
    format!(
        "{HEADER}
/// `{class}`, in {size} bytes of tables.
pub static {name}: CharSet = CharSet::new(Tables {{
    direct: *{direct},
    root: {root},
    pages: {pages},
    leaves: {leaves},
    last: ({low:#X}, {high:#X}),
}});
"
    )
}

#[test]
fn the_tables_are_up_to_date() {
    for (name, class) in SETS {
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(format!("src/unicode/tables/{}.rs", name.to_lowercase()));
        let source = source(name, class);
        if env::var_os("UPDATE_UNICODE").is_some() {
            fs::write(&path, &source).unwrap();
        }
        let written = fs::read_to_string(&path).unwrap();
        assert!(written.lines().eq(source.lines()), "stale tables: run this test with UPDATE_UNICODE=1");
    }
}
