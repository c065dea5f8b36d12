//! An NFA in flat form, and one step of its simulation.

use regex_macro_format::op;

use super::{Probe, Reader, entry, record};

/// An NFA in flat form.
#[derive(Clone, Copy)]
pub struct Nodes {
    /// Eight bytes a state: an [operation](op), three bytes of argument, and the next state in four, all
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
    #[inline]
    const fn contains(&self, class: u32, code: Option<u8>, edge: bool) -> bool {
        let Some(code) = code else { return edge };
        entry(self.classes, class as usize * 32 + code as usize / 8, 0) >> (code % 8) & 1 == 1
    }

    #[inline]
    const fn passes(&self, operation: u8, argument: u32, site: &Site) -> bool {
        let (index, odd) = (argument / 2, argument % 2 == 1);
        match operation {
            op::AHEAD => !site.blind && self.contains(index, site.ahead, odd),
            op::BEHIND => self.contains(index, site.behind, odd),
            op::PROBE if (index as usize) < self.probes.len() => {
                self.probes[index as usize].holds(site.haystack, site.at) == odd
            }
            _ => false,
        }
    }
}

/// An offset and the codes around it.
pub struct Site<'h> {
    pub haystack: &'h [u8],
    pub at: usize,
    pub behind: Option<u8>,
    pub ahead: Option<u8>,
    /// Whether what lies ahead is not known yet, so that no test of it passes.
    pub blind: bool,
}

/// What to do on reaching a match.
#[derive(Clone, Copy)]
pub enum OnMatch {
    /// Report it and drop the paths that it is preferred to.
    Stop,
    /// Report it and follow them too.
    GoOn,
    /// No match may end here.
    Ignore,
}

/// The arrays here are borrowed because an unoptimised build would make each twice, first in a
/// temporary, and they can be large.
pub struct Threads<'a, const THREADS: usize, const SLOTS: usize> {
    pub len: usize,
    pub states: &'a mut [u32; THREADS],
    pub slots: &'a mut [[usize; SLOTS]; THREADS],
}

/// The memory of one step's walk along ε-edges.
pub struct Closure<'a, const FORKS: usize, const WORDS: usize> {
    /// Untaken branches, each a state and the mask of the slots set on the way to it.
    pub forks: &'a mut [(u32, u32); FORKS],
    pub visited: &'a mut [u32; WORDS],
    /// The words of `visited` that may be in use, so that a step pays only for those.
    pub dirty: (usize, usize),
    /// Whether a thread or a branch was lost for lack of room.
    pub overflowed: bool,
}

impl<const FORKS: usize, const WORDS: usize> Closure<'_, FORKS, WORDS> {
    /// Marks `state`, and says whether it was new.
    #[inline]
    const fn visit(&mut self, state: u32) -> bool {
        let (word, bit) = (state as usize / 32, 1 << (state % 32));
        debug_assert!(word < WORDS, "a bug in regex-macro: a state has no bit");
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
    pub const fn clear(&mut self) {
        while self.dirty.0 <= self.dirty.1 && self.dirty.0 < WORDS {
            self.visited[self.dirty.0] = 0;
            self.dirty.0 += 1;
        }
        self.dirty = (WORDS, 0);
    }

    /// Follows every ε-edge from `state`, past any match, and says whether there was one.
    pub fn follow_all<const THREADS: usize>(
        &mut self,
        nodes: &Nodes,
        site: &Site,
        state: u32,
        next: &mut Threads<THREADS, 0>,
    ) -> bool {
        self.follow(nodes, site, (state, 0, &[]), (0, OnMatch::GoOn), next).is_some()
    }

    /// Follows the ε-edges from one thread, and adds to `next` what reads the code ahead. Gives the
    /// pattern and the slots of a path that matches.
    #[inline]
    pub const fn follow<const THREADS: usize, const SLOTS: usize>(
        &mut self,
        nodes: &Nodes,
        site: &Site,
        (mut state, mut set, slots): (u32, u32, &[usize; SLOTS]),
        (first_slot, on_match): (u32, OnMatch),
        next: &mut Threads<THREADS, SLOTS>,
    ) -> Option<(u32, [usize; SLOTS])> {
        let (mut forks, mut found) = (0, None);
        loop {
            while self.visit(state) {
                let word = u64::from_le_bytes(record(nodes.code, state as usize));
                let (operation, argument) = (word as u8, word as u32 >> 8);
                state = (word >> 32) as u32;
                match operation {
                    op::CONSUME if !nodes.contains(argument, site.ahead, false) => break,
                    op::CONSUME => {
                        if next.len < THREADS {
                            (next.states[next.len], next.slots[next.len]) =
                                (state, updated(slots, set, site.at));
                            next.len += 1;
                        } else {
                            self.overflowed = true;
                        }
                        break;
                    }
                    op::SPLIT if forks < FORKS => {
                        self.forks[forks] = (argument, set);
                        forks += 1;
                    }
                    op::SPLIT => self.overflowed = true,
                    op::SAVE => set |= 1u32.unbounded_shl(argument.wrapping_sub(first_slot)),
                    op::MATCH if !matches!(on_match, OnMatch::Ignore) => {
                        found = Some((argument, updated(slots, set, site.at)));
                        if let OnMatch::Stop = on_match {
                            return found;
                        }
                        break;
                    }
                    _ if nodes.passes(operation, argument, site) => {}
                    _ => break,
                }
            }
            if forks == 0 {
                return found;
            }
            forks -= 1;
            (state, set) = entry(self.forks, forks, (0, 0));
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
