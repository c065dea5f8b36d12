//! The classes of a program, each stored once.

use regex_macro_format::bytecode::{FAST_WIDTH, FAST_WINDOW, HEADER, class};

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
        if class == Class::default() && !all_high && !self.fast {
            return 0;
        }
        *self.numbers.entry((class, all_high)).or_insert_with(|| {
            let number = if self.fast {
                HEADER + self.bytes.len() / FAST_WIDTH
            } else {
                self.bytes.len() / class::BYTES + 1
            };
            let padding = vec![0; if self.fast { FAST_WINDOW - class::BYTES } else { 0 }];
            let some_high = !high.is_empty() && !all_high;
            let flag = |is_set, flag| if is_set { flag } else { 0 };
            let rows = class.codes.rows();
            self.bytes.extend(columns(&rows[..8]));
            self.bytes.push(
                flag(all_high, class::ALL_HIGH)
                    | flag(some_high, class::SOME_HIGH)
                    | flag(class.edge, class::EDGE),
            );
            self.bytes.extend(&padding);
            if some_high {
                self.bytes.extend(columns(&rows[8..]));
                self.bytes.push(0);
                self.bytes.extend(&padding);
            }
            number
        })
    }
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
