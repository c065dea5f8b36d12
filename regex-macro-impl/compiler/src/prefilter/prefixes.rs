//! Literal extraction: what the first bytes of a match can be.
//!
//! Input: the parts of a concatenation. Output: a few *prefixes*, each a short row of byte sets.
//! Invariant: every match begins with a string that one of them describes. Too many are merged, which
//! only makes them describe more strings. Cost: linear in the tree, which a budget of visits sees to.
//!
//! `ab?[cd]` gives `a b [cd]` and `a [cd]`.

use crate::alphabet::{ByteSet, utf8_sequences};
use crate::order;
use crate::syntax::{Expr, Kind, UnitSet};

/// The longest prefix. A scan tests only the rarest few of its bytes.
const MOST_BYTES: usize = 12;
/// The most prefixes after an alternation. Eight buckets tell no more apart.
const MOST_BRANCHES: usize = 128;
/// The most prefixes after a class whose members differ in length, as `k` and the Kelvin sign in
/// `(?i)k` do. Each such class would else double them.
const MOST_VARIANTS: usize = 12;
/// The visits allowed besides one for each node.
const SPARE_VISITS: usize = 1_000;
const CONTINUATION: ByteSet = ByteSet::range(0x80, 0xBF);

/// A description of the start of some matches.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix {
    /// The bytes that each offset can have.
    pub bytes: Vec<ByteSet>,
}

/// The prefixes of `parts` in turn.
pub fn prefixes(parts: &[Expr]) -> Vec<Prefix> {
    let mut extractor = Extractor {
        open: vec![Vec::new()],
        closed: Vec::new(),
        visits_left: parts.iter().map(Expr::size).fold(SPARE_VISITS, usize::saturating_add),
    };
    extractor.extend_by_all(parts);
    extractor.closed.into_iter().chain(extractor.open).map(|bytes| Prefix { bytes }).collect()
}

/// Every byte that a match of `expr` can contain.
pub fn all_bytes(expr: &Expr) -> ByteSet {
    match expr.kind() {
        Kind::Class(class) if !class.has_wide_chars() => ByteSet::narrow(class),
        Kind::Class(class) => {
            forms(class).concat().into_iter().fold(ByteSet::EMPTY, |all, bytes| all | bytes)
        }
        Kind::Complement(_) => ByteSet::ALL,
        Kind::Around(..) => ByteSet::EMPTY,
        kind => kind.children().iter().fold(ByteSet::EMPTY, |all, child| all | all_bytes(child)),
    }
}

type Row = Vec<ByteSet>;

struct Extractor {
    /// The rows that cover all that was matched so far, so that what follows can be added.
    open: Vec<Row>,
    closed: Vec<Row>,
    /// The nodes left to visit. Nested loops visit their bodies exponentially often, and stopping
    /// anywhere only makes the prefixes shorter.
    visits_left: usize,
}

impl Extractor {
    fn extend_by_all<'a>(&mut self, parts: impl IntoIterator<Item = &'a Expr>) {
        for part in parts {
            if self.open.is_empty() {
                return;
            }
            self.extend(part);
        }
    }

    fn extend(&mut self, expr: &Expr) {
        let Some(visits_left) = self.visits_left.checked_sub(1) else { return self.close() };
        self.visits_left = visits_left;
        match expr.kind() {
            Kind::Empty | Kind::Look(_) | Kind::Around(..) => {}
            Kind::Class(class) => self.extend_by_class(class),
            Kind::Group(_, body) | Kind::Atomic(body) => self.extend(body),
            Kind::Concat(parts) => self.extend_by_all(parts),
            Kind::Intersect(parts) => self.extend(&parts[0]),
            Kind::Complement(_) => self.close(),
            Kind::Alternate(branches) => {
                let stem = std::mem::take(&mut self.open);
                // Each branch multiplies the prefixes so far. Stopping here loses less than merging them all.
                if stem.len() > 1 && stem.len() * branches.len() > 4 * MOST_BRANCHES {
                    return self.closed.extend(stem);
                }
                let mut open = Vec::new();
                for branch in branches {
                    self.open.clone_from(&stem);
                    self.extend(branch);
                    open.append(&mut self.open);
                }
                self.open = merged(open, MOST_BRANCHES);
                self.closed = merged(std::mem::take(&mut self.closed), MOST_BRANCHES);
            }
            Kind::Repeat(repeat, body) => {
                self.extend_by_all(std::iter::repeat_n(body, (repeat.min as usize).min(MOST_BYTES)));
                if repeat.min as usize > MOST_BYTES {
                    self.close();
                } else if repeat.max != Some(repeat.min) && !self.open.is_empty() {
                    let stopped = self.open.clone();
                    self.extend(body);
                    if repeat.max != Some(repeat.min + 1) {
                        self.close();
                    }
                    self.open = merged([std::mem::take(&mut self.open), stopped].concat(), MOST_BRANCHES);
                }
            }
        }
    }

    fn extend_by_class(&mut self, class: &UnitSet) {
        match &forms(class)[..] {
            [only] => self.open.iter_mut().for_each(|row| row.extend_from_slice(only)),
            forms => {
                let most = self.open.len().max(MOST_VARIANTS);
                let rows =
                    self.open.iter().flat_map(|row| forms.iter().map(|form| [&row[..], form].concat()));
                self.open = merged(rows.collect(), most);
            }
        }
        for mut full in self.open.extract_if(.., |row| row.len() >= MOST_BYTES) {
            full.truncate(MOST_BYTES);
            self.closed.push(full);
        }
    }

    fn close(&mut self) {
        self.closed.append(&mut self.open);
    }
}

/// About `most` rows that describe all that `rows` do. Neighbours of one length are united.
fn merged(mut rows: Vec<Row>, most: usize) -> Vec<Row> {
    if rows.len() <= most {
        return rows;
    }
    order::sort_by_key(&mut rows, |row| (row.len(), row.first().and_then(|bytes| bytes.first())));
    let crowd = (2 * rows.len()).div_ceil(most);
    let mut united = 1;
    rows.dedup_by(|row, kept| {
        let joins = row.len() == kept.len() && united < crowd;
        united = if joins { united + 1 } else { 1 };
        if joins {
            kept.iter_mut().zip(row).for_each(|(kept, bytes)| *kept |= *bytes);
        }
        joins
    });
    rows
}

/// For each length that members of `class` have, the bytes that each offset can have.
fn forms(class: &UnitSet) -> Vec<Row> {
    let mut forms = vec![vec![ByteSet::narrow(class)]];
    if class.has_wide_chars() {
        forms.extend((2..=4).map(|len| vec![ByteSet::EMPTY; len]));
        if class.ranges().len() <= 16 {
            for sequence in utf8_sequences(class) {
                let places = forms[sequence.len() - 1].iter_mut().zip(sequence.as_slice());
                places.for_each(|(bytes, range)| *bytes |= ByteSet::range(range.start, range.end));
            }
        } else {
            for (form, leads) in forms[1..].iter_mut().zip([0xC2..=0xDF, 0xE0..=0xEF, 0xF0..=0xF4]) {
                let (bits, payload) = (6 * (form.len() - 1), 0x7F >> form.len());
                let has = |&lead: &u8| {
                    let first = u32::from(lead & payload) << bits;
                    class.meets(first, first | !(u32::MAX << bits))
                };
                form.fill(CONTINUATION);
                form[0] = leads.filter(has).collect();
            }
        }
    }
    forms.retain(|form| !form[0].is_empty());
    forms
}
