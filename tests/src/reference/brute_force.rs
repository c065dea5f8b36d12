//! The meaning of a [`Term`], straight from the definitions.
//!
//! Input: a term, a haystack of under 128 bytes and a set of starts. Output: every offset at which
//! a match from one of the starts ends. No automaton is built and priorities play no part. Each
//! nested `&`, `!` or look-around multiplies the cost by the length of the haystack.
//!
//! On `aab` from 0, `a*` ends at {0, 1, 2}, so `!"a*"` ends at {3}.

use crate::Form;
use crate::generate::term::{Rounds, Term};

/// A set of offsets, a bit for each.
type Offsets = u128;

/// A haystack to try terms on.
#[derive(Clone, Copy)]
pub struct BruteForce<'h> {
    haystack: &'h [u8],
    boundaries: Offsets,
}

impl<'h> BruteForce<'h> {
    /// Takes a haystack of under 128 bytes.
    pub fn new(haystack: &'h [u8], form: Form) -> Self {
        assert!(haystack.len() < Offsets::BITS as usize, "the haystack is too long for brute force");
        let boundaries = (0..=haystack.len()).filter(|&at| form.is_boundary(haystack, at));
        BruteForce { haystack, boundaries: boundaries.fold(0, |set, at| set | 1 << at) }
    }

    /// Whether `term` can match exactly `start..end`.
    pub fn matches(self, term: &Term, start: usize, end: usize) -> bool {
        self.ends(term, 1 << start) >> end & 1 == 1
    }

    /// The start of the leftmost match.
    pub fn leftmost_start(self, term: &Term) -> Option<usize> {
        members(self.boundaries).find(|start| self.ends(term, 1 << start) != 0)
    }

    /// The largest end of any match that begins at `start`.
    pub fn longest_end(self, term: &Term, start: usize) -> Option<usize> {
        members(self.ends(term, 1 << start)).last()
    }

    /// The smallest end of any match that begins at or after `start`.
    pub fn earliest_end(self, term: &Term, start: usize) -> Option<usize> {
        members(self.ends(term, self.boundaries_from(start))).next()
    }

    fn ends(self, term: &Term, starts: Offsets) -> Offsets {
        let each = |ends: &dyn Fn(usize) -> Offsets| members(starts).fold(0, |set, at| set | ends(at));
        let keep = |holds: &dyn Fn(usize) -> bool| each(&|at| Offsets::from(holds(at)) << at);
        match term {
            Term::Empty => starts,
            Term::Class((_, contains)) => {
                each(&|at| self.char_at(at).filter(|&c| contains(c)).map_or(0, |c| 1 << (at + c.len_utf8())))
            }
            Term::Start => keep(&|at| at == 0),
            Term::End => keep(&|at| at == self.haystack.len()),
            Term::WordBoundary => keep(&|at| is_word(self.char_before(at)) != is_word(self.char_at(at))),
            Term::Sequence(parts) => parts.iter().fold(starts, |set, part| self.ends(part, set)),
            Term::Or(parts) => parts.iter().fold(0, |set, part| set | self.ends(part, starts)),
            Term::Repeat(body, rounds) => self.repeat(body, *rounds, starts),
            Term::Group(body) | Term::Quoted(body) => self.ends(body, starts),
            Term::Ahead(body, positive) => keep(&|at| (self.ends(body, 1 << at) != 0) == *positive),
            Term::Behind(body, true) => starts & self.ends(body, self.boundaries),
            Term::Behind(body, false) => starts & !self.ends(body, self.boundaries),
            Term::And(parts) => each(&|at| parts.iter().fold(!0, |set, part| set & self.ends(part, 1 << at))),
            Term::Not(body) => each(&|at| self.boundaries_from(at) & !self.ends(body, 1 << at)),
        }
    }

    fn repeat(self, body: &Term, rounds: Rounds, starts: Offsets) -> Offsets {
        let mut reached = (0..rounds.min).fold(starts, |set, _| self.ends(body, set));
        for _ in rounds.min..rounds.max.unwrap_or(usize::MAX) {
            let new = self.ends(body, reached) & !reached;
            if new == 0 {
                break;
            }
            reached |= new;
        }
        reached
    }

    fn boundaries_from(self, start: usize) -> Offsets {
        self.boundaries >> start << start
    }

    fn char_at(self, at: usize) -> Option<char> {
        self.haystack[at..].utf8_chunks().next()?.valid().chars().next()
    }

    fn char_before(self, at: usize) -> Option<char> {
        let last = self.haystack[..at].utf8_chunks().last()?;
        last.valid().chars().next_back().filter(|_| last.invalid().is_empty())
    }
}

fn is_word(c: Option<char>) -> bool {
    c.is_some_and(regex_syntax::is_word_character)
}

fn members(mut set: Offsets) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(lowest)
    })
}
