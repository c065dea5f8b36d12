//! A minimal DFA laid out for the runtime.
//!
//! States are renumbered so that all that need the loop's attention come first: the dead state,
//! those that skip, those that probe, the others with a flag. One comparison then tells them from
//! the plain ones.

use std::rc::Rc;

use super::frequency::Text;
use super::{Planner, Sparse, Tactic};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Dfa, DfaState, Outcome, Role};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::{Engine, Optimize};
use crate::order;

/// The flags of a state, with the values and meanings that the runtime gives them. Importing them would
/// make every user compile the runtime a second time, for the host.
#[allow(missing_docs)]
pub mod flag {
    pub const AT_END: u8 = 1;
    pub const HERE: u8 = 2;
    pub const BEFORE: u8 = 4;
    pub const STOP: u8 = 8;
    pub const SKIP: u8 = 16;
    pub const PROBE: u8 = 32;
    pub const UNKNOWN: u8 = 64;
}

/// A loop over bytes this common runs long enough to pay for a vector scan anywhere.
const LONG_LOOP: f64 = 0.88;
/// A loop that ends a match pays sooner: the scan replaces a branch that cannot be predicted.
const CLOSING_LOOP: f64 = 0.3;
/// The flash that a nested `match` takes for each range that it tests, roughly.
const BYTES_PER_RANGE: usize = 6;
/// The same for each of its states.
const BYTES_PER_STATE: usize = 8;
/// Up to this size a nested `match`, which is faster, costs little more than lists and their loop.
const SMALL_MATCH_BYTES: usize = 512;

/// How a transition function is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// As a nested `match`.
    Match,
    /// As a table.
    Table,
    /// As lists of ranges.
    Sparse,
}

/// A DFA with all that the runtime needs to run it.
#[derive(Clone, Debug)]
pub struct Machine {
    /// The automaton, renumbered.
    pub dfa: Rc<Dfa>,
    /// How it reads the input.
    pub encoding: Encoding,
    /// How it is written.
    pub form: Form,
    /// The flags of each state.
    pub flags: Vec<u8>,
    /// The first state that needs no attention.
    pub plain: usize,
    /// The four ranges of bytes that each skipping state skips.
    pub skips: Vec<[(u8, u8); 4]>,
    /// The probe of each probing state.
    pub probes: Vec<Rc<Probe>>,
}

/// The plan of a look-around.
#[derive(Clone, Debug)]
pub struct Probe {
    /// The DFA of its body, always a table.
    pub machine: Rc<Machine>,
    /// Whether that reads towards the start.
    pub backward: bool,
}

/// A transition function as the runtime's table.
#[derive(Clone, Debug)]
pub struct Table {
    /// The column of each code.
    pub columns: [u8; 256],
    /// The distinct columns, one after another.
    pub cells: Vec<u8>,
    /// The number of states, the dead one included.
    pub states: usize,
}

impl Table {
    /// The table of `dfa`. Symbols that minimising has made alike share a column.
    pub fn new(dfa: &Dfa) -> Self {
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
        Self { columns: dfa.symbols.by_code().map(|symbol| column_of[symbol as usize]), cells, states }
    }
}

impl Machine {
    /// Every flag that some state has.
    pub fn used_flags(&self) -> u8 {
        self.flags.iter().fold(0, |all, flags| all | flags)
    }
}

impl Planner<'_> {
    /// Lays out `dfa`, which was made from `nfa`, to run forwards.
    pub fn machine(&mut self, nfa: &Nfa, dfa: &Dfa) -> Result<Rc<Machine>, Refusal> {
        let flags: Vec<_> = dfa.states().map(|state| flags_of(dfa, state)).collect();
        let skips = dfa.states().map(|state| self.skip(dfa, state, flags[state.index()], &flags)).collect();
        self.lay_out(nfa, dfa, flags, skips).map(Rc::new)
    }

    /// The same for a DFA that must see every code, as one that runs backwards does.
    pub fn machine_without_skips(&mut self, nfa: &Nfa, dfa: &Dfa) -> Result<Rc<Machine>, Refusal> {
        let flags = dfa.states().map(|state| flags_of(dfa, state)).collect();
        self.lay_out(nfa, dfa, flags, vec![None; dfa.labels.len()]).map(Rc::new)
    }

    /// Orders the states by their `flags` and `skips`.
    pub(super) fn lay_out(
        &mut self,
        nfa: &Nfa,
        dfa: &Dfa,
        mut flags: Vec<u8>,
        skips: Vec<Option<[(u8, u8); 4]>>,
    ) -> Result<Machine, Refusal> {
        let mut ranks: [Vec<DfaState>; 4] = [vec![DfaState::DEAD], Vec::new(), Vec::new(), Vec::new()];
        for state in dfa.states().skip(1) {
            let flags = &mut flags[state.index()];
            let rank = if skips[state.index()].is_some() {
                *flags |= flag::SKIP;
                0
            } else if *flags & flag::PROBE != 0 {
                1
            } else {
                if *flags & !flag::AT_END != 0 { 2 } else { 3 }
            };
            ranks[rank].push(state);
        }
        let order = ranks.concat();
        let mut rename = order.clone();
        (0..).zip(&order).for_each(|(new, old)| rename[old.index()] = DfaState(new));
        let plans = self.probes(nfa)?;
        let probes = ranks[1].iter().filter_map(|&state| match dfa.label(state).role {
            Role::Probes(probe) => Some(plans[probe as usize].clone()),
            _ => None,
        });
        let renumbered = dfa.renumbered(&order, &rename);
        Ok(Machine {
            form: self.form(&renumbered),
            dfa: Rc::new(renumbered),
            encoding: self.encoding.clone(),
            flags: order.iter().map(|state| flags[state.index()]).collect(),
            plain: order.len() - ranks[3].len(),
            skips: ranks[0].iter().filter_map(|state| skips[state.index()]).collect(),
            probes: probes.collect(),
        })
    }

    /// The form that the options ask for, or else the faster or the smaller.
    pub(super) fn form(&self, dfa: &Dfa) -> Form {
        match (self.options.engine, self.options.optimize) {
            (Engine::Match, _) => Form::Match,
            (Engine::Table, _) | (_, Optimize::Speed) => Form::Table,
            (_, Optimize::Size) => smallest_form(dfa),
        }
    }

    /// The bytes worth skipping in `state`, whose own flags are `own`.
    pub(super) fn skip(&self, dfa: &Dfa, state: DfaState, own: u8, flags: &[u8]) -> Option<[(u8, u8); 4]> {
        let row = dfa.row(state);
        let must_step = own & (flag::BEFORE | flag::PROBE | flag::STOP) != 0;
        if must_step
            || !self.may_grow(Tactic::Skips)
            || self.options.engine == Engine::Match
            || !row.contains(&state)
        {
            return None;
        }
        let (codes, _) = dfa.edges(state).into_iter().find(|edge| edge.1 == state)?;
        let ranges = self.loop_ranges(codes);
        let closes = own & flag::AT_END != 0
            && row.iter().all(|&to| to == state || flags[to.index()] & flag::STOP != 0);
        let closes =
            closes && (own & flag::HERE != 0 || row.iter().any(|to| flags[to.index()] & flag::BEFORE != 0));
        let pays = ranges.iter().map(share).sum::<f64>() >= if closes { CLOSING_LOOP } else { LONG_LOOP };
        pays.then(|| std::array::from_fn(|index| ranges[index % ranges.len()]))
    }

    /// The commonest ranges of bytes, at most four, that a loop over the codes `bytes` passes.
    pub(super) fn loop_ranges(&self, mut bytes: ByteSet) -> Vec<(u8, u8)> {
        if let Encoding::Chars(_) = self.encoding {
            let passes_all_others =
                (self.encoding.possible_codes(self.haystack) & !ByteSet::ASCII & !bytes).is_empty();
            bytes = if passes_all_others { bytes | !ByteSet::ASCII } else { bytes & ByteSet::ASCII };
        }
        let mut ranges = bytes.ranges();
        order::sort_by(&mut ranges, |a, b| share(b).total_cmp(&share(a)));
        ranges.truncate(4);
        ranges
    }
}

fn share(&(first, last): &(u8, u8)) -> f64 {
    Text::Ascii.share(ByteSet::range(first, last))
}

/// The form of `dfa` that takes the least flash.
fn smallest_form(dfa: &Dfa) -> Form {
    let states = dfa.labels.len();
    let table_bytes = 256 + dfa.next.len() * if states <= 256 { 1 } else { 2 };
    let for_ranges = table_bytes.min(SMALL_MATCH_BYTES).saturating_sub(states * BYTES_PER_STATE);
    if has_at_most_ranges(dfa, for_ranges / BYTES_PER_RANGE) {
        Form::Match
    } else if Sparse::new(dfa).is_some_and(|sparse| sparse.nodes.len() < table_bytes) {
        Form::Sparse
    } else {
        Form::Table
    }
}

/// Whether the nested `match` of `dfa` would test at most `most` ranges.
pub fn has_at_most_ranges(dfa: &Dfa, most: usize) -> bool {
    let ranges = |state| dfa.edges(state).iter().map(|edge| edge.0.ranges().len()).sum::<usize>();
    dfa.live_states() <= most && dfa.states().map(ranges).sum::<usize>() <= most
}

fn flags_of(dfa: &Dfa, state: DfaState) -> u8 {
    let label = dfa.label(state);
    let flag_if = |outcome, flag| if outcome == Outcome::NONE { 0 } else { flag };
    let flags = flag_if(label.at_end, flag::AT_END)
        | flag_if(label.here, flag::HERE)
        | flag_if(label.before, flag::BEFORE);
    let waits_for_end = label.at_end != label.here;
    match label.role {
        Role::Probes(_) => flags | flag::PROBE,
        Role::Unexplored => flags | flag::UNKNOWN | flag::STOP,
        _ if !waits_for_end && dfa.row(state).iter().all(|target| target.0 == 0) => flags | flag::STOP,
        _ => flags,
    }
}
