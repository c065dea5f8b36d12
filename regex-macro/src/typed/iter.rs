//! The successive matches of a type's rules: those that the alternation of its patterns would give.
//!
//! Each rule remembers where its next match begins, and searches again only when the iteration has passed that offset.
//! Otherwise a rule that never matches would read the rest of the input once for each match of the others.

use core::iter::{self, FusedIterator};

use regex_runtime::generated::UNSET;

use super::rules::Start;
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
    let (mut start, mut last_end, mut next) =
        (Start { offset: 0, resumes: true }, None, [Next::Unknown; RULES]);
    let matches = iter::from_fn(move || {
        let bounds = &mut [[UNSET; 2]; GROUPS];
        loop {
            let rule = if RULES == 1 { 0 } else { leftmost(rules, &mut next, haystack.raw(), start)? };
            let span = rules.get(rule)?.next_match(haystack.raw(), start, bounds)?;
            if last_end.replace(span.end) != Some(span.end) {
                start = Start { offset: span.end, resumes: true };
                return Some(T::build(rule, Groups { haystack, span, bounds }));
            }
            // An empty match where the last match ended is dropped, as in `Matches`.
            start = Start { offset: haystack.start_from(span.end + 1)?, resumes: false };
        }
    });
    matches.fuse()
}

/// The rule whose next match from `start` on begins first. Of several, it is the earliest.
fn leftmost(rules: &[SearchRule], next: &mut [Next], haystack: &[u8], start: Start) -> Option<usize> {
    let mut best = None;
    for (index, (rule, next)) in rules.iter().zip(next).enumerate() {
        let is_passed = matches!(*next, Next::At(at) if at < start.offset);
        if is_passed || matches!(*next, Next::Unknown) || rule.depends_on_start() {
            *next =
                rule.next_match(haystack, start, &mut []).map_or(Next::Never, |span| Next::At(span.start));
        }
        match *next {
            Next::At(at) if at == start.offset => return Some(index),
            Next::At(at) if best.is_none_or(|(_, least)| at < least) => best = Some((index, at)),
            _ => {}
        }
    }
    best.map(|(index, _)| index)
}
