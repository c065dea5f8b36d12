//! The cases for a target with vectors: patterns compiled for speed, on haystacks long enough to be scanned.
//! The answers are the regex crate's.

use crate::{Result, own_case};

/// The cases take these in turn.
const OPTIONS: [&str; 3] = [
    r#"optimize = "speed""#,
    r#"optimize = "speed", engine = "backtrack""#,
    r#"optimize = "speed", engine = "nfa""#,
];

/// Patterns for what the short cases seldom reach: each kind of scan, runs of a class, and fixed shapes.
const SCANNED: &[(&str, &[u8])] = &[
    ("(?i)sherlock", b"SherLock"),
    ("[<>&]", b"a<b&c"),
    ("alpha|beta|gamma|delta|omega", b"gamma, not gamut; omega"),
    ("Холмс|Ватсон|Адлер", "Ватсон и Холмс".as_bytes()),
    ("[0-9]{6,}", b"12345 1234567"),
    (r"\p{Cyrillic}{7}", "да, достопримечательность".as_bytes()),
    ("[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{12}", b"0123abcd-45ef-0123456789ab"),
    (r"([\w.+-]+)@([\w-]+)\.([\w.-]+)", b"a.rather.long.name.for.anyone@example.org"),
    (r#"(?-u)"([^"]*)" ([a-z]+)=(.*?);"#, br#""more than sixteen bytes in quotes" key=value;"#),
];

/// What stands around a haystack. It holds near misses, and bytes above ASCII.
const FILLER: &str = "The quick fox, 42 alps & été\nshe sells я-ya; betting on_a delta?! ";

/// The bytes of filler before and after a haystack: none, less than a vector of 16, and more than a stretch of 64.
const MARGINS: [(usize, usize); 4] = [(0, 0), (13, 5), (61, 0), (150, 70)];

/// The patterns as items, and a `Case` for each haystack. `samples` are patterns with a short haystack.
pub fn cases<'a>(samples: impl Iterator<Item = (&'a str, &'a [u8])>) -> Result<(String, Vec<String>)> {
    let (mut items, mut cases) = (String::new(), Vec::new());
    let filler = |len| Vec::from_iter(FILLER.bytes().cycle().take(len));
    let scanned = SCANNED.iter().map(|&sample| (sample, &OPTIONS[0]));
    for (index, ((pattern, short), options)) in samples.zip(OPTIONS.iter().cycle()).chain(scanned).enumerate()
    {
        items += &format!("static PATTERN_{index}: &Regex = regex!({pattern:?}, {options});\n");
        let padded = MARGINS.map(|(before, after)| [&filler(before), short, &filler(after)].concat());
        let repeated = short.repeat(100_usize.div_ceil(short.len().max(1)));
        for haystack in padded.iter().chain([&repeated]) {
            let (_, rest) = own_case(&(pattern, haystack))?;
            cases.push(format!("Case {{ regex: PATTERN_{index}, {rest} }},\n"));
        }
    }
    Ok((items, cases))
}
