//! Every engine behind functions that are not generic, so that building this crate for a target
//! generates their code for it.

#![no_std]
#![forbid(unsafe_code)]

use regex_macro::{Regex, Status, Streamable, bytes, regex};

regex! {
    struct Auto = r"(\w+)@([a-z]+)\b";
    struct Size = r"(\w+)@([a-z]+)\b", optimize = "size";
    struct Speed = r"([a-z]+)@([a-z]+)", optimize = "speed";
    struct Table = r"([a-z]+)@([a-z]+)", engine = "table";
    struct Nfa = r"(\w+)@([a-z]+)\b", engine = "nfa";
}

/// Erasing a pattern links all of its engines.
pub static PATTERNS: [&Regex; 9] = [
    &Auto,
    &Size,
    &Speed,
    &Table,
    &Nfa,
    regex!("[0-9]{4}-[0-9]{2}", optimize = "speed"),
    regex!("alpha|beta|gamma", optimize = "speed"),
    regex!("[01]*1[01]{30}", optimize = "speed"),
    regex!("(?<=ab)c+(?!de)"),
];

/// A pattern over bytes.
pub static FRAME: &bytes::Regex = bytes::regex!(r"(?-u)\xFF([^\x00]+)\x00");

/// Swaps the first two groups of each match.
pub fn swap<'b>(pattern: &Regex, text: &str, buffer: &'b mut [u8]) -> Option<&'b str> {
    pattern.replace_all_to_buffer(text, "$2@$1", buffer).ok()
}

/// The status of `chunk` and the last end of a match in it, from each kind of stream.
pub fn streams(chunk: &[u8]) -> [(Status, u64); 3] {
    [stream::<Size>(chunk), stream::<Table>(chunk), stream::<Nfa>(chunk)]
}

fn stream<P: Streamable>(chunk: &[u8]) -> (Status, u64) {
    let (mut search, mut last_end) = (regex_macro::SearchStream::<P>::new(), 0);
    search.feed(chunk, |end| last_end = end);
    search.finish(|end| last_end = end);
    (regex_macro::Stream::<P>::new().feed(chunk), last_end)
}

/// Logs what a driver handles.
pub fn log(f: defmt::Formatter, reader: &mut regex_macro::LineReader<32>, byte: u8) {
    if let Some(line) = reader.push(byte) {
        let rules = bytes::regex_table!["a(b)", "c"];
        defmt::write!(f, "{} {} {} {}", line, line.parse(rules), rules, FRAME);
    }
    defmt::write!(f, "{} {} {}", reader, Size.stream(), regex_macro::regex_set!["a", "b"].matches("a"));
}
