//! Simulating an NFA with its threads in order of priority (Pike's method).
//!
//! A thread is a state and the slots that its path has set. Invariant: the list is in order of
//! priority, and each state is entered once an offset, by the first thread to reach it. So a step
//! costs at most the size of the NFA, and the lists have a bound known at build time.
//!
//! Threads carry only a window of the slots. More groups than fit take more passes, not more stack.

use super::nodes::{Closure, OnMatch, Site, Threads};
use super::{Accept, Capture, Find, Nodes, Occurs, Owner, Verdict};
use crate::program::{Span, UNSET};

/// The threads and branches that a large simulation tries to get by with.
const MODEST: usize = 64;

/// A simulation with room for `THREADS` threads, `FORKS` untaken branches and `32 * WORDS` states,
/// whose threads carry `SLOTS` slots, at most 32, when they look for groups.
#[derive(Clone, Copy)]
pub struct Simulation<const THREADS: usize, const FORKS: usize, const WORDS: usize, const SLOTS: usize>(
    pub Nodes,
);

#[derive(Clone, Copy)]
enum Mode {
    /// Stop at the first offset where anything matches.
    Earliest,
    /// Find the leftmost-first match.
    First,
    /// The same, but give up when no thread is alive.
    FirstOrIdle,
    /// Find the preferred match that begins at the start.
    Attempt,
    /// Find the preferred path from the start to this offset.
    Exact(usize),
}

struct Found<const N: usize> {
    end: usize,
    pattern: u32,
    slots: [usize; N],
}

impl<const THREADS: usize, const FORKS: usize, const WORDS: usize, const SLOTS: usize>
    Simulation<THREADS, FORKS, WORDS, SLOTS>
{
    /// Gives the match with `N` of its slots, or the offset where the search stopped.
    #[inline]
    const fn run<const N: usize>(
        &self,
        haystack: &[u8],
        start: usize,
        mode: Mode,
        first_slot: u32,
    ) -> Result<Found<N>, usize> {
        // The bounds are seldom met, and clearing arrays of their size can cost more than the run.
        if THREADS + FORKS > 8 * MODEST
            && let Some(result) = self.run_within::<N, MODEST, MODEST>(haystack, start, mode, first_slot)
        {
            return result;
        }
        match self.run_within::<N, THREADS, FORKS>(haystack, start, mode, first_slot) {
            Some(result) => result,
            None => {
                debug_assert!(false, "a bug in regex-macro: the simulation outgrew its bounds");
                Err(haystack.len())
            }
        }
    }

    /// The same with room for `T` threads and `F` branches, or `None` if that is too little.
    #[inline(never)]
    const fn run_within<const N: usize, const T: usize, const F: usize>(
        &self,
        haystack: &[u8],
        start: usize,
        mode: Mode,
        first_slot: u32,
    ) -> Option<Result<Found<N>, usize>> {
        let nodes = &self.0;
        let mut current = &mut Threads::<T, N> { len: 0, states: &mut [0; T], slots: &mut [[0; N]; T] };
        let mut next = &mut Threads { len: 0, states: &mut [0; T], slots: &mut [[0; N]; T] };
        let mut closure = Closure {
            forks: &mut [(0, 0); F],
            visited: &mut [0; WORDS],
            dirty: (WORDS, 0),
            overflowed: false,
        };
        let mut site = Site { haystack, at: start, behind: None, ahead: None, blind: false };
        if let Some((code, _)) = nodes.reader.behind(haystack, start) {
            site.behind = Some(code);
        }
        let one_start = nodes.anchored || matches!(mode, Mode::Exact(_) | Mode::Attempt);
        let mut best = None;
        loop {
            let len;
            (site.ahead, len) = match nodes.reader.ahead(haystack, site.at) {
                Some((code, len)) => (Some(code), len),
                None => (None, 0),
            };
            let (on_match, last) = match mode {
                Mode::Exact(end) if site.at < end => (OnMatch::Ignore, false),
                mode => (OnMatch::Stop, matches!(mode, Mode::Exact(_))),
            };
            let seeds = best.is_none() && (site.at == start || !one_start);
            let mut index = 0;
            while index < current.len + seeds as usize {
                let thread = match index < current.len && index < T {
                    true => (current.states[index], 0, &current.slots[index]),
                    false => (nodes.start, (first_slot == 0) as u32, &[UNSET; N]),
                };
                if let Some((pattern, slots)) =
                    closure.follow(nodes, &site, thread, (first_slot, on_match), next)
                {
                    best = Some(Found { end: site.at, pattern, slots });
                    break;
                }
                index += 1;
            }
            if closure.overflowed {
                return None;
            }
            let idle = next.len == 0 && (best.is_some() || one_start || matches!(mode, Mode::FirstOrIdle));
            if idle || last || len == 0 || (best.is_some() && matches!(mode, Mode::Earliest)) {
                return Some(if let Some(best) = best { Ok(best) } else { Err(site.at + len) });
            }
            (current, next) = (next, current);
            next.len = 0;
            closure.clear();
            (site.behind, site.at) = (site.ahead, site.at + len);
        }
    }

    /// Whether the pattern occurs in `haystack`.
    pub const fn occurs_in(&self, haystack: &[u8]) -> bool {
        self.run::<0>(haystack, 0, Mode::Earliest, 0).is_ok()
    }

    /// Whether the pattern matches all of `haystack`.
    pub const fn matches_all(&self, haystack: &[u8]) -> bool {
        self.run::<0>(haystack, 0, Mode::Exact(haystack.len()), 0).is_ok()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn span(&self, haystack: &[u8], start: usize, mode: Mode) -> Result<Span, usize> {
        if self.0.anchored {
            return self.run::<0>(haystack, start, mode, 0).map(|found| Span { start, end: found.end });
        }
        self.run(haystack, start, mode, 0).map(|Found { end, slots: [start], .. }| Span { start, end })
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Accept for Simulation<T, F, W, S> {
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.matches_all(haystack)
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Find for Simulation<T, F, W, S> {
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.span(haystack, start, Mode::First).ok()
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.run::<0>(haystack, start, Mode::Earliest, 0).ok().map(|found| found.end)
    }

    fn find_or_advance(&self, haystack: &[u8], start: usize) -> Result<Span, usize> {
        self.span(haystack, start, Mode::FirstOrIdle)
    }

    fn attempt(&self, haystack: &[u8], at: usize) -> Verdict {
        self.run::<0>(haystack, at, Mode::Attempt, 0)
            .map_or_else(Verdict::Fail, |found| Verdict::Match(found.end))
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Capture for Simulation<T, F, W, S> {
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) {
        let mut first_slot = 2 * first;
        for window in groups.as_flattened_mut().chunks_mut(S.max(1)) {
            let found = self.run::<S>(haystack, span.start, Mode::Exact(span.end), first_slot as u32);
            let slots = found.map_or([UNSET; S], |found| found.slots);
            window.iter_mut().zip(slots).for_each(|(slot, offset)| *slot = offset);
            first_slot += S;
        }
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Owner for Simulation<T, F, W, S> {
    fn owner(&self, haystack: &[u8], span: Span) -> usize {
        self.run::<0>(haystack, span.start, Mode::Exact(span.end), 0)
            .map_or(0, |found| found.pattern as usize)
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Occurs for Simulation<T, F, W, S> {
    fn occurs(&self, haystack: &[u8], start: usize) -> bool {
        self.is_match(haystack, start)
    }
}
