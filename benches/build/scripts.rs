//! Five kinds of search in each of twelve scripts, with words from the texts of `UDHR_DIR`.

use std::collections::HashMap;
use std::path::Path;
use std::{env, fs};

use crate::Result;

const LANGUAGES: [&str; 12] =
    ["amh", "arb", "ben", "cmn", "ell", "heb", "hin", "hye", "jpn", "kor", "tam", "tha"];
/// These leave no spaces between words, so the first characters of each phrase stand for one.
const UNSPACED: [(&str, usize); 3] = [("cmn", 2), ("jpn", 3), ("tha", 4)];

/// A block of calls of the including target's `row!`.
pub fn rows() -> Result<String> {
    println!("cargo::rerun-if-env-changed=UDHR_DIR");
    let call = |(language, kind, pattern)| format!("row!({language}_{kind}, {language:?}, {pattern:?});\n");
    Ok(format!("{{ {} }}", searches()?.into_iter().map(call).collect::<String>()))
}

/// The language, the kind and the pattern of each search.
pub fn searches() -> Result<Vec<(&'static str, &'static str, String)>> {
    let mut searches = Vec::new();
    let Some(directory) = env::var_os("UDHR_DIR") else { return Ok(searches) };
    for language in LANGUAGES {
        let text = fs::read_to_string(Path::new(&directory).join(format!("{language}.txt")))?;
        let words = commonest(&text, UNSPACED.iter().find(|entry| entry.0 == language).map(|entry| entry.1));
        let kinds = [
            ("word", words[9].clone()),
            ("words", words[2..8].join("|")),
            ("word_before", format!(r"\w+\s+{}", words[4])),
            ("any_ending", format!(r"\b{}\w*", words[6])),
            ("long_words", r"\pL{12,}".to_owned()),
        ];
        searches.extend(kinds.map(|(kind, pattern)| (language, kind, pattern)));
    }
    Ok(searches)
}

/// The words of two characters or more, the commonest first.
fn commonest(text: &str, most_chars: Option<usize>) -> Vec<String> {
    let mut counts = HashMap::<String, usize>::new();
    for word in text.split(|c: char| c.is_ascii() || c.is_whitespace() || "、。，；።፣፡،।".contains(c))
    {
        let word: String = word.chars().take(most_chars.unwrap_or(usize::MAX)).collect();
        if word.chars().count() >= 2 {
            *counts.entry(word).or_default() += 1;
        }
    }
    let mut words: Vec<_> = counts.into_iter().collect();
    words.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
    words.into_iter().map(|(word, _)| word).collect()
}
