//! The tables of the whole-input kernels, which read bytes.
//!
//! Input: a minimal DFA for the whole input. Output: a shift table, a table of pairs or a fixed shape, if
//! the DFA is small enough. Invariant: for a DFA that reads characters they decide the ASCII strings only,
//! and a byte above ASCII leads to an extra state, "undecided", unless no such character can go on from
//! there. Cost: linear in the output.

use crate::alphabet::ByteSet;
use crate::dfa::{Dfa, Outcome};

/// Ten states of six bits fill a word.
const MOST_SHIFT_STATES: usize = 10;
/// The bytes of a fixed shape, whose check is unrolled.
const MOST_FIXED_LENGTH: usize = 256;
/// The ranges at one place of a fixed shape. Each is three instructions for every vector.
const MOST_FIXED_RANGES: usize = 4;
/// The places that one vector checks.
const LANES: usize = 16;

/// A DFA that takes several bytes a round.
#[derive(Clone, Debug)]
pub struct Kernel {
    /// The transition function.
    pub stride: Stride,
    /// The first state.
    pub start: u32,
    /// The undecided state, or else the dead one.
    pub undecided: usize,
    /// By the number of a state, 1 if it accepts.
    pub accepting: Box<[u8; 256]>,
}

/// A transition function, in the terms of the runtime's `ShiftTable` or `PairTable`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Stride {
    Shift(Vec<u64>),
    Pairs { columns: Vec<u16>, firsts: Vec<u16>, cells: Vec<u8> },
}

/// Strings of one length, in the terms of the runtime's `Fixed`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Fixed {
    pub len: usize,
    pub layers: usize,
    pub ranges: Vec<u8>,
}

/// The distinct columns of a table over bytes.
struct Columns {
    successors: Vec<Vec<u8>>,
    of_byte: [u8; 256],
}

/// The kernel of `dfa`: a shift table if it `may_shift` and fits, else pairs in at most `most_cells`. With `ascii_only` it has an undecided state.
pub fn kernel(dfa: &Dfa, ascii_only: bool, may_shift: bool, most_cells: usize) -> Option<Kernel> {
    let extra = usize::from(ascii_only);
    let states = dfa.labels.len() + extra;
    if states > 256 {
        return None;
    }
    let renumber = |state: usize| if state == 0 { 0 } else { state + extra };
    let columns = Columns::new(dfa, ascii_only, renumber);
    let (stride, scale) = if may_shift && states <= MOST_SHIFT_STATES {
        (columns.shift(), 6)
    } else {
        (columns.pairs(states, most_cells)?, 1)
    };
    let mut accepting = Box::new([0; 256]);
    for state in dfa.states() {
        accepting[scale * renumber(state.index())] = u8::from(dfa.label(state).at_end != Outcome::NONE);
    }
    Some(Kernel {
        stride,
        start: (scale * renumber(dfa.start.index())) as u32,
        undecided: scale * extra,
        accepting,
    })
}

impl Columns {
    fn new(dfa: &Dfa, ascii_only: bool, renumber: impl Fn(usize) -> usize) -> Self {
        let mut this = Self { successors: Vec::new(), of_byte: [0; 256] };
        let sinks = || 0..=u8::from(ascii_only);
        let read = if ascii_only { ByteSet::ASCII } else { ByteSet::ALL };
        for symbol in dfa.symbols.within(read) {
            let live =
                dfa.states().skip(1).map(|from| renumber(dfa.row(from)[symbol.0 as usize].index()) as u8);
            this.add(dfa.symbols.codes(symbol) & read, sinks().chain(live).collect());
        }
        if ascii_only {
            let wide = dfa.symbols.within(!read);
            let goes_on = dfa
                .states()
                .skip(1)
                .map(|from| wide.iter().any(|symbol| dfa.row(from)[symbol.0 as usize].0 != 0));
            this.add(!read, sinks().chain(goes_on.map(u8::from)).collect());
        }
        this
    }

    fn add(&mut self, bytes: ByteSet, column: Vec<u8>) {
        let index = self.successors.iter().position(|known| *known == column).unwrap_or_else(|| {
            self.successors.push(column);
            self.successors.len() - 1
        });
        for (first, last) in bytes.ranges() {
            self.of_byte[first as usize..=last as usize].fill(index as u8);
        }
    }

    /// For each byte, what `entry` gives for its column.
    fn by_byte<T: Copy>(&self, entry: impl Fn(usize) -> T) -> Vec<T> {
        let entries: Vec<_> = (0..self.successors.len()).map(entry).collect();
        self.of_byte.iter().map(|&column| entries[column as usize]).collect()
    }

    fn shift(&self) -> Stride {
        let word = |column: usize| {
            self.successors[column].iter().rfold(0, |word, &to| word << 6 | u64::from(6 * to))
        };
        Stride::Shift(self.by_byte(word))
    }

    fn pairs(&self, states: usize, most_cells: usize) -> Option<Stride> {
        let identity: Vec<u8> = (0..=u8::MAX).take(states).collect();
        let block = self.successors.len() * states;
        if block * (1 + self.successors.len()) > most_cells {
            return None;
        }
        let mut cells = Vec::new();
        // The first block has the columns of single bytes.
        for first in std::iter::once(&identity).chain(&self.successors) {
            for second in &self.successors {
                let (mut halfway, second) = (&**first, &**second);
                while let [state, rest @ ..] = halfway {
                    cells.push(second[*state as usize]);
                    halfway = rest;
                }
            }
        }
        cells.resize(cells.len() + 256 - states, 0);
        let columns = self.by_byte(|column| (column * states) as u16);
        let firsts = self.by_byte(|column| ((column + 1) * block) as u16);
        Some(Stride::Pairs { columns, firsts, cells })
    }
}

/// The shape of the strings that a kernel decides, if they have one length and independent bytes.
pub fn fixed(dfa: &Dfa, ascii_only: bool) -> Option<Fixed> {
    let places = places(dfa, ascii_only)?;
    let (len, layers, mut ranges) = (places.len(), places.iter().map(Vec::len).max()?, Vec::new());
    for start in (0..len).step_by(LANES).map(|start| start.min(len.saturating_sub(LANES))) {
        for layer in 0..layers {
            let range = |place: usize| places.get(place).map_or((0, 0), |own| own[layer % own.len()]);
            ranges.extend((start..start + LANES).map(|place| range(place).0));
            ranges.extend((start..start + LANES).map(|place| range(place).1));
        }
    }
    Some(Fixed { len, layers, ranges })
}

/// The ranges that each byte may be in.
fn places(dfa: &Dfa, ascii_only: bool) -> Option<Vec<Vec<(u8, u8)>>> {
    let read = if ascii_only { ByteSet::ASCII } else { ByteSet::ALL };
    let (mut state, mut places) = (dfa.start, Vec::new());
    while places.len() <= MOST_FIXED_LENGTH {
        let mut edges = dfa.edges(state);
        edges.retain(|edge| !(edge.0 & read).is_empty());
        match (&edges[..], dfa.label(state).at_end != Outcome::NONE) {
            ([], true) if !places.is_empty() => return Some(places),
            (&[(bytes, next)], false) => {
                places
                    .push(Some((bytes & read).ranges()).filter(|ranges| ranges.len() <= MOST_FIXED_RANGES)?);
                state = next;
            }
            _ => return None,
        }
    }
    None
}
