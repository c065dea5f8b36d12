//! Who knows the right answers.

mod backtracking;
mod brute_force;
mod fancy;
mod naive;
mod regex_crate;
mod scanner;

pub use backtracking::{Backtracking, IS_PCRE2};
pub use brute_force::BruteForce;
pub use fancy::Fancy;
pub use naive::Naive;
pub use regex_crate::RegexCrate;
pub use scanner::{NaiveScanner, Scanned};

use crate::{Form, Groups, Span};

/// The right answers for one pattern. A `start` is a boundary of the haystack.
pub trait Reference {
    /// The pattern, for reports.
    fn pattern(&self) -> &str;
    /// What it searches.
    fn form(&self) -> Form;
    /// The groups of the preferred way to match the whole haystack.
    fn full_captures(&self, haystack: &[u8]) -> Option<Groups>;
    /// The groups of the leftmost-first match at or after `start`.
    fn captures_at(&self, haystack: &[u8], start: usize) -> Option<Groups>;
    /// The smallest end of any match that begins at or after `start`.
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize>;
    /// The groups of each match in turn.
    fn captures_iter(&self, haystack: &[u8]) -> Vec<Groups>;
    /// The haystack with `template` expanded in place of each match.
    fn replace_all(&self, haystack: &[u8], template: &str) -> Vec<u8>;
    /// What lies between the matches.
    fn split(&self, haystack: &[u8]) -> Vec<Span>;
}

/// The haystack of a pattern in [`Form::Str`].
pub(crate) fn text(haystack: &[u8]) -> &str {
    str::from_utf8(haystack).expect("a haystack for the str form is valid UTF-8")
}

/// Where `piece`, a slice of `haystack`, lies in it.
pub(crate) fn span_of(piece: impl AsRef<[u8]>, haystack: &[u8]) -> Span {
    let piece = piece.as_ref();
    let start = piece.as_ptr().addr().wrapping_sub(haystack.as_ptr().addr());
    (start, start.wrapping_add(piece.len()))
}

/// The [`Groups`] of any crate's `Captures`, which share method names but no trait.
macro_rules! groups {
    ($captures:expr) => {
        $captures
            .iter()
            .map(|group| group.map(|group| (group.start(), group.end())))
            .collect::<$crate::Groups>()
    };
}
pub(crate) use groups;
