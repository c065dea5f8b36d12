//! Recognises the large Unicode classes whose tables the runtime holds.
//!
//! Input: a set of units. Output: a shared set that tells its non-ASCII characters from the rest,
//! but for a few ranges. Cost: linear in the ranges, and nothing for a small set.
//!
//! Sets are compared by their *edges*, the code points at which membership changes. A set and its
//! complement have the same edges, and each range in which two sets differ leaves two edges that only
//! one of them has. So `\W` is no edge away from `\w`, and `[\w’]` is two.
//!
//! Invariant: a shared set is given only if this build's Unicode data is that of the runtime's tables.

use std::cell::OnceCell;

use regex_syntax::hir::{Class, HirKind};

use crate::order;
use crate::syntax::{Unit, UnitSet};

/// The most edges, two a range, in which a set may differ from the shared set that stands for it.
const TOLERANCE: usize = 64;

/// A set in the runtime's `unicode` module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Shared {
    /// `\w`
    Word,
    /// `\d`
    Digit,
    /// `\pL`
    Letter,
    /// `\p{Lu}`
    UppercaseLetter,
    /// `\p{Ll}`
    LowercaseLetter,
    /// `\p{Alphabetic}`
    Alphabetic,
    /// `\p{XID_Start}`
    XidStart,
    /// `\p{XID_Continue}`
    XidContinue,
}

/// What is known of a shared set without parsing it. The numbers describe the runtime's tables.
struct Entry {
    name: &'static str,
    class: &'static str,
    edges: usize,
    fingerprint: u64,
}

const ENTRIES: [Entry; Shared::ALL.len()] = [
    Entry { name: "WORD", class: r"\w", edges: 1584, fingerprint: 17959988844214234427 },
    Entry { name: "DIGIT", class: r"\d", edges: 140, fingerprint: 16831079765580396553 },
    Entry { name: "LETTER", class: r"\pL", edges: 1350, fingerprint: 5640178844409693461 },
    Entry { name: "UPPERCASE_LETTER", class: r"\p{Lu}", edges: 1300, fingerprint: 14389775382440078237 },
    Entry { name: "LOWERCASE_LETTER", class: r"\p{Ll}", edges: 1322, fingerprint: 3719047441376411459 },
    Entry { name: "ALPHABETIC", class: r"\p{Alphabetic}", edges: 1510, fingerprint: 2910802764398847468 },
    Entry { name: "XID_START", class: r"\p{XID_Start}", edges: 1364, fingerprint: 16219664637554999691 },
    Entry { name: "XID_CONTINUE", class: r"\p{XID_Continue}", edges: 1592, fingerprint: 9167283265885154974 },
];

/// A shared set as the `regex-syntax` of this build has it.
struct Parsed {
    units: UnitSet,
    edges: Vec<Unit>,
    fingerprint: u64,
}

impl Shared {
    /// Every shared set.
    pub const ALL: [Self; 8] = [
        Self::Word,
        Self::Digit,
        Self::Letter,
        Self::UppercaseLetter,
        Self::LowercaseLetter,
        Self::Alphabetic,
        Self::XidStart,
        Self::XidContinue,
    ];

    /// The name of the runtime's `static`.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// The members, ASCII included.
    pub fn units(self) -> UnitSet {
        self.with_parsed(|parsed| parsed.units.clone())
    }

    /// The shared set nearest to the non-ASCII characters of `set` or to their complement, if any is near.
    ///
    /// A user's lock file may hold a `regex-syntax` with another version of Unicode than the runtime's
    /// tables. A set that differs between the two is never given.
    pub fn recognise(set: &UnitSet) -> Option<Self> {
        if 2 * set.ranges().len() + TOLERANCE < Self::Digit.entry().edges {
            return None;
        }
        let edges = edges(set);
        // The difference of the counts is a lower bound on the distance, and needs no parsing.
        let mut candidates = Self::ALL.map(|shared| (shared.entry().edges.abs_diff(edges.len()), shared));
        order::sort(&mut candidates);
        let (mut nearest, mut to_beat) = (None, TOLERANCE + 1);
        for (at_least, shared) in candidates {
            if at_least >= to_beat {
                break;
            }
            let distance = shared.with_parsed(|parsed| parsed.distance(shared.entry(), &edges));
            if let Some(distance) = distance.filter(|&distance| distance < to_beat) {
                (nearest, to_beat) = (Some(shared), distance);
            }
        }
        nearest
    }

    fn entry(self) -> &'static Entry {
        &ENTRIES[self as usize]
    }

    fn with_parsed<T>(self, read: impl FnOnce(&Parsed) -> T) -> T {
        thread_local! {
            static CACHE: [OnceCell<Parsed>; Shared::ALL.len()] = Default::default();
        }
        CACHE.with(|cache| read(cache[self as usize].get_or_init(|| Parsed::new(self.entry().class))))
    }
}

impl Parsed {
    fn new(class: &str) -> Self {
        let units = match regex_syntax::parse(class).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => {
                UnitSet::chars(class.ranges().iter().map(|range| (range.start(), range.end())))
            }
            _ => UnitSet::default(),
        };
        let edges = edges(&units);
        // FNV-1a, an edge at a time.
        let mix = |hash: u64, &edge: &Unit| (hash ^ u64::from(edge)).wrapping_mul(0x100_0000_01B3);
        let fingerprint = edges.iter().fold(0xCBF2_9CE4_8422_2325, mix);
        Self { units, edges, fingerprint }
    }

    /// The number of edges that only one side has, or `None` if this is not the set of `entry`.
    fn distance(&self, entry: &Entry, edges: &[Unit]) -> Option<usize> {
        if self.fingerprint != entry.fingerprint {
            return None;
        }
        let (mut left, mut right, mut common) = (&self.edges[..], edges, 0);
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            common += usize::from(*a == *b);
            left = if *a <= *b { left_rest } else { left };
            right = if *b <= *a { right_rest } else { right };
        }
        Some(self.edges.len() + edges.len() - 2 * common)
    }
}

/// Where membership changes from one non-ASCII character to the next, in order.
fn edges(set: &UnitSet) -> Vec<Unit> {
    let mut edges = Vec::with_capacity(2 * set.ranges().len());
    for &(low, high) in set.ranges() {
        for edge in [low, high + 1] {
            if matches!(edge, 0x81..0xD800 | 0xE001..UnitSet::RAW) {
                edges.push(edge);
            }
        }
    }
    edges
}

#[cfg(test)]
mod tests {
    use super::*;

    fn recognise(class: &str) -> Option<Shared> {
        Shared::recognise(&Parsed::new(class).units)
    }

    /// The runtime's tests hold its tables to the same `regex-syntax`. Change both together.
    #[test]
    fn the_entries_are_up_to_date() {
        let recorded = ENTRIES.map(|entry| (entry.edges, entry.fingerprint));
        let actual = Shared::ALL.map(|set| set.with_parsed(|set| (set.edges.len(), set.fingerprint)));
        assert_eq!(actual, recorded);
        assert!(ENTRIES.iter().all(|entry| entry.edges >= Shared::Digit.entry().edges));
    }

    #[test]
    fn a_set_and_its_complement_are_recognised() {
        for shared in Shared::ALL {
            assert_eq!(Shared::recognise(&shared.units()), Some(shared));
            assert_eq!(Shared::recognise(&shared.units().complement()), Some(shared));
        }
    }

    #[test]
    fn a_few_ranges_may_differ() {
        for class in [r"[^\w\s]", r"[\w’]", r"[\w--a-z]", r"[\w--\p{Cyrillic}]"] {
            assert_eq!(recognise(class), Some(Shared::Word), "{class}");
        }
        assert_eq!(recognise(r"[\d\s.]"), Some(Shared::Digit));
        for class in [r"[a-z]", r"\s", r"\p{Greek}", r"\pP", r"\pM", r"[\pL\pP]"] {
            assert_eq!(recognise(class), None, "{class}");
        }
    }

    #[test]
    fn other_unicode_data_is_refused() {
        let newer = Parsed::new(r"[\w\u{50000}]");
        assert_eq!(newer.distance(Shared::Word.entry(), &newer.edges), None);
    }
}
