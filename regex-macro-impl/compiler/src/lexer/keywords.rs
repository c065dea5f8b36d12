//! Takes keywords out of the automaton and into a perfect hash table.
//!
//! Input: the rules and their DFA. Output: the table, and the other rules. Invariant: a keyword is a
//! literal that wins its own text and that a repeating rule also matches, so taking it out changes no
//! match's length, and looking the match up gives it back. Cost: a bounded search for a seed.
//!
//! With `if`, `in` and `[a-z]+`, the five states of the trie become one loop and a lookup.

use std::collections::HashSet;

use regex_macro_format::keyword::{self, KEY_BYTES};
use regex_macro_format::literals::FOLD;

use super::{starts, winner};
use crate::dfa::{Dfa, DfaState, Role};
use crate::order;
use crate::syntax::{Action, Kind, Rule, UnitSet};

/// A slot holds an index in one byte. Any further keywords stay in the automaton.
const MOST_KEYWORDS: usize = 256;
/// The logarithm of the most slots. One seed in eight then suits the most keywords.
const MOST_SLOT_BITS: u32 = 14;
/// The seeds that are tried before the table is doubled.
const SEEDS: u64 = 100;

/// The runtime's table of keywords.
#[derive(Clone, Debug)]
pub struct Keywords {
    /// The keywords.
    pub words: Vec<Keyword>,
    /// The multiplier of the hash.
    pub seed: u64,
    /// The index of the keyword in each slot, or 0.
    pub slots: Vec<u8>,
    /// The keys, one after another.
    pub keys: Vec<u8>,
    /// For each key, the bits that do not matter. It is empty if no keyword ignores case.
    pub masks: Vec<u8>,
    /// The action of each keyword, in two bytes, little-endian.
    pub actions: Vec<u8>,
}

/// One keyword.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// Its text, with the bits that do not matter set.
    pub text: Vec<u8>,
    /// Those bits: [`FOLD`] for a letter whose case is ignored.
    pub masks: Vec<u8>,
    /// The characters above ASCII that can stand for its letters, as the Kelvin sign can for `k`.
    pub lookalikes: UnitSet,
    /// Its action.
    pub action: Action,
}

impl Keyword {
    /// The one that `rule` is, if it matches one ASCII string, give or take its case. Such a string is its own
    /// row of codes in any encoding.
    fn new(rule: &Rule) -> Option<Self> {
        let mut this =
            Self { text: Vec::new(), masks: Vec::new(), lookalikes: UnitSet::default(), action: rule.action };
        for part in rule.expr.parts() {
            let Kind::Class(class) = part.kind() else { return None };
            let (byte, mask) = match *class.iter().take(4).take_while(|&unit| unit < 0x80).collect::<Vec<_>>()
            {
                [only] if class.len() == 1 => (only as u8, 0),
                [upper, lower]
                    if upper | u32::from(FOLD) == lower && class.len() <= 3 && !class.has_raw_bytes() =>
                {
                    (lower as u8, FOLD)
                }
                _ => return None,
            };
            this.lookalikes =
                class.iter().skip(2).fold(this.lookalikes, |all, unit| all.union(&UnitSet::of(unit)));
            this.text.push(byte);
            this.masks.push(mask);
        }
        (this.text.len() < KEY_BYTES).then_some(this)
    }

    /// For each of its prefixes, the states that the spellings of that lead to. `None` if a probe is on the way.
    pub(super) fn states(&self, dfa: &Dfa, columns: &[u8; 256]) -> Option<Vec<Vec<DfaState>>> {
        let mut levels = vec![starts(dfa)];
        for (byte, mask) in self.text.iter().zip(&self.masks) {
            let mut next = Vec::new();
            for &state in levels.last()? {
                (dfa.label(state).role == Role::Reads).then_some(())?;
                next.extend(
                    [*byte, byte ^ mask].map(|code| dfa.row(state)[usize::from(columns[usize::from(code)])]),
                );
            }
            order::sort(&mut next);
            next.dedup();
            levels.push(next);
        }
        Some(levels)
    }

    fn folded(&self) -> Vec<u8> {
        self.text.iter().map(|byte| byte | FOLD).collect()
    }
}

impl Keywords {
    fn new(words: Vec<Keyword>) -> Option<Self> {
        let folds = words.iter().any(|word| word.masks.contains(&FOLD));
        let keys: Vec<_> =
            words.iter().map(|word| if folds { key(&word.folded()) } else { key(&word.text) }).collect();
        let (seed, slots) = (words.len().checked_ilog2()? + 2..=MOST_SLOT_BITS).find_map(|bits| {
            let mut seeds = (1..=SEEDS).map(|round| round.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1);
            seeds.find_map(|seed| Some((seed, place(&keys, seed, bits)?)))
        })?;
        let keys = words.iter().flat_map(|word| key(&word.text).to_le_bytes()).collect();
        let masks = words
            .iter()
            .filter(|_| folds)
            .flat_map(|word| little_endian(&word.masks).to_le_bytes())
            .collect();
        let actions = words.iter().flat_map(|word| word.action.0.to_le_bytes()).collect();
        Some(Self { words, seed, slots, keys, masks, actions })
    }
}

/// The keywords among `rules` and the other rules, if there are any keywords.
pub(super) fn extract(union: &Dfa, rules: &[Rule]) -> Option<(Keywords, Vec<Rule>)> {
    let columns = union.symbols.by_code();
    let wins = |index: usize, &state: &DfaState| {
        let matched = &union.outcomes[union.label(state).here.0 as usize];
        let repeats = |&rule: &u32| rules[rule as usize].expr.max_len().is_none();
        winner(matched, rules) == Some(index) && matched.iter().any(repeats)
    };
    let candidates: Vec<_> = rules.iter().map(Keyword::new).collect();
    let folds = candidates.iter().flatten().any(|word| word.masks.contains(&FOLD));
    let (mut words, mut others, mut hashed) = (Vec::new(), Vec::new(), HashSet::new());
    for (index, (rule, word)) in rules.iter().zip(candidates).enumerate() {
        let is_keyword = |word: &Keyword| {
            let ends = word.states(union, &columns).and_then(|mut levels| levels.pop());
            ends.is_some_and(|ends| ends.iter().all(|state| wins(index, state)))
                && (!folds || hashed.insert(word.folded()))
        };
        match word.filter(|_| words.len() < MOST_KEYWORDS).filter(is_keyword) {
            Some(word) => words.push(word),
            None => others.push(rule.clone()),
        }
    }
    Some((Keywords::new(words)?, others))
}

fn little_endian(bytes: &[u8]) -> u128 {
    bytes.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte))
}

fn key(text: &[u8]) -> u128 {
    keyword::key(little_endian(text), text.len())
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
