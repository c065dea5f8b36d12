//! Searches that defeat a shortcut: inputs that cannot match, large classes, and literals that are everywhere.

use regex_macro_benches::table::{REGEX, Table};
use regex_macro_benches::text::{Generator, borrow, document};
use regex_macro_benches::{beside_regex, corpus};

fn main() {
    let mut table = Table::new("Searches that defeat a shortcut", &[REGEX]);
    if let [Some(hindi), Some(japanese), Some(thai)] = ["hin", "jpn", "tha"].map(corpus::prose) {
        beside_regex!(table, hindi_word_before, spans, [&*hindi], r"\w+\s+अगर");
        beside_regex!(table, japanese_word_before, spans, [&*japanese], r"\w+\s+います");
        beside_regex!(table, thai_words, spans, [&*thai], "และ|การ|ที่|ใน|ของ|จะ");
    }
    let every_char: String = ('\0'..=char::MAX).collect();
    beside_regex!(table, greek_class, spans, [&*every_char], r"\p{Greek}+");
    beside_regex!(table, cased_run, spans, [&*every_char], r"(?:\p{Lowercase}|\p{Uppercase}){100}");

    let copies = |piece: &str, count| vec![piece.repeat(count); 1000];
    let [nine, eleven, letters] = [copies("𝛃", 9), copies("𝛃", 11), copies("a", 25)];
    beside_regex!(table, too_short, verdicts, borrow(&nine), r"[\p{math}&&\u{10000}-\u{10FFFF}]{10,}");
    beside_regex!(table, too_long, verdicts, borrow(&eleven), r"^\w{10}$");
    beside_regex!(table, required_byte_absent, verdicts, borrow(&letters), "(?-u)(a+)*[b-z]");

    let [prose, near_misses] = [document("prose"), "fooYbarZquuf".repeat(80_000)];
    beside_regex!(table, word_lengths, spans, [&*prose], r"\w{5}\s\w{6}\s\w{7}");
    beside_regex!(table, near_literal, spans, [&*near_misses], "(?-u)fooYbarZquux");

    let mut generator = Generator::new(5);
    let paths = generator
        .repeat("`graphic*200-900`\0\0\0`cargo|src|registry`\\`noun`\0`hex*0-300`\0", 1 << 20)
        + r"cargo\registry\src\x\a-1.2.3\";
    beside_regex!(
        table,
        registry_paths,
        spans,
        [&*paths],
        r"cargo\\registry\\src\\[^\\]+\\([0-9A-Za-z_-]+)-([0-9]+\.[0-9]+\.[0-9]+)\\"
    );
    let source = generator.repeat("`||    |    |        |        |            |                ``if |for |return |||||``noun` `=|in|and|+` `noun`(`noun`, `0-99`)\n", 1 << 20);
    let lines: Vec<_> = source.lines().collect();
    beside_regex!(
        table,
        keywords_with_spaces,
        groups,
        lines,
        r"(\s*)\b(?:and|as|assert|break|class|def|elif|else|for|from|if|import|in|is|lambda|not|or|return|try|while|with)\b(\s*)"
    );
    beside_regex!(table, deep_indentation, spans, [&*source], r"(?:\t| {1,7}\t| {8}){5}.*\n");
    #[allow(unused_macros, reason = "there is no row without the corpus")]
    macro_rules! url {
        ($pattern:literal) => {
            match regex_macro_benches::rebar::Source::PythonStandIn.load() {
                Ok(python) => {
                    let text = String::from_utf8_lossy(&python);
                    beside_regex!(table, url, spans, [&*text], $pattern)
                }
                Err(cause) => table.note(format!("`url` has no text: {cause}.")),
            }
        };
    }
    include!(concat!(env!("OUT_DIR"), "/url.rs"));
    table.finish();
}
