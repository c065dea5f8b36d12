//! Numbers for distinct rows of words.
//!
//! This is the inner loop of the subset construction, and users run it unoptimised. There a
//! `HashMap` spends most of its time in calls that an optimiser would have removed.
//!
//! Invariant: the table is at most half full. Cost: linear in a row, on average.

/// Gives equal rows equal numbers, counting from 0.
pub struct Interner {
    words: Vec<u32>,
    /// The end of each row in `words`, and its hash.
    rows: Vec<(usize, u32)>,
    /// An open-addressed table of row numbers plus one.
    table: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Self { words: Vec::new(), rows: Vec::new(), table: vec![0; 64] }
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, number: u32) -> &[u32] {
        let start = if number == 0 { 0 } else { self.rows[number as usize - 1].0 };
        &self.words[start..self.rows[number as usize].0]
    }

    /// The number of `row`, and whether it is new.
    pub fn intern(&mut self, row: &[u32]) -> (u32, bool) {
        let (mut hash, mut rest) = (1u64, row);
        while let [word, tail @ ..] = rest {
            hash = ((hash ^ hash >> 32 ^ *word as u64) & 0xFFFF_FFFF) * 0x9E37_79B1;
            rest = tail;
        }
        let hash = (hash >> 16) as u32;
        let (table, rows) = (&*self.table, &*self.rows);
        let mut at = hash as usize & (table.len() - 1);
        while table[at] != 0 {
            let number = table[at] - 1;
            if rows[number as usize].1 == hash && self.row(number) == row {
                return (number, false);
            }
            at = (at + 1) & (table.len() - 1);
        }
        self.words.extend_from_slice(row);
        self.rows.push((self.words.len(), hash));
        self.table[at] = self.rows.len() as u32;
        if 2 * self.rows.len() > self.table.len() {
            self.grow();
        }
        (self.rows.len() as u32 - 1, true)
    }

    fn grow(&mut self) {
        self.table = vec![0; 4 * self.table.len()];
        let mask = self.table.len() - 1;
        for (entry, &(_, hash)) in (1..).zip(&self.rows) {
            let mut at = hash as usize & mask;
            while self.table[at] != 0 {
                at = (at + 1) & mask;
            }
            self.table[at] = entry;
        }
    }
}
