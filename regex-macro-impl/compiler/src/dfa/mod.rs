//! Deterministic automata: the subset construction and Hopcroft's minimisation.

mod absorb;
mod budget;
mod closure;
mod hopcroft;
mod interner;
mod partition;
mod subset;

pub use budget::Budget;
pub use hopcroft::minimize;
pub use subset::{Goal, determinize, determinize_likeliest};

use crate::alphabet::{ByteSet, Symbols};

/// A state of a [`Dfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DfaState(pub u32);

impl DfaState {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);

    /// The state's number, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of patterns that matched, as an index into [`Dfa::outcomes`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Outcome(pub u32);

impl Outcome {
    /// No pattern.
    pub const NONE: Self = Self(0);
}

/// What a state does besides matching.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    /// It reads the next code.
    #[default]
    Reads,
    /// It reads nothing: the answer of this probe stands in for a code, 0 for no and 1 for yes.
    Probes(u32),
    /// The budget ran out before its edges were made.
    Unexplored,
}

/// All that can be seen of a state from outside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Label {
    /// What matches up to here, whatever follows.
    pub here: Outcome,
    /// What matched up to the code just read, and had to see that code to know.
    pub before: Outcome,
    /// What matches if the input ends here.
    pub at_end: Outcome,
    /// What else the state does.
    pub role: Role,
}

/// A complete DFA whose state 0 is dead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The meaning of the columns.
    pub symbols: Symbols,
    /// The number of symbols.
    pub width: usize,
    /// The successors, row by row.
    pub next: Vec<DfaState>,
    /// The label of each state.
    pub labels: Vec<Label>,
    /// The sorted pattern numbers of each outcome.
    pub outcomes: Vec<Vec<u32>>,
    /// The first state at the edge of the input.
    pub start: DfaState,
    /// If the first state elsewhere depends on the code behind: a state that reads that code.
    pub entry: Option<DfaState>,
}

impl Dfa {
    /// An automaton that has only the dead state.
    fn new(symbols: Symbols) -> Self {
        let width = symbols.count();
        let (next, labels) = (vec![DfaState::DEAD; width], vec![Label::default()]);
        Self { symbols, width, next, labels, outcomes: vec![Vec::new()], start: DfaState::DEAD, entry: None }
    }

    /// Adds a state whose edges all lead to the dead state.
    fn push(&mut self, label: Label) -> DfaState {
        self.labels.push(label);
        self.next.resize(self.next.len() + self.width, DfaState::DEAD);
        DfaState(self.labels.len() as u32 - 1)
    }

    /// The states in order, the dead one first.
    pub fn states(&self) -> impl Iterator<Item = DfaState> + use<> {
        (0..self.labels.len() as u32).map(DfaState)
    }

    /// The number of states besides the dead one.
    pub fn live_states(&self) -> usize {
        self.labels.len() - 1
    }

    /// The label of `state`.
    pub fn label(&self, state: DfaState) -> Label {
        self.labels[state.index()]
    }

    /// The successors of `state`, by column.
    pub fn row(&self, state: DfaState) -> &[DfaState] {
        &self.next[state.index() * self.width..][..self.width]
    }

    /// The live successors of a state, each with all the codes that lead to it.
    pub fn edges(&self, state: DfaState) -> Vec<(ByteSet, DfaState)> {
        let mut edges: Vec<(ByteSet, DfaState)> = Vec::new();
        for (symbol, &target) in self.symbols.iter().zip(self.row(state)) {
            if target != DfaState::DEAD {
                match edges.iter_mut().find(|edge| edge.1 == target) {
                    Some(edge) => edge.0 |= self.symbols.codes(symbol),
                    None => edges.push((self.symbols.codes(symbol), target)),
                }
            }
        }
        edges
    }

    /// Whether its nested `match` would test at most `most` ranges.
    pub fn has_at_most_ranges(&self, most: usize) -> bool {
        let ranges = self.states().flat_map(|state| self.edges(state)).map(|(codes, _)| codes.ranges().len());
        self.live_states() <= most && ranges.sum::<usize>() <= most
    }

    /// Whether any state asks a probe.
    pub fn has_probes(&self) -> bool {
        self.labels.iter().any(|label| matches!(label.role, Role::Probes(_)))
    }

    /// Replaces each set of patterns by the one pattern, if any, that `pick` makes of it.
    /// Afterwards pattern `p` is `Outcome(p + 1)`.
    pub fn relabel(&mut self, pick: impl Fn(&[u32]) -> Option<u32>) {
        let picks = self.outcomes.iter().map(|set| if set.is_empty() { None } else { pick(set) });
        let renamed: Vec<_> = picks.map(|pick| Outcome(pick.map_or(0, |pattern| pattern + 1))).collect();
        for label in &mut self.labels {
            for outcome in [&mut label.here, &mut label.before, &mut label.at_end] {
                *outcome = renamed[outcome.0 as usize];
            }
        }
        let patterns = renamed.iter().max().map_or(0, |most| most.0);
        self.outcomes = [Vec::new()].into_iter().chain((0..patterns).map(|pattern| vec![pattern])).collect();
    }

    /// The automaton with only the states in `order`, in that order. `rename` gives the new number
    /// of every old state.
    pub fn renumbered(&self, order: &[DfaState], rename: &[DfaState]) -> Self {
        let mut next = Vec::with_capacity(order.len() * self.width);
        for &state in order {
            let mut row = self.row(state);
            while let [target, rest @ ..] = row {
                next.push(rename[target.0 as usize]);
                row = rest;
            }
        }
        Self {
            symbols: self.symbols.clone(),
            width: self.width,
            next,
            labels: order.iter().map(|&state| self.label(state)).collect(),
            outcomes: self.outcomes.clone(),
            start: rename[self.start.index()],
            entry: self.entry.map(|entry| rename[entry.index()]),
        }
    }
}
