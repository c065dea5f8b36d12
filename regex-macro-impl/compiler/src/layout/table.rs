//! A transition function as a table.
//!
//! Input: a DFA. Output: a column of successors for each symbol. Invariant: symbols that minimising has
//! made alike share a column. Cost: the cells, times the distinct columns at worst.

use crate::dfa::Dfa;

/// A transition function as a table.
#[derive(Clone, Debug)]
pub struct Table {
    /// The column of each code.
    pub columns: [u8; 256],
    /// The distinct columns, one after another.
    pub cells: Vec<u8>,
    /// The number of states, the dead one included.
    pub states: usize,
}

/// The table of `dfa`.
pub fn table(dfa: &Dfa) -> Table {
    let (states, next) = (dfa.labels.len(), &*dfa.next);
    let cell_size = if states <= 256 { 1 } else { 2 };
    let (mut cells, mut column_of) = (Vec::new(), Vec::new());
    let mut buffer = vec![0; states * cell_size];
    for symbol in 0..dfa.width {
        let (column, mut state) = (&mut *buffer, 0);
        while state < states {
            let target = next[state * dfa.width + symbol].0;
            column[(state + 1) * cell_size - 1] = (target >> 8) as u8;
            column[state * cell_size] = target as u8;
            state += 1;
        }
        let known = cells.chunks(column.len()).position(|known| known == column);
        column_of.push(known.unwrap_or(cells.len() / column.len()) as u8);
        if known.is_none() {
            cells.extend_from_slice(column);
        }
    }
    Table { columns: dfa.symbols.by_code().map(|symbol| column_of[symbol as usize]), cells, states }
}
