//! Patterns and haystacks, seeded or exhaustive.
//!
//! The build script includes this module too, so it depends on `regex-syntax` alone.

pub mod composition;
pub mod exhaustive;
pub mod fields;
pub mod haystack;
pub mod look_around;
pub mod pattern;
pub mod pcre;
mod rng;
pub mod rules;
pub mod strategy;
pub mod term;
pub mod tree;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

pub use rng::Rng;

/// What a pattern searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// `&str`.
    Str,
    /// `&[u8]`.
    Bytes,
}

impl Form {
    /// The regex crate's reading of a pattern, if it accepts it in this form.
    pub fn parse(self, pattern: &str) -> Option<Hir> {
        ParserBuilder::new().utf8(self == Form::Str).build().parse(pattern).ok()
    }

    /// Whether a match may begin or end at `at`.
    pub fn is_boundary(self, haystack: &[u8], at: usize) -> bool {
        match haystack.get(at) {
            Some(byte) => self == Form::Bytes || byte & 0xC0 != 0x80,
            None => at == haystack.len(),
        }
    }

    /// The first boundary at or after `at`, unless `at` is past the end.
    pub fn round_up(self, haystack: &[u8], at: usize) -> Option<usize> {
        (at..=haystack.len()).find(|&at| self.is_boundary(haystack, at))
    }
}

/// The seeds of a test that runs in process: `count` times `REGEX_MACRO_ROUNDS`, in a range that
/// `REGEX_MACRO_SEED` picks.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let number = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().expect("a number"));
    let first = number("REGEX_MACRO_SEED").unwrap_or(0) << 32;
    first..first + count * number("REGEX_MACRO_ROUNDS").unwrap_or(1)
}
