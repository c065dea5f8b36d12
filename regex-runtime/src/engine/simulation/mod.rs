//! Simulating a program with all its threads in step, in order of priority (Pike's method).
//!
//! Invariant: the list is in order of priority, and holds each state once, so it has a bound that is known
//! at build time. Cost: at most the size of the program for each code. This is the guarantee behind the
//! backtracker, and what `const` evaluation and streams use where there is no DFA.
//!
//! Threads carry as many slots as there is room for. More groups take more passes, not more stack.

mod closure;
mod stream;

use closure::{Closure, OnMatch, Site, Threads};
use regex_macro_format::bytecode::{START, set_words};
pub use stream::{Active, SimulatedStream};

use super::bytecode::{Found, Goal, Query};
use super::{Accept, Bytecode, Capture, Find, Owner, Verdict, get_or};
use crate::program::Span;

/// A [`Room`] of any size.
pub trait Simulate: Sync {
    /// The answer, with the slots that were asked for. Without one, gives where it stopped: at the end or,
    /// from the offset `until` on, as soon as no thread is alive.
    fn run(
        &self,
        bytecode: &Bytecode,
        query: &Query,
        until: usize,
        slots: &mut [usize],
    ) -> Result<Found, usize>;
}

/// Room to simulate in: `WORDS` words for two lists of threads, the visited instructions and a path, and
/// `SLOTS` offsets for those lists.
#[derive(Clone, Copy)]
pub struct Room<const WORDS: usize, const SLOTS: usize> {
    /// The most threads in a list.
    pub threads: usize,
}

/// A pass over the input did not have room for its slots.
struct Overflow;

impl<const WORDS: usize, const SLOTS: usize> Simulate for Room<WORDS, SLOTS> {
    #[inline(never)]
    fn run(
        &self,
        bytecode: &Bytecode,
        query: &Query,
        until: usize,
        slots: &mut [usize],
    ) -> Result<Found, usize> {
        let (words, offsets) = (&mut [0; WORDS], &mut [0; SLOTS]);
        Memory { bytecode, threads: self.threads, words, offsets }.answer(query, until, slots)
    }
}

impl<const WORDS: usize, const SLOTS: usize> Room<WORDS, SLOTS> {
    /// Whether the pattern matches all of `haystack` or, unless `whole`, anywhere in it.
    #[inline(never)]
    pub const fn decide(&self, bytecode: &Bytecode, haystack: &[u8], whole: bool) -> bool {
        let query = Query::new(haystack, 0, if whole { Goal::Exact(haystack.len()) } else { Goal::Earliest });
        let mut memory = Memory { bytecode, threads: self.threads, words: &mut [0; WORDS], offsets: &mut [] };
        matches!(memory.pass(&query, usize::MAX, &mut []), Ok(Ok(_)))
    }
}

/// A program and the arrays of its [`Room`].
pub struct Memory<'a> {
    /// The program.
    pub bytecode: &'a Bytecode,
    /// The most threads in a list.
    pub threads: usize,
    /// The words.
    pub words: &'a mut [u32],
    /// The offsets.
    pub offsets: &'a mut [usize],
}

impl<'a> Memory<'a> {
    /// [`Simulate::run`]: one pass for the bounds, unless they are known, and then as few as fit for the slots.
    #[inline(never)]
    pub fn answer(&mut self, query: &Query, until: usize, slots: &mut [usize]) -> Result<Found, usize> {
        let mut query = *query;
        if slots.is_empty() || !matches!(query.goal, Goal::Exact(_)) {
            let found = self.bounds(&query, until)?;
            (query.start, query.goal) = (found.start, Goal::Exact(found.end));
            if slots.is_empty() {
                return Ok(found);
            }
        }
        // Few of the threads that a program can have are alive at once, so all slots are tried first.
        let (mut done, mut width) = (0, slots.len());
        loop {
            let end = slots.len().min(done + width);
            match self.pass(&query, usize::MAX, slots.get_mut(done..end).unwrap_or_default()) {
                Ok(Ok(_)) if end < slots.len() => (query.first_slot, done) = (query.first_slot + width, end),
                Ok(answer) => return answer,
                Err(Overflow) if width > 1 => width = width.div_ceil(2),
                Err(Overflow) => return outgrown(&query),
            }
        }
    }

    #[inline]
    fn bounds(&mut self, query: &Query, until: usize) -> Result<Found, usize> {
        let floats = matches!(query.goal, Goal::Search) && !self.bytecode.anchored;
        let mut start = [query.start];
        let carried = start.get_mut(..floats.into()).unwrap_or_default();
        let answer = self.pass(&Query { first_slot: 0, ..*query }, until, carried);
        answer.unwrap_or_else(|Overflow| outgrown(query)).map(|found| Found { start: start[0], ..found })
    }

    /// Runs over the input once, with threads that carry as many slots as `best` has.
    #[inline(never)]
    const fn pass(
        &mut self,
        query: &Query,
        until: usize,
        best: &mut [usize],
    ) -> Result<Result<Found, usize>, Overflow> {
        let (Query { haystack, start, goal, .. }, bytecode, width) = (*query, self.bytecode, best.len());
        let Some((mut closure, [mut current, mut next])) = self.divide(query.first_slot, best) else {
            return Err(Overflow);
        };
        let (mut current, mut next) = (&mut current, &mut next);
        let mut site = Site { haystack, at: start, behind: None, ahead: None, blind: false };
        if let Some((code, _)) = bytecode.reader.behind(haystack, start) {
            site.behind = Some(code);
        }
        let one_start = bytecode.anchored || matches!(goal, Goal::Exact(_) | Goal::Attempt);
        let mut found = None;
        loop {
            let len;
            (site.ahead, len) = match bytecode.reader.ahead(haystack, site.at) {
                Some((code, len)) => (Some(code), len),
                None => (None, 0),
            };
            let (on_match, is_last) = match goal {
                Goal::Exact(end) if site.at < end => (OnMatch::Ignore, false),
                goal => (OnMatch::Stop, matches!(goal, Goal::Exact(_))),
            };
            let seeds = found.is_none() && (site.at == start || !one_start);
            let (mut index, mut slots) = (0, &*current.slots);
            closure.clear();
            while index < current.len + seeds as usize {
                let (state, own) = match slots.split_at_checked(width) {
                    Some((own, rest)) if index < current.len => {
                        slots = rest;
                        (get_or(current.states, index, 0), own)
                    }
                    _ => (closure.pack(START, 0), &[] as &[usize]),
                };
                if let Some(pattern) = closure.follow(&site, state, own, on_match, next) {
                    found = Some(Found { start, end: site.at, pattern });
                    break;
                }
                index += 1;
            }
            if closure.overflowed {
                return Err(Overflow);
            }
            let is_idle = next.len == 0
                && (found.is_some() || one_start || site.at >= until && site.at + len < haystack.len());
            if is_idle || is_last || len == 0 || (found.is_some() && matches!(goal, Goal::Earliest)) {
                let stopped = if bytecode.anchored && matches!(goal, Goal::Search) {
                    haystack.len()
                } else {
                    site.at + len
                };
                return Ok(if let Some(found) = found { Ok(found) } else { Err(stopped) });
            }
            (current, next) = (next, current);
            next.len = 0;
            (site.behind, site.at) = (site.ahead, site.at + len);
        }
    }

    /// Shares the memory out.
    #[inline]
    const fn divide<'b>(
        &'b mut self,
        first_slot: usize,
        best: &'b mut [usize],
    ) -> Option<(Closure<'b>, [Threads<'b>; 2])> {
        let bytecode = self.bytecode;
        let visited_words = set_words(bytecode.code.len(), bytecode.width);
        let Some((one, rest)) = self.words.split_at_mut_checked(self.threads) else { return None };
        let Some((other, rest)) = rest.split_at_mut_checked(self.threads) else { return None };
        let Some((visited, path)) = rest.split_at_mut_checked(visited_words) else { return None };
        let (one_slots, other_slots) = self.offsets.split_at_mut(self.offsets.len() / 2);
        let dirty = (0, visited_words);
        Some((
            Closure { bytecode, path, visited, dirty, first_slot, best, overflowed: false },
            [
                Threads { len: 0, states: one, slots: one_slots },
                Threads { len: 0, states: other, slots: other_slots },
            ],
        ))
    }
}

fn outgrown(query: &Query) -> Result<Found, usize> {
    debug_assert!(false, "a bug in regex-macro: the simulation outgrew its bounds");
    Err(query.haystack.len())
}

/// A program that is always simulated.
pub struct Simulation<R> {
    /// The program.
    pub bytecode: &'static Bytecode,
    /// Its [`Room`].
    pub room: R,
}

impl<R: Simulate> Simulation<R> {
    #[inline]
    fn run(&self, query: Query, slots: &mut [usize]) -> Result<Found, usize> {
        self.room.run(self.bytecode, &query, usize::MAX, slots)
    }
}

impl<R: Simulate> Accept for Simulation<R> {
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.run(Query::new(haystack, 0, Goal::Exact(haystack.len())), &mut []).is_ok()
    }
}

impl<R: Simulate> Find for Simulation<R> {
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.search(haystack, start, &mut [])
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.run(Query::new(haystack, start, Goal::Earliest), &mut []).ok().map(|found| found.end)
    }

    fn attempt(&self, haystack: &[u8], at: usize) -> Verdict {
        let answer = self.run(Query::new(haystack, at, Goal::Attempt), &mut []);
        answer.map_or_else(Verdict::Fail, |found| Verdict::Match(found.end))
    }
}

impl<R: Simulate> Capture for Simulation<R> {
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        let query = Query { haystack, start: span.start, goal: Goal::Exact(span.end), first_slot: 2 * first };
        self.run(query, groups.as_flattened_mut()).is_ok()
    }

    fn search(&self, haystack: &[u8], start: usize, groups: &mut [[usize; 2]]) -> Option<Span> {
        let found = self.run(Query::new(haystack, start, Goal::Search), groups.as_flattened_mut()).ok()?;
        Some(Span { start: found.start, end: found.end })
    }
}

impl<R: Simulate> Owner for Simulation<R> {
    fn owner(&self, haystack: &[u8], span: Span) -> usize {
        self.run(Query::new(haystack, span.start, Goal::Attempt), &mut []).map_or(0, |found| found.pattern)
    }
}
