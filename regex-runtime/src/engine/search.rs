//! The ways to get both ends of a match out of DFAs.

use super::{Accept, Dfa, Earliest, Fallback, Find, Goal, Interpret, Query, Spent, Step, Turn, flag};
use crate::generated::{Span, UNSET};

/// A way to learn where the leftmost match with a known end begins.
pub trait Starts: Sync {
    /// The start of the match that ends at `end`, in a search from `floor`.
    fn start(&self, haystack: &[u8], floor: usize, end: usize) -> Option<usize>;
}

/// The DFA of the reversed pattern finds the start as its longest match.
impl<T: Step> Starts for Dfa<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&self, haystack: &[u8], floor: usize, end: usize) -> Option<usize> {
        self.backward(haystack, end, floor)
    }
}

/// Every match has this many bytes.
pub struct FixedLength(pub usize);

impl Starts for FixedLength {
    #[inline]
    fn start(&self, _: &[u8], _: usize, end: usize) -> Option<usize> {
        end.checked_sub(self.0)
    }
}

/// Every match begins at the start of the input.
pub struct FromStart;

impl Starts for FromStart {
    #[inline]
    fn start(&self, _: &[u8], _: usize, _: usize) -> Option<usize> {
        Some(0)
    }
}

/// One pass for the end of the match, and then the way back to its start.
pub struct TwoPass<T: 'static, S> {
    /// The leftmost-first DFA whose matches may begin anywhere.
    pub forward: &'static Dfa<T>,
    /// The way back.
    pub starts: S,
}

impl<T: Step, S: Starts> Find for TwoPass<T, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        let end = self.forward.forward(haystack, start, false).matched?;
        Some(Span { start: self.starts.start(haystack, start, end)?, end })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.forward.forward(haystack, start, true).matched
    }
}

impl<T: Step, S: Starts> Fallback for TwoPass<T, S> {
    /// The DFA is idle in the state in which a new search would begin.
    fn take_over(&self, haystack: &[u8], floor: usize, Spent { start, until }: Spent) -> Turn {
        let dfa = self.forward;
        let (mut state, mut at) = (dfa.begin(haystack, start, false), start);
        while at < haystack.len() {
            if at >= until && state == dfa.begin(haystack, at, false) {
                return Turn::Idle(at);
            }
            let (next, after, seen) = dfa.stride(state, haystack, at);
            if seen & (flag::HERE | flag::BEFORE | flag::STOP | flag::PROBE) != 0 {
                break;
            }
            (state, at) = (next, after);
        }
        let end = dfa.resume(state, haystack, at, false).matched;
        Turn::Answer(end.and_then(|end| Some(Span { start: self.start_of(haystack, floor, end)?, end })))
    }

    fn start_of(&self, haystack: &[u8], floor: usize, end: usize) -> Option<usize> {
        self.starts.start(haystack, floor, end)
    }
}

/// Every match ends at the end of the input, so the reversed pattern's DFA is the whole search.
pub struct FromEnd<T: 'static>(pub &'static Dfa<T>);

impl<T: Step> Find for FromEnd<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        Some(Span { start: self.0.backward(haystack, haystack.len(), start)?, end: haystack.len() })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.find(haystack, start).map(|span| span.end)
    }
}

/// Every match is the whole input.
pub struct Whole<A: 'static>(pub &'static A);

impl<A: Accept> Find for Whole<A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.earliest_end(haystack, start).map(|end| Span { start: 0, end })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        (start == 0 && self.0.accepts(haystack)).then_some(haystack.len())
    }
}

/// A pattern that ends in unbounded look-ahead is searched for with that look-ahead as a part of
/// it, which keeps the search linear. The part is then cut off again.
pub struct Trimmed<F, C> {
    /// The search for the pattern and its look-ahead.
    pub search: F,
    /// The engine whose group 1 is the pattern without it.
    pub body: C,
}

impl<F: Find, C: Interpret> Find for Trimmed<F, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        // The end that the search gives is of no use: it may have settled the look-ahead inside a character.
        let (Span { start, .. }, mut body) = (self.search.find(haystack, start)?, [UNSET; 2]);
        self.body.run(&Query::new(haystack, start, Goal::Attempt), &mut body).ok()?;
        Some(Span { start, end: body[1] })
    }

    /// The look-ahead that is settled first need not belong to the match that ends first, so this
    /// is the end of the leftmost-first match.
    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.find(haystack, start).map(|span| span.end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.search.is_match(haystack, start)
    }
}

/// A pattern that ends in PCRE's `$` is searched for with `\n?\z` in its place, which a DFA reads like any other part.
/// That search differs only if its match takes in a final newline.
pub struct FinalNewline<F, E> {
    /// The search that reads the newline.
    pub search: F,
    /// The engine of the pattern as it is written.
    pub exact: E,
}

impl<F: Find, E: Earliest> FinalNewline<F, E> {
    #[inline(never)]
    fn exact_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        Some(self.exact.run(&Query::new(haystack, start, Goal::Attempt), &mut []).ok()?.end)
    }
}

impl<F: Find, E: Earliest> Find for FinalNewline<F, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        let Span { start, end } = self.search.find(haystack, start)?;
        let is_in_doubt = end == haystack.len() && haystack.ends_with(b"\n");
        Some(Span { start, end: if is_in_doubt { self.exact_end(haystack, start)? } else { end } })
    }

    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let end = self.search.earliest_end(haystack, start)?;
        if end < haystack.len() || !haystack.ends_with(b"\n") {
            return Some(end);
        }
        self.exact.earliest(haystack, self.search.find(haystack, start)?.start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.search.is_match(haystack, start)
    }
}
