//! Simulating an NFA with its threads in order of priority (Pike's method).
//!
//! A thread is a state and the slots that its path has set. Invariant: the list is in order of
//! priority, and each state is entered once an offset, by the first thread to reach it. So a step
//! costs at most the size of the NFA, and the lists have a bound known at build time.
//!
//! Threads carry only a window of the slots. More groups than fit take more passes, not more stack.

use super::{Accept, Capture, Find, Probe, Reader, get_or, record};
use crate::program::{Span, UNSET};

/// An NFA in flat form.
#[derive(Clone, Copy)]
pub struct Nodes {
    /// Eight bytes a state: an operation, three bytes of argument, and the next state in four, all
    /// little-endian.
    pub code: &'static [u8],
    /// The first state.
    pub start: u32,
    /// Whether every match begins at the start of the input.
    pub anchored: bool,
    /// A bitmap of 32 bytes for each class of codes.
    pub classes: &'static [u8],
    /// The probes.
    pub probes: &'static [&'static Probe],
    /// How the input becomes codes.
    pub reader: Reader,
}

impl Nodes {
    /// A dead end.
    pub const FAIL: u8 = 0;
    /// A match.
    pub const MATCH: u8 = 1;
    /// Reads a code of the class in the argument.
    pub const CONSUME: u8 = 2;
    /// Prefers the next state to the one in the argument.
    pub const SPLIT: u8 = 3;
    /// Sets the slot in the argument.
    pub const SAVE: u8 = 4;
    /// Tests the code ahead. The argument is twice the class, plus one if the edge passes.
    pub const AHEAD: u8 = 5;
    /// Tests the code behind in the same way.
    pub const BEHIND: u8 = 6;
    /// Asks a probe. The argument is twice its index, plus one if it must hold.
    pub const PROBE: u8 = 7;

    #[inline]
    const fn contains(&self, class: u32, code: Option<u8>, edge: bool) -> bool {
        let Some(code) = code else { return edge };
        get_or(self.classes, class as usize * 32 + code as usize / 8, 0) >> (code % 8) & 1 == 1
    }

    #[inline]
    const fn passes(&self, operation: u8, argument: u32, site: &Site) -> bool {
        let (index, odd) = (argument / 2, argument % 2 == 1);
        match operation {
            Self::AHEAD => self.contains(index, site.ahead, odd),
            Self::BEHIND => self.contains(index, site.behind, odd),
            Self::PROBE if (index as usize) < self.probes.len() => {
                self.probes[index as usize].holds(site.haystack, site.at) == odd
            }
            _ => false,
        }
    }
}

/// A simulation with room for `THREADS` threads, `FORKS` untaken branches and `32 * WORDS` states,
/// whose threads carry `SLOTS` slots, at most 32, when they look for groups.
#[derive(Clone, Copy)]
pub struct Pike<const THREADS: usize, const FORKS: usize, const WORDS: usize, const SLOTS: usize>(pub Nodes);

/// An offset and the codes around it.
pub struct Site<'h> {
    pub haystack: &'h [u8],
    pub at: usize,
    pub behind: Option<u8>,
    pub ahead: Option<u8>,
}

#[derive(Clone, Copy)]
enum Mode {
    /// Stop at the first offset where anything matches.
    Earliest,
    /// Find the leftmost-first match.
    First,
    /// The same, but give up when no thread is alive.
    FirstOrIdle,
    /// Find the preferred path from the start to this offset.
    Exact(usize),
}

/// The arrays here are borrowed because an unoptimised build would make each twice, first in a
/// temporary, and they can be large.
struct Threads<'a, const THREADS: usize, const SLOTS: usize> {
    len: usize,
    states: &'a mut [u32; THREADS],
    slots: &'a mut [[usize; SLOTS]; THREADS],
}

/// The memory of one step's walk along ε-edges.
struct Closure<'a, const FORKS: usize, const WORDS: usize> {
    /// Untaken branches, each a state and the mask of the slots set on the way to it.
    forks: &'a mut [(u32, u32); FORKS],
    visited: &'a mut [u32; WORDS],
    /// The words of `visited` that may be in use, so that a step pays only for those.
    dirty: (usize, usize),
}

impl<const FORKS: usize, const WORDS: usize> Closure<'_, FORKS, WORDS> {
    /// Marks `state`, and says whether it was new.
    #[inline]
    const fn visit(&mut self, state: u32) -> bool {
        let (word, bit) = (state as usize / 32, 1 << (state % 32));
        if word >= WORDS || self.visited[word] & bit != 0 {
            return false;
        }
        self.visited[word] |= bit;
        if word < self.dirty.0 {
            self.dirty.0 = word;
        }
        if word > self.dirty.1 {
            self.dirty.1 = word;
        }
        true
    }

    #[inline]
    const fn clear(&mut self) {
        while self.dirty.0 <= self.dirty.1 && self.dirty.0 < WORDS {
            self.visited[self.dirty.0] = 0;
            self.dirty.0 += 1;
        }
        self.dirty = (WORDS, 0);
    }

    /// Follows the ε-edges from one thread, and adds to `next` what reads the code ahead. Gives the
    /// slots of a path that matches, if one may end here.
    #[inline]
    const fn follow<const THREADS: usize, const SLOTS: usize>(
        &mut self,
        nodes: &Nodes,
        site: &Site,
        (mut state, mut set, slots): (u32, u32, &[usize; SLOTS]),
        (first_slot, may_match): (u32, bool),
        next: &mut Threads<THREADS, SLOTS>,
    ) -> Option<[usize; SLOTS]> {
        let mut forks = 0;
        loop {
            while self.visit(state) {
                let word = u64::from_le_bytes(record(nodes.code, state as usize));
                let (operation, argument) = (word as u8, word as u32 >> 8);
                state = (word >> 32) as u32;
                match operation {
                    Nodes::CONSUME => {
                        if next.len < THREADS && nodes.contains(argument, site.ahead, false) {
                            (next.states[next.len], next.slots[next.len]) = (state, updated(slots, set, site.at));
                            next.len += 1;
                        }
                        break;
                    }
                    Nodes::SPLIT if forks < FORKS => {
                        self.forks[forks] = (argument, set);
                        forks += 1;
                    }
                    Nodes::SAVE => set |= 1u32.unbounded_shl(argument.wrapping_sub(first_slot)),
                    Nodes::MATCH if may_match => return Some(updated(slots, set, site.at)),
                    _ if nodes.passes(operation, argument, site) => {}
                    _ => break,
                }
            }
            if forks == 0 {
                return None;
            }
            forks -= 1;
            (state, set) = get_or(self.forks, forks, (0, 0));
        }
    }
}

/// `slots` with `at` in those that have their bit in `set`.
#[inline]
const fn updated<const SLOTS: usize>(slots: &[usize; SLOTS], mut set: u32, at: usize) -> [usize; SLOTS] {
    let mut slots = *slots;
    while (set.trailing_zeros() as usize) < SLOTS && set != 0 {
        slots[set.trailing_zeros() as usize] = at;
        set &= set - 1;
    }
    slots
}

impl<const THREADS: usize, const FORKS: usize, const WORDS: usize, const SLOTS: usize> Pike<THREADS, FORKS, WORDS, SLOTS> {
    /// Gives the end of the match and `N` of its slots, or the offset where the search stopped.
    #[inline(never)]
    const fn run<const N: usize>(&self, haystack: &[u8], start: usize, mode: Mode, first_slot: u32) -> Result<(usize, [usize; N]), usize> {
        let nodes = &self.0;
        let mut current = &mut Threads::<THREADS, N> { len: 0, states: &mut [0; THREADS], slots: &mut [[0; N]; THREADS] };
        let mut next = &mut Threads { len: 0, states: &mut [0; THREADS], slots: &mut [[0; N]; THREADS] };
        let mut closure = Closure { forks: &mut [(0, 0); FORKS], visited: &mut [0; WORDS], dirty: (WORDS, 0) };
        let mut site = Site { haystack, at: start, behind: None, ahead: None };
        if let Some((code, _)) = nodes.reader.behind(haystack, start) {
            site.behind = Some(code);
        }
        let one_start = nodes.anchored || matches!(mode, Mode::Exact(_));
        let mut best = None;
        loop {
            let len;
            (site.ahead, len) = match nodes.reader.ahead(haystack, site.at) {
                Some((code, len)) => (Some(code), len),
                None => (None, 0),
            };
            let (may_match, last) = match mode {
                Mode::Exact(end) => (site.at >= end, site.at >= end),
                _ => (true, false),
            };
            let seeds = best.is_none() && (site.at == start || !one_start);
            let mut index = 0;
            while index < current.len + seeds as usize {
                let thread = match index < current.len && index < THREADS {
                    true => (current.states[index], 0, &current.slots[index]),
                    false => (nodes.start, (first_slot == 0) as u32, &[UNSET; N]),
                };
                if let Some(slots) = closure.follow(nodes, &site, thread, (first_slot, may_match), next) {
                    best = Some((site.at, slots));
                    break;
                }
                index += 1;
            }
            let idle = next.len == 0 && (best.is_some() || one_start || matches!(mode, Mode::FirstOrIdle));
            if idle || last || len == 0 || (best.is_some() && matches!(mode, Mode::Earliest)) {
                return if let Some(best) = best { Ok(best) } else { Err(site.at + len) };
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
            return self.run::<0>(haystack, start, mode, 0).map(|(end, _)| Span { start, end });
        }
        self.run(haystack, start, mode, 0).map(|(end, [start])| Span { start, end })
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Accept for Pike<T, F, W, S> {
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.matches_all(haystack)
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Find for Pike<T, F, W, S> {
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.span(haystack, start, Mode::First).ok()
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.run::<0>(haystack, start, Mode::Earliest, 0).ok().map(|found| found.0)
    }

    fn find_or_advance(&self, haystack: &[u8], start: usize) -> Result<Span, usize> {
        self.span(haystack, start, Mode::FirstOrIdle)
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Capture for Pike<T, F, W, S> {
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) {
        let mut first_slot = 2 * first;
        for window in groups.as_flattened_mut().chunks_mut(S.max(1)) {
            let found = self.run::<S>(haystack, span.start, Mode::Exact(span.end), first_slot as u32);
            let slots = found.map_or([UNSET; S], |found| found.1);
            window.iter_mut().zip(slots).for_each(|(slot, offset)| *slot = offset);
            first_slot += S;
        }
    }
}
