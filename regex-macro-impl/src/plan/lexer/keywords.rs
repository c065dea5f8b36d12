//! Takes keywords out of the automaton and into a perfect hash table.
//!
//! Input: the rules and their DFA. Output: the table, and the other rules. Invariant: a keyword is a
//! literal that wins its own text and that a repeating rule also matches, so taking it out changes no
//! match's length, and looking the match up gives it back. Cost: a bounded search for a seed.
//!
//! With `if`, `in` and `[a-z]+`, the five states of the trie become one loop and a lookup.

use super::{Action, Rule, starts, walk, winner};
use crate::dfa::Dfa;
use crate::syntax::{Expr, Kind};

/// The bytes in a key: the text, zeros, and the length.
const KEY: usize = 16;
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
}

impl Keywords {
    /// The keys, one after another.
    pub fn keys(&self) -> Vec<u8> {
        self.words.iter().flat_map(|word| key(&word.0)).collect()
    }

    fn new(words: Vec<(Vec<u8>, Action)>) -> Option<Self> {
        let keys: Vec<_> = words.iter().map(|word| u128::from_le_bytes(key(&word.0))).collect();
        let (seed, slots) = (words.len().checked_ilog2()? + 2..=MOST_SLOT_BITS).find_map(|bits| {
            let mut seeds = (1..=SEEDS).map(|round| round.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1);
            seeds.find_map(|seed| Some((seed, place(&keys, seed, bits)?)))
        })?;
        Some(Self { words, seed, slots })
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
            Some(text) if text.len() < KEY && words.len() < MOST_KEYWORDS && is_keyword(index, &text) => {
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

fn key(text: &[u8]) -> [u8; KEY] {
    let mut key = [0; KEY];
    key[..text.len()].copy_from_slice(text);
    key[KEY - 1] = text.len() as u8;
    key
}

/// The slots of `keys` under the runtime's hash, unless two collide.
fn place(keys: &[u128], seed: u64, bits: u32) -> Option<Vec<u8>> {
    let (mut slots, mut taken) = (vec![0; 1 << bits], vec![false; 1 << bits]);
    for (index, &key) in keys.iter().enumerate() {
        let hash = (key as u64).wrapping_mul(seed) ^ ((key >> 64) as u64).wrapping_mul(seed.swap_bytes());
        let slot = (hash >> (64 - bits)) as usize;
        if std::mem::replace(&mut taken[slot], true) {
            return None;
        }
        slots[slot] = index as u8;
    }
    Some(slots)
}
