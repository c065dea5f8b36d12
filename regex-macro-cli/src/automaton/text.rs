//! A language's minimal DFA over what a person would call its letters: characters, or raw bytes.

use std::collections::{BTreeMap, HashMap};

use regex_macro_impl::alphabet::{ByteSet, Encoding};
use regex_macro_impl::dfa::{Dfa, DfaState};
use regex_macro_impl::language::Language;
use regex_macro_impl::syntax::{Haystack, Unit, UnitSet};

/// A DFA that starts in state 0. Every state can reach acceptance, so the empty language has none.
pub struct TextDfa {
    pub accepts: Vec<bool>,
    pub edges: Vec<Vec<(UnitSet, usize)>>,
}

impl TextDfa {
    pub fn new(language: &Language) -> Self {
        let Language { dfa, encoding, haystack } = language;
        let spells_utf8 = *haystack == Haystack::Str && matches!(encoding, Encoding::Bytes);
        let mut sets: HashMap<ByteSet, UnitSet> = HashMap::new();
        let mut order = Vec::from_iter(Some(dfa.start).filter(|&start| start != DfaState::DEAD));
        let mut numbers = HashMap::from([(dfa.start, 0)]);
        let mut edges = Vec::new();
        while let Some(&state) = order.get(edges.len()) {
            let mut units = |codes| sets.entry(codes).or_insert_with(|| encoding.units(codes)).clone();
            let own = match spells_utf8 {
                true => character_edges(dfa, state),
                false => dfa.edges(state).into_iter().map(|(codes, next)| (units(codes), next)).collect(),
            };
            let mut number = |next| {
                *numbers.entry(next).or_insert_with(|| {
                    order.push(next);
                    order.len() - 1
                })
            };
            edges.push(own.into_iter().map(|(units, next)| (units, number(next))).collect());
        }
        Self { accepts: order.into_iter().map(|state| language.accepts(state)).collect(), edges }
    }
}

/// The edges over whole characters from `state` of a DFA that accepts only UTF-8.
fn character_edges(dfa: &Dfa, state: DfaState) -> Vec<(UnitSet, DfaState)> {
    let mut ranges: BTreeMap<DfaState, Vec<(Unit, Unit)>> = BTreeMap::new();
    // Each entry has the bits of a character read so far, and the number of bytes to come.
    let mut pending = Vec::new();
    for (bytes, next) in dfa.edges(state) {
        pending.extend(bytes.iter().map(|lead| {
            let ones = lead.leading_ones();
            (Unit::from(lead & (0x7F >> ones)), ones.saturating_sub(1), next)
        }));
    }
    while let Some((bits, missing, state)) = pending.pop() {
        if missing == 0 {
            ranges.entry(state).or_default().push((bits, bits));
            continue;
        }
        let with = |byte: u8| bits << 6 | Unit::from(byte & 0x3F);
        for (bytes, next) in dfa.edges(state) {
            if missing == 1 {
                let last_bytes = bytes.ranges().into_iter();
                ranges.entry(next).or_default().extend(last_bytes.map(|(low, high)| (with(low), with(high))));
            } else {
                pending.extend(bytes.iter().map(|byte| (with(byte), missing - 1, next)));
            }
        }
    }
    ranges.into_iter().map(|(next, ranges)| (UnitSet::new(ranges), next)).collect()
}
