//! A shortest string that tells two languages apart.
//!
//! Input: two minimal DFAs, and which pairs of verdicts are wanted. Output: a shortest string with
//! such verdicts. The product is searched breadth first and never stored as a table. Symbols are tried
//! from the most readable on, so `[^b]` is shown as `a` and not as NUL. Cost: the pairs of states
//! reached, times the symbols. `(a|c|ba|bc)*b?` and `([ac]|[ac]b)*b?` first differ on `ba`.
//!
//! Invariant: pairs are visited in order of distance from the start, so the first that qualifies is a
//! nearest one.

use std::collections::HashSet;
use std::fmt;

use super::{Error, Language};
use crate::alphabet::Symbols;
use crate::dfa::DfaState;
use crate::order;
use crate::syntax::{Haystack, Unit, UnitSet};

/// The most edges of a product that are followed: a few seconds in an unoptimised build.
const MOST_EDGES: usize = 4_000_000;
/// The ASCII characters that print, in the order in which a witness prefers them.
const PREFERRED: [(u8, u8); 5] = [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b'!', b'~'), (b' ', b' ')];

/// An input. `Display` spells it as a Rust literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// Its bytes, which for a `str` are UTF-8.
    pub bytes: Vec<u8>,
    /// Its type.
    pub haystack: Haystack,
}

impl Witness {
    /// The input that consists of `units`.
    pub fn new(units: impl IntoIterator<Item = Unit>, haystack: Haystack) -> Self {
        let mut bytes = Vec::new();
        for unit in units {
            match char::from_u32(unit) {
                Some(c) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
                None => bytes.push((unit - UnitSet::RAW) as u8),
            }
        }
        Self { bytes, haystack }
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.haystack {
            Haystack::Str => write!(f, "{:?}", String::from_utf8_lossy(&self.bytes)),
            Haystack::Bytes => write!(f, "b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}

/// The member of `set` that is easiest to read, after its rank: the lower, the easier.
pub fn readable_unit(set: &UnitSet) -> Option<(usize, Unit)> {
    let ascii = PREFERRED.iter().enumerate().find_map(|(rank, &(first, last))| {
        Some((rank, (Unit::from(first)..=Unit::from(last)).find(|&unit| set.contains(unit))?))
    });
    let is_letter = |&unit: &Unit| char::from_u32(unit).is_some_and(char::is_alphanumeric);
    ascii
        .or_else(|| Some((PREFERRED.len(), set.iter().take(256).find(is_letter)?)))
        .or_else(|| Some((PREFERRED.len() + 1, set.iter().next()?)))
}

/// A pair of states, with the last edge of a shortest way to it.
struct Visit {
    states: [DfaState; 2],
    parent: usize,
    unit: Unit,
}

impl Language {
    /// A shortest input on which the verdicts of `self` and `other` are among `wanted`, and those
    /// verdicts. The two come from [`Language::pair`], and each wanted pair has one of them accept.
    pub fn witness(&self, other: &Self, wanted: &[[bool; 2]]) -> Result<Option<(Witness, [bool; 2])>, Error> {
        let steps = self.steps_with(other);
        let limit = MOST_EDGES / steps.len().max(8);
        let can_lead_on = |states: [DfaState; 2]| {
            let alive = states.map(|state| state != DfaState::DEAD);
            wanted.iter().any(|verdicts| (alive[0] || !verdicts[0]) && (alive[1] || !verdicts[1]))
        };
        let start = [self.dfa.start, other.dfa.start];
        let mut visits = vec![Visit { states: start, parent: 0, unit: 0 }];
        let mut seen = HashSet::from([start]);
        let mut index = 0;
        while let Some(&Visit { states: [left, right], .. }) = visits.get(index) {
            let verdicts = [self.accepts(left), other.accepts(right)];
            if wanted.contains(&verdicts) {
                return Ok(Some((Witness::new(path(&visits, index), self.haystack), verdicts)));
            }
            if visits.len() > limit {
                return Err(Error::ProductTooLarge(limit));
            }
            let rows = [self.dfa.row(left), other.dfa.row(right)];
            for &((_, unit), columns) in &steps {
                let states = [rows[0][columns[0]], rows[1][columns[1]]];
                if can_lead_on(states) && seen.insert(states) {
                    visits.push(Visit { states, parent: index, unit });
                }
            }
            index += 1;
        }
        Ok(None)
    }

    /// A ranked unit for each symbol of the product, with its column in each DFA. The best is first.
    fn steps_with(&self, other: &Self) -> Vec<((usize, Unit), [usize; 2])> {
        let both = [&self.dfa.symbols, &other.dfa.symbols];
        let parts: Vec<_> = both.iter().flat_map(|own| own.iter().map(|symbol| own.codes(symbol))).collect();
        let (symbols, columns) = (Symbols::new(&parts), both.map(Symbols::by_code));
        let step = |symbol| {
            let codes = symbols.codes(symbol);
            let code = usize::from(codes.first()?);
            Some((readable_unit(&self.encoding.units(codes))?, columns.map(|of| usize::from(of[code]))))
        };
        let mut steps: Vec<_> = symbols.iter().filter_map(step).collect();
        order::sort(&mut steps);
        steps
    }
}

fn path(visits: &[Visit], mut index: usize) -> Vec<Unit> {
    let mut units = Vec::new();
    while index > 0 {
        units.push(visits[index].unit);
        index = visits[index].parent;
    }
    units.reverse();
    units
}
