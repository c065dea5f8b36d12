//! Groups that need no engine, because they lie at fixed offsets.

use super::Capture;
use crate::program::Span;

/// Where a slot is, in every match.
#[derive(Clone, Copy)]
pub enum Anchor {
    /// This many bytes after the start.
    Start(usize),
    /// This many bytes before the end.
    End(usize),
}

/// Groups that all lie at a fixed distance from an end of the match, from group 1.
pub struct Offsets(pub &'static [[Anchor; 2]]);

impl Capture for Offsets {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, _: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        let offset = |anchor| match anchor {
            Anchor::Start(distance) => span.start + distance,
            Anchor::End(distance) => span.end - distance,
        };
        for (group, anchors) in groups.iter_mut().zip(self.0.iter().skip(first - 1)) {
            *group = [offset(anchors[0]), offset(anchors[1])];
        }
        true
    }
}

/// In a match of the least length each part is at its shortest, so the groups have fixed offsets.
/// That is every ASCII match of a pattern such as `(\d{4})-(\d{2})`.
pub struct Shortest<C: 'static> {
    /// The least length.
    pub len: usize,
    /// The groups of a match of that length.
    pub offsets: Offsets,
    /// The engine for longer matches.
    pub general: &'static C,
}

impl<C: Capture> Capture for Shortest<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        if span.end - span.start == self.len {
            self.offsets.groups(haystack, span, first, groups)
        } else {
            self.general.groups(haystack, span, first, groups)
        }
    }
}

/// Fixed offsets for a match that is known, and a program for the whole input. That links no DFA to decide it.
pub struct Parsed<C: 'static> {
    /// The groups of any match.
    pub offsets: Offsets,
    /// The program.
    pub program: &'static C,
}

impl<C: Capture> Capture for Parsed<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        self.offsets.groups(haystack, span, first, groups)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn whole(&self, haystack: &[u8], groups: &mut [[usize; 2]]) -> bool {
        self.program.whole(haystack, groups)
    }
}
