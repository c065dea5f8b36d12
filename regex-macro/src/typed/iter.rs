//! The successive matches of a type's rules: those that the alternation of its patterns would give.
//!
//! Each rule remembers where its next match begins, and searches again only when the iteration has passed that offset.
//! Otherwise a rule that never matches would read the rest of the input once for each match of the others.

use core::iter::{self, FusedIterator};

use regex_runtime::program::UNSET;

use super::{Build, FromRegexError, Groups, SearchRule};
use crate::Haystack;

/// What is known of the next match of a rule.
#[derive(Clone, Copy)]
enum Next {
    Unknown,
    At(usize),
    Never,
}

/// `FromRegex::find_iter` of a type with these rules, none of which has more than `GROUPS` groups.
#[inline]
pub fn find_iter<'h, T: Build<'h>, const RULES: usize, const GROUPS: usize>(
    haystack: &'h T::Haystack,
    rules: &'static [SearchRule; RULES],
) -> impl FusedIterator<Item = Result<T, FromRegexError>> {
    let (mut start, mut last_end, mut next) = (0, None, [Next::Unknown; RULES]);
    let matches = iter::from_fn(move || {
        let bounds = &mut [[UNSET; 2]; GROUPS];
        loop {
            let rule = if RULES == 1 { 0 } else { leftmost(rules, &mut next, haystack.raw(), start)? };
            let span = rules.get(rule)?.next_match(haystack.raw(), start, bounds)?;
            if last_end.replace(span.end) != Some(span.end) {
                start = span.end;
                return Some(T::build(rule, Groups { haystack, span, bounds }));
            }
            // An empty match where the last match ended is dropped, as in `Matches`.
            start = haystack.start_from(span.end + 1)?;
        }
    });
    matches.fuse()
}

/// The rule whose next match from `start` on begins first. Of several, it is the earliest.
fn leftmost(rules: &[SearchRule], next: &mut [Next], haystack: &[u8], start: usize) -> Option<usize> {
    let mut best = None;
    for (index, (SearchRule(engine, _), next)) in rules.iter().zip(next).enumerate() {
        if matches!(*next, Next::Unknown) || matches!(*next, Next::At(at) if at < start) {
            *next = engine.first(haystack, start, &mut []).map_or(Next::Never, |span| Next::At(span.start));
        }
        match *next {
            Next::At(at) if at == start => return Some(index),
            Next::At(at) if best.is_none_or(|(_, least)| at < least) => best = Some((index, at)),
            _ => {}
        }
    }
    best.map(|(index, _)| index)
}
