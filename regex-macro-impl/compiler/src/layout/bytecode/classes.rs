//! The classes of a program, each stored once.

use regex_macro_format::bytecode::{FAST_WIDTH, FAST_WINDOW, HEADER, class, compact_class};

use super::first::Class;
use crate::alphabet::ByteSet;

/// Classes in the runtime's form.
#[derive(Clone, Debug, Default)]
pub struct Classes {
    /// The table.
    pub bytes: Vec<u8>,
    /// Whether they stand in a fast program, after its header.
    fast: bool,
    numbers: std::collections::HashMap<(Class, bool), usize>,
}

impl Classes {
    pub(super) fn new(fast: bool) -> Self {
        Self { fast, ..Self::default() }
    }

    /// The number of `class`, for an input that can give the codes `possible`.
    pub(super) fn number(&mut self, class: Class, possible: ByteSet) -> usize {
        let (high, possible_high) = (class.codes & possible & !ByteSet::ASCII, possible & !ByteSet::ASCII);
        let all_high = !high.is_empty() && high == possible_high;
        let class = Class {
            codes: class.codes & ByteSet::ASCII | if all_high { ByteSet::EMPTY } else { high },
            ..class
        };
        let Self { bytes, fast, numbers } = self;
        *numbers.entry((class, all_high)).or_insert_with(|| {
            let place = bytes.len();
            if *fast {
                write_fast(bytes, class, all_high);
                HEADER + place / FAST_WIDTH
            } else {
                write_compact(
                    bytes,
                    if all_high { class.codes | !ByteSet::ASCII } else { class.codes },
                    class.edge,
                );
                place
            }
        })
    }
}

/// `class` has no code above ASCII if it is to have `all_high`.
fn write_fast(bytes: &mut Vec<u8>, Class { codes, edge }: Class, all_high: bool) {
    let (rows, some_high) = (codes.rows(), !(codes & !ByteSet::ASCII).is_empty());
    let mut half = |rows, flags| {
        bytes.extend(columns(rows));
        bytes.push(flags);
        bytes.extend([0; FAST_WINDOW - class::BYTES]);
    };
    half(
        &rows[..8],
        flag(all_high, class::ALL_HIGH) | flag(some_high, class::SOME_HIGH) | flag(edge, class::EDGE),
    );
    if some_high {
        half(&rows[8..], 0);
    }
}

fn write_compact(bytes: &mut Vec<u8>, codes: ByteSet, edge: bool) {
    bytes.push(flag(codes.first() == Some(0), compact_class::ZERO) | flag(edge, compact_class::EDGE));
    let changes = codes.ranges().into_iter().flat_map(|(first, last)| [first, last.wrapping_add(1)]);
    bytes.extend(changes.filter(|&code| code != 0));
    bytes.push(0);
}

fn flag(is_set: bool, flag: u8) -> u8 {
    if is_set { flag } else { 0 }
}

/// For each low nibble, a bit for each of the `rows` that has it.
pub fn columns(rows: &[u16]) -> [u8; 16] {
    let mut columns = [0; 16];
    for (high, &row) in rows.iter().enumerate() {
        let mut lows = row;
        while lows != 0 {
            columns[lows.trailing_zeros() as usize] |= 1 << high;
            lows &= lows - 1;
        }
    }
    columns
}
