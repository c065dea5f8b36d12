//! The search for a pattern with a `\G`, which holds at the offset where the search begins.
//!
//! The compiler gives two patterns without one: that for the attempt at this offset, and that for all later ones.

use super::{Capture, Find, Goal, Interpret, Query};
use crate::generated::{Span, UNSET};

/// One attempt, and then a search from the next offset.
pub struct Resumed<I> {
    /// The pattern with its `\G` true.
    pub first: I,
    /// Whether that reads a closing look-ahead too, and has the match as its group 1.
    pub trims: bool,
    /// Whether the input is a `str`, in which no match begins inside a character.
    pub is_text: bool,
    /// The pattern with its `\G` false.
    pub beyond: Beyond,
}

/// The engines for a pattern with its `\G` false, unless it then has no match.
#[derive(Clone, Copy)]
pub struct Beyond(pub Option<(&'static dyn Find, &'static dyn Capture)>);

impl Beyond {
    /// The leftmost-first match from `start` on, with its groups from 1 on.
    #[inline]
    pub fn find(self, haystack: &[u8], start: usize, groups: &mut [[usize; 2]]) -> Option<Span> {
        self.0?.0.find(haystack, start).inspect(|&span| self.groups(haystack, span, groups))
    }

    /// Writes the groups of its match `span`, from 1 on.
    #[inline]
    pub fn groups(self, haystack: &[u8], span: Span, groups: &mut [[usize; 2]]) {
        if let Some((_, engine)) = self.0.filter(|_| !groups.is_empty()) {
            engine.groups(haystack, span, 1, groups);
        }
    }
}

impl<I: Interpret> Find for Resumed<I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        let mut body = [UNSET; 2];
        let slots: &mut [usize] = if self.trims { &mut body } else { &mut [] };
        if let Ok(found) = self.first.run(&Query::new(haystack, start, Goal::Attempt), slots) {
            return Some(Span { start, end: if self.trims { body[1] } else { found.end } });
        }
        let (search, _) = self.beyond.0?;
        let is_inside_char = |byte: &&u8| self.is_text && (0x80..0xC0).contains(*byte);
        let next = start + 1 + haystack.get(start + 1..)?.iter().take_while(is_inside_char).count();
        search.find(haystack, next)
    }

    /// An attempt knows only its preferred end, so this is the end of the leftmost-first match.
    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.find(haystack, start).map(|span| span.end)
    }

    #[inline(always)]
    fn beyond(&self) -> Option<&Beyond> {
        Some(&self.beyond)
    }
}
