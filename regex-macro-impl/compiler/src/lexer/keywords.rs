//! Takes keywords out of the automaton and into a perfect hash table.
//!
//! Input: the rules and their DFA. Output: the table, and the other rules. Invariant: a keyword is a
//! literal that wins its own text and that a repeating rule also matches, so taking it out changes no
//! match's length, and looking the match up gives it back. Cost: a bounded search for a seed.
//!
//! With `if`, `in` and `[a-z]+`, the five states of the trie become one loop and a lookup.

use regex_macro_format::keyword::{self, KEY_BYTES};

use super::{starts, walk, winner};
use crate::dfa::Dfa;
use crate::syntax::{Action, Expr, Kind, Rule};

/// A slot holds an index in one byte. Any further keywords stay in the automaton.
const MOST_KEYWORDS: usize = 256;
/// The logarithm of the most slots. One seed in eight then suits the most keywords.
const MOST_SLOT_BITS: u32 = 14;
/// The seeds that are tried before the table is doubled.
const SEEDS: u64 = 100;

/// The runtime's table of keywords.
#[derive(Clone, Debug)]
pub struct Keywords {
    /// The text and the action of each keyword.
    pub words: Vec<(Vec<u8>, Action)>,
    /// The multiplier of the hash.
    pub seed: u64,
    /// The index of the keyword in each slot, or 0.
    pub slots: Vec<u8>,
    /// The keys, one after another.
    pub keys: Vec<u8>,
    /// The action of each keyword, in two bytes, little-endian.
    pub actions: Vec<u8>,
}

impl Keywords {
    fn new(words: Vec<(Vec<u8>, Action)>) -> Option<Self> {
        let keys: Vec<_> = words.iter().map(|(text, _)| key(text)).collect();
        let (seed, slots) = (words.len().checked_ilog2()? + 2..=MOST_SLOT_BITS).find_map(|bits| {
            let mut seeds = (1..=SEEDS).map(|round| round.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1);
            seeds.find_map(|seed| Some((seed, place(&keys, seed, bits)?)))
        })?;
        let keys = keys.into_iter().flat_map(u128::to_le_bytes).collect();
        let actions = words.iter().flat_map(|(_, action)| action.0.to_le_bytes()).collect();
        Some(Self { words, seed, slots, keys, actions })
    }
}

/// The keywords among `rules` and the other rules, if there are any keywords.
pub(super) fn extract(union: &Dfa, rules: &[Rule]) -> Option<(Keywords, Vec<Rule>)> {
    let (columns, starts) = (union.symbols.by_code(), starts(union));
    let is_keyword = |index: usize, text: &[u8]| {
        starts.iter().all(|&start| {
            walk(union, &columns, start, text).is_some_and(|state| {
                let matched = &union.outcomes[union.label(state).here.0 as usize];
                let repeats = |&rule: &u32| rules[rule as usize].expr.max_len().is_none();
                winner(matched, rules) == Some(index) && matched.iter().any(repeats)
            })
        })
    };
    let (mut words, mut others) = (Vec::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        match ascii_literal(&rule.expr) {
            Some(text)
                if text.len() < KEY_BYTES && words.len() < MOST_KEYWORDS && is_keyword(index, &text) =>
            {
                words.push((text, rule.action));
            }
            _ => others.push(rule.clone()),
        }
    }
    Some((Keywords::new(words)?, others))
}

/// The one string that `expr` matches, if it is ASCII, which is its own row of codes in any encoding.
fn ascii_literal(expr: &Expr) -> Option<Vec<u8>> {
    let byte = |part: &Expr| match part.kind() {
        Kind::Class(class) => match *class.ranges() {
            [(first @ ..0x80, last)] if first == last => Some(first as u8),
            _ => None,
        },
        _ => None,
    };
    expr.parts().iter().map(byte).collect()
}

fn key(text: &[u8]) -> u128 {
    keyword::key(text.iter().rfold(0, |text, &byte| text << 8 | u128::from(byte)), text.len())
}

/// The slots of `keys`, unless two collide.
fn place(keys: &[u128], seed: u64, bits: u32) -> Option<Vec<u8>> {
    let (mut slots, mut taken) = (vec![0; 1 << bits], vec![false; 1 << bits]);
    for (index, &key) in keys.iter().enumerate() {
        let slot = keyword::slot(key, seed, bits);
        if std::mem::replace(&mut taken[slot], true) {
            return None;
        }
        slots[slot] = index as u8;
    }
    Some(slots)
}
