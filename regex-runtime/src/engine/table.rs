//! A transition function stored as a table.

use super::{Step, entry, record};

/// The successors, a column for each symbol.
///
/// A step finds its column without knowing the state, so only the last load waits for the step
/// before. The cells are bytes because rustc takes a byte string as one token.
#[derive(Clone, Copy)]
pub struct Table {
    /// The column of each code.
    pub columns: &'static [u8; 256],
    /// The cells: one byte each, or two, little-endian, when there are more than 256 states.
    pub cells: &'static [u8],
    /// The number of states.
    pub states: usize,
}

impl Table {
    /// The table with these fields.
    pub const fn new(columns: &'static [u8; 256], cells: &'static [u8], states: usize) -> Self {
        Self { columns, cells, states }
    }

    /// The successor of `state` on `code`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn next(&self, state: usize, code: u8) -> usize {
        let column = self.columns[code as usize] as usize * self.states;
        if self.states <= 256 {
            entry(from(self.cells, column), state, 0) as usize
        } else {
            u16::from_le_bytes(record(from(self.cells, 2 * column), state)) as usize
        }
    }
}

/// The cells from `start` on.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn from(cells: &[u8], start: usize) -> &[u8] {
    match cells.split_at_checked(start) {
        Some((_, rest)) => rest,
        None => {
            core::hint::cold_path();
            &[]
        }
    }
}

impl Step for Table {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, state: usize, code: u8) -> usize {
        self.next(state, code)
    }
}
