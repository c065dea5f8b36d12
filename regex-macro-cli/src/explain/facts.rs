//! What the minimal DFA says about a language.
//!
//! Every state lies on a path to acceptance, so the language is infinite exactly if there is a cycle.
//! With `x` the way to a state on it, `y` the way round and `z` the way on to acceptance, each `x yⁿ z`
//! is in the language. Without a cycle the states have a topological order, in which paths are counted
//! and measured. Cost: O(edges · log states).

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::fmt;

use regex_macro_impl::input::Source;
use regex_macro_impl::language::{Language, Witness, readable_unit};
use regex_macro_impl::syntax::{Haystack, Kind, Unit, UnitSet};
use serde::{Serialize, Serializer};

use crate::automaton::TextDfa;

/// The whole inputs that match.
#[derive(Serialize)]
#[serde(tag = "size", rename_all = "lowercase")]
pub enum Facts {
    Unknown {
        reason: String,
    },
    Empty,
    /// The number of strings is left out if it passes 64 bits.
    Finite {
        shortest_string: Sample,
        strings: Option<u64>,
    },
    Infinite {
        shortest_string: Sample,
        pump: Pump,
    },
}

#[derive(Serialize)]
pub struct Pump {
    pub x: Sample,
    pub y: Sample,
    pub z: Sample,
}

/// An input. In JSON a `str` is a string and bytes are an array of numbers.
pub struct Sample(Witness);

/// The lengths of the matches of a search. With no match at all there is no shortest.
#[derive(Clone, Copy, Serialize)]
pub struct Lengths {
    pub shortest: Option<usize>,
    pub longest: Option<usize>,
    /// Whether matches of these lengths exist. Otherwise they are only bounds.
    pub exact: bool,
}

pub fn study(Source { pattern, options, .. }: &Source) -> (Facts, Lengths) {
    let bounds =
        Lengths { shortest: Some(pattern.expr.min_len()), longest: pattern.expr.max_len(), exact: false };
    let dfa = match Language::new(pattern, options.state_limit) {
        Ok(language) => TextDfa::new(&language),
        Err(error) => return (Facts::Unknown { reason: error.to_string().replace("\nhelp:", ";") }, bounds),
    };
    let (facts, longest) = match Paths::new(&dfa, pattern.haystack).shortest_and_pump() {
        None => (Facts::Empty, None),
        Some((shortest_string, Some(pump))) => (Facts::Infinite { shortest_string, pump }, None),
        Some((shortest_string, None)) => {
            let (strings, longest) = count_and_measure(&dfa);
            (Facts::Finite { shortest_string, strings }, Some(longest))
        }
    };
    // With an assertion, a match inside a text need not match as a whole input.
    let has_context = pattern.expr.any(&|node| matches!(node.kind(), Kind::Look(_) | Kind::Around(..)));
    (facts, if has_context { bounds } else { Lengths { shortest: fewest_bytes(&dfa), longest, exact: true } })
}

/// A DFA with one readable unit on each edge, the most readable edge first.
struct Paths<'a> {
    dfa: &'a TextDfa,
    steps: Vec<Vec<(Unit, usize)>>,
    haystack: Haystack,
}

impl<'a> Paths<'a> {
    fn new(dfa: &'a TextDfa, haystack: Haystack) -> Self {
        let steps = dfa.edges.iter().map(|edges| {
            let mut ranked: Vec<_> =
                edges.iter().filter_map(|(set, next)| Some((readable_unit(set)?, *next))).collect();
            ranked.sort_unstable();
            ranked.into_iter().map(|((_, unit), next)| (unit, next)).collect()
        });
        Self { dfa, steps: steps.collect(), haystack }
    }

    fn shortest_and_pump(&self) -> Option<(Sample, Option<Pump>)> {
        let finish = |from| {
            let &accepts = self.dfa.accepts.get(from)?;
            if accepts { Some(self.sample([])) } else { self.way(from, |state| self.dfa.accepts[state]) }
        };
        let pump = || {
            let knot = self.state_on_cycle()?;
            let x = if knot == 0 { self.sample([]) } else { self.way(0, |state| state == knot)? };
            Some(Pump { x, y: self.way(knot, |state| state == knot)?, z: finish(knot)? })
        };
        Some((finish(0)?, pump()))
    }

    /// A shortest way of at least one step from `from` to a goal.
    fn way(&self, from: usize, is_goal: impl Fn(usize) -> bool) -> Option<Sample> {
        let mut arrivals = vec![None; self.steps.len()];
        let mut queue = VecDeque::from([from]);
        while let Some(mut state) = queue.pop_front() {
            for &(unit, next) in &self.steps[state] {
                if is_goal(next) {
                    let mut units = vec![unit];
                    while let Some((unit, previous)) = arrivals[state] {
                        units.push(unit);
                        state = previous;
                    }
                    return Some(self.sample(units.into_iter().rev()));
                }
                if next != from && arrivals[next].is_none() {
                    arrivals[next] = Some((unit, state));
                    queue.push_back(next);
                }
            }
        }
        None
    }

    /// States that lead to no cycle are set aside. A walk among the others has to come round.
    fn state_on_cycle(&self) -> Option<usize> {
        let mut leads_to_cycle = vec![true; self.steps.len()];
        acyclic_order(self.dfa).into_iter().for_each(|state| leads_to_cycle[state] = false);
        let (mut seen, mut state) = (vec![false; self.steps.len()], 0);
        while !std::mem::replace(&mut seen[state], true) {
            state = self.steps[state].iter().find(|step| leads_to_cycle[step.1])?.1;
        }
        Some(state)
    }

    fn sample(&self, units: impl IntoIterator<Item = Unit>) -> Sample {
        Sample(Witness::new(units, self.haystack))
    }
}

/// The states that lead to no cycle, each after all that it leads to.
fn acyclic_order(dfa: &TextDfa) -> Vec<usize> {
    let mut sources = vec![Vec::new(); dfa.edges.len()];
    for (state, edges) in dfa.edges.iter().enumerate() {
        edges.iter().for_each(|edge| sources[edge.1].push(state));
    }
    let mut waiting: Vec<_> = dfa.edges.iter().map(Vec::len).collect();
    let mut order: Vec<_> = (0..waiting.len()).filter(|&state| waiting[state] == 0).collect();
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        for &source in &sources[state] {
            waiting[source] -= 1;
            order.extend((waiting[source] == 0).then_some(source));
        }
        done += 1;
    }
    order
}

/// The number of strings in a finite language that has any, and the bytes of the longest.
fn count_and_measure(dfa: &TextDfa) -> (Option<u64>, usize) {
    let mut totals = vec![(Some(0), 0); dfa.edges.len()];
    for state in acyclic_order(dfa) {
        let (mut strings, mut longest) = (Some(u64::from(dfa.accepts[state])), 0);
        for (set, next) in &dfa.edges[state] {
            let (rests, rest_bytes): (Option<u64>, _) = totals[*next];
            strings = strings.and_then(|sum| rests?.checked_mul(set.len() as u64)?.checked_add(sum));
            longest = longest.max(widths(set).1 + rest_bytes);
        }
        totals[state] = (strings, longest);
    }
    totals[0]
}

/// The bytes of the shortest string, by Dijkstra's algorithm.
fn fewest_bytes(dfa: &TextDfa) -> Option<usize> {
    let mut settled = vec![false; dfa.edges.len()];
    let mut frontier = BinaryHeap::from([Reverse((0, 0))]);
    while let Some(Reverse((bytes, state))) = frontier.pop() {
        if *dfa.accepts.get(state)? {
            return Some(bytes);
        }
        if !std::mem::replace(&mut settled[state], true) {
            frontier
                .extend(dfa.edges[state].iter().map(|(set, next)| Reverse((bytes + widths(set).0, *next))));
        }
    }
    None
}

fn widths(set: &UnitSet) -> (usize, usize) {
    set.byte_lengths().unwrap_or_default()
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Serialize for Sample {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.haystack {
            Haystack::Str => String::from_utf8_lossy(&self.0.bytes).serialize(serializer),
            Haystack::Bytes => self.0.bytes.serialize(serializer),
        }
    }
}
