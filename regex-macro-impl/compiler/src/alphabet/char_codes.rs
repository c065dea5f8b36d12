//! One code for each group of non-ASCII characters that a pattern treats alike.
//!
//! Input: the classes of a pattern. Output: codes from `0x80` up, and the data by which the runtime
//! finds a character's code. `\w+é` has three: `é`, the other word characters, and the rest.
//!
//! Large well-known classes are not stored with the pattern. The runtime tests a character against
//! its one copy of each, and the answers pick a column in a row of codes. A new row starts only
//! where those answers no longer settle the code. Cost: the ranges of all classes, times the classes.
//!
//! Invariant: two characters have one code only if every class has both or neither.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use regex_macro_format::{PAGE, PAGES, code};

use super::{ByteSet, Shared};
use crate::order;
use crate::syntax::{Unit, UnitSet};

const MOST_SHARED: usize = 3;
/// More rows than `\s` and `(?i)` make. Words of another script do, and any large class that is not shared.
const MANY_ROWS: usize = 22;
const FIRST_CODE: u8 = 0x80;

/// The codes of the characters above ASCII.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CharCodes {
    /// The shared sets that give the column, lowest bit first.
    pub shared: Vec<Shared>,
    /// The first character of each row but the first, in four bytes, little-endian.
    pub row_starts: Vec<u8>,
    /// The rows, each of `1 << shared.len()` codes.
    pub rows: Vec<u8>,
    /// For each 64 characters up to U+FFFF, the number of their page, and then those pages of codes. It is empty
    /// unless it was asked for and finding a row is slow.
    pub pages: Rc<[u8]>,
    /// Whether the two `STRAY` codes are in use.
    pub marks_strays: bool,
    /// Stretches of characters, as first character and code.
    stretches: Rc<[(Unit, u8)]>,
    classes: Vec<(UnitSet, ByteSet)>,
    count: u8,
}

impl CharCodes {
    /// The three codes that no character has.
    pub const NOT_CHARS: ByteSet = ByteSet::range(code::STRAY_AFTER_OTHER, code::INVALID);

    /// The codes for `classes`, unless they tell apart more groups than there are codes.
    pub fn new(mut classes: Vec<UnitSet>, marks_strays: bool) -> Option<Self> {
        thread_local! {
            // The patterns of one crate tend to use the same few large classes.
            static RECENT: RefCell<Vec<CharCodes>> = const { RefCell::new(Vec::new()) };
        }
        order::sort_by(&mut classes, |a, b| wide_part(a).cmp(&wide_part(b)));
        classes.dedup_by(|a, b| wide_part(a) == wide_part(b));
        let codes = RECENT.with_borrow_mut(|recent| {
            let wanted = || classes.iter().map(wide_part);
            let known =
                recent.iter().find(|old| old.classes.iter().map(|old| wide_part(&old.0)).eq(wanted()));
            if known.is_none() {
                recent.truncate(31);
                recent.insert(0, Self::partition(&classes)?);
                return recent.first().cloned();
            }
            known.cloned()
        })?;
        Some(Self { marks_strays, ..codes })
    }

    fn partition(classes: &[UnitSet]) -> Option<Self> {
        let mut shared: Vec<Shared> = Vec::new();
        for set in classes.iter().filter_map(Shared::recognise) {
            if !shared.contains(&set) && shared.len() < MOST_SHARED {
                shared.push(set);
            }
        }
        let shared_units: Vec<UnitSet> = shared.iter().map(|set| set.units()).collect();
        let mut starts = vec![0x80, 0xE000];
        for &(first, last) in classes.iter().chain(&shared_units).flat_map(UnitSet::ranges) {
            starts.extend([first, last + 1]);
        }
        starts.retain(|&start| start >= 0x80 && char::from_u32(start).is_some());
        starts.sort_unstable();
        starts.dedup();

        // Each class splits every group into the part inside it and the part outside.
        let mut groups = vec![0u8; starts.len()];
        let mut members: Vec<Vec<bool>> = Vec::new();
        let mut count = 1;
        for class in classes {
            let inside = membership(class, &starts);
            let mut renamed = [[None; 2]; 128];
            count = 0;
            for (group, &inside) in groups.iter_mut().zip(&inside) {
                *group = *renamed[*group as usize][inside as usize].get_or_insert_with(|| {
                    count += 1;
                    count - 1
                });
            }
            if count > code::STRAY_AFTER_OTHER - FIRST_CODE {
                return None;
            }
            members.push(inside);
        }
        let stretches: Rc<[_]> =
            starts.iter().zip(&groups).map(|(&at, group)| (at, FIRST_CODE + group)).collect();
        let codes_of = |inside: &[bool]| {
            stretches.iter().zip(inside).filter_map(|(&(_, code), inside)| inside.then_some(code)).collect()
        };
        let classes = classes.iter().cloned().zip(members.iter().map(|inside| codes_of(inside))).collect();
        let mut codes = Self { shared, stretches, classes, count, ..Self::default() };
        codes.lay_out_rows(&shared_units, &starts);
        Some(codes)
    }

    fn lay_out_rows(&mut self, shared: &[UnitSet], starts: &[Unit]) {
        let answers: Vec<_> = shared.iter().map(|set| membership(set, starts)).collect();
        let width = 1 << shared.len();
        self.rows = vec![code::INVALID; width];
        for (index, &(start, code)) in self.stretches.iter().enumerate() {
            let column = answers.iter().rfold(0, |column, inside| column << 1 | inside[index] as usize);
            let held = self.rows[self.rows.len() - width + column];
            if held != code && held != code::INVALID {
                self.row_starts.extend(start.to_le_bytes());
                self.rows.resize(self.rows.len() + width, code::INVALID);
            }
            let row = self.rows.len() - width;
            self.rows[row + column] = code;
        }
    }

    /// These codes with [`Self::pages`], if those pay. They take about 12 kB.
    pub fn with_pages(self: Rc<Self>) -> Rc<Self> {
        if self.row_starts.len() / 4 < MANY_ROWS || !self.pages.is_empty() {
            return self;
        }
        let mut codes = vec![code::INVALID; PAGE * PAGES];
        for pair in self.stretches.windows(2).filter(|pair| (pair[0].0 as usize) < PAGE * PAGES) {
            codes[pair[0].0 as usize..(pair[1].0 as usize).min(PAGE * PAGES)].fill(pair[0].1);
        }
        if let Some(&(start, code)) = self.stretches.last() {
            codes.get_mut(start as usize..).unwrap_or_default().fill(code);
        }
        let (mut numbers, mut pages) = (HashMap::new(), Vec::with_capacity(PAGES));
        let mut distinct = Vec::new();
        for page in codes.chunks(PAGE) {
            let number = *numbers.entry(page).or_insert_with(|| {
                distinct.extend_from_slice(page);
                distinct.len() / PAGE - 1
            });
            let Ok(number) = u8::try_from(number) else { return self };
            pages.push(number);
        }
        pages.append(&mut distinct);
        Rc::new(Self { pages: pages.into(), ..Rc::unwrap_or_clone(self) })
    }

    /// The codes of the non-ASCII characters in `class`, which has all of a code's characters or none.
    pub fn of_class(&self, class: &UnitSet) -> ByteSet {
        let known = self.classes.iter().find(|known| wide_part(&known.0) == wide_part(class));
        known.map_or_else(
            || {
                self.stretches
                    .iter()
                    .filter(|stretch| class.contains(stretch.0))
                    .map(|stretch| stretch.1)
                    .collect()
            },
            |known| known.1,
        )
    }

    /// The codes of all characters, ASCII included.
    pub fn valid(&self) -> ByteSet {
        ByteSet::range(0, FIRST_CODE + self.count - 1)
    }

    /// The non-ASCII characters that have one of `codes`.
    pub fn units(&self, codes: ByteSet) -> UnitSet {
        let ends = self.stretches.iter().skip(1).map(|next| next.0).chain([UnitSet::RAW]);
        let ranges = self.stretches.iter().zip(ends).filter(|(stretch, _)| codes.contains(stretch.1));
        UnitSet::new(ranges.map(|(stretch, end)| (stretch.0, end - 1))).intersection(&UnitSet::any_char())
    }
}

/// The ranges of a class that reach above ASCII. The count comes first to make comparing cheap.
fn wide_part(class: &UnitSet) -> (usize, &[(Unit, Unit)]) {
    let ranges = &class.ranges()[class.ranges().partition_point(|range| range.1 < 0x80)..];
    (ranges.len(), ranges)
}

/// Whether each of the sorted `points` is in `set`.
fn membership(set: &UnitSet, points: &[Unit]) -> Vec<bool> {
    let mut ranges = set.ranges();
    let inside = |&point: &Unit| {
        while let [(_, last), rest @ ..] = ranges
            && *last < point
        {
            ranges = rest;
        }
        matches!(ranges, [(first, _), ..] if *first <= point)
    };
    points.iter().map(inside).collect()
}
