//! The codes that an automaton cannot tell apart, merged into symbols.
//!
//! Input: the sets on the edges of an NFA. Output: the coarsest partition of the 256 codes in
//! which each of those sets is a union of parts. `(a|b)*abb` has three symbols: `a`, `b` and the
//! rest. Cost: sets times symbols.
//!
//! Invariant: after each set, the parts are the coarsest partition for the sets so far.

use super::ByteSet;
use crate::order;

/// A set of codes that every edge treats alike. It is a column of a DFA's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(pub u8);

/// A partition of the codes, ordered by each part's smallest code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbols {
    parts: Vec<ByteSet>,
}

impl Symbols {
    /// The symbols that `sets` tell apart.
    pub fn new(sets: &[ByteSet]) -> Self {
        let mut parts = vec![ByteSet::ALL];
        for &set in sets {
            for index in 0..parts.len() {
                let (inside, outside) = (parts[index] & set, parts[index] & !set);
                if !inside.is_empty() && !outside.is_empty() {
                    parts[index] = inside;
                    parts.push(outside);
                }
            }
        }
        order::sort_by_key(&mut parts, |part| part.first());
        Self { parts }
    }

    /// The number of symbols, from 1 to 256.
    pub fn count(&self) -> usize {
        self.parts.len()
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.parts.len()).map(|index| Symbol(index as u8))
    }

    /// The codes of a symbol.
    pub fn codes(&self, symbol: Symbol) -> ByteSet {
        self.parts[symbol.0 as usize]
    }

    /// The symbols that have a code in `set`.
    pub fn within(&self, set: ByteSet) -> Vec<Symbol> {
        self.iter().filter(|&symbol| !(self.codes(symbol) & set).is_empty()).collect()
    }

    /// The number of the symbol of each code.
    pub fn by_code(&self) -> [u8; 256] {
        let mut table = [0; 256];
        for symbol in self.iter().skip(1) {
            for (first, last) in self.codes(symbol).ranges() {
                table[first as usize..=last as usize].fill(symbol.0);
            }
        }
        table
    }
}
