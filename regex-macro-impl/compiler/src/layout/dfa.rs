//! A minimal DFA in the order that the runtime's loops need.
//!
//! Input: a DFA, and the flags and skips of its states. Output: the same DFA, renumbered. Invariant: the
//! states that need the loop's attention come first: the dead state, those that skip, those that probe,
//! the others with a flag. One comparison then tells them from the plain ones. Cost: linear in the table.

use std::rc::Rc;

use regex_macro_format::memo::Reach;

use super::{NestedMatch, Sparse, Table, flag, nested_match, sparse, table};
use crate::alphabet::{ByteSet, Encoding, Symbol};
use crate::dfa::{self as automaton, DfaState, Outcome, Role};
use crate::order;
use crate::prefilter::Text;

/// A DFA with all that the runtime needs to run it.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The automaton that the other fields were made from, renumbered.
    pub automaton: automaton::Dfa,
    /// The transition function.
    pub step: Step,
    /// How it reads the input.
    pub encoding: Encoding,
    /// The flags of each state.
    pub flags: Vec<u8>,
    /// The bytes that each skipping state skips.
    pub skips: Vec<Ranges>,
    /// The probe of each probing state.
    pub probes: Vec<Rc<Probe>>,
    /// How deep its probes nest.
    pub probe_levels: usize,
}

/// A transition function.
#[derive(Clone, Debug)]
pub enum Step {
    /// As code.
    Match(NestedMatch),
    /// As a table.
    Table(Box<Table>),
    /// As lists of ranges.
    Sparse(Sparse),
}

/// Which kind of [`Step`] to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// [`Step::Match`].
    Match,
    /// [`Step::Table`].
    Table,
    /// [`Step::Sparse`], or a table if the lists outgrow their links.
    Sparse,
}

/// Inclusive ranges of bytes, the commonest first. A vector tests the first four.
#[derive(Clone, Debug)]
pub struct Ranges(pub Vec<(u8, u8)>);

impl Ranges {
    /// The ranges that a vector tests.
    pub const SCANNED: usize = 4;

    /// All ranges of `bytes`.
    pub fn all(bytes: ByteSet) -> Self {
        let share = |&(first, last): &(u8, u8)| Text::Ascii.share(ByteSet::range(first, last));
        let mut ranges = bytes.ranges();
        order::sort_by(&mut ranges, |a, b| share(b).total_cmp(&share(a)));
        Self(ranges)
    }

    /// Those that a vector tests.
    pub fn commonest(bytes: ByteSet) -> Self {
        let mut ranges = Self::all(bytes);
        ranges.0.truncate(Self::SCANNED);
        ranges
    }

    /// Their bytes.
    pub fn bytes(&self) -> ByteSet {
        self.0.iter().fold(ByteSet::EMPTY, |all, &(first, last)| all | ByteSet::range(first, last))
    }

    /// The first and the last byte of each in turn.
    pub fn bounds(&self) -> Vec<u8> {
        self.0.iter().flat_map(|&(first, last)| [first, last]).collect()
    }
}

/// A look-around that has a DFA of its own.
#[derive(Clone, Debug)]
pub struct Probe {
    /// The DFA of its body, always a table.
    pub dfa: Rc<Dfa>,
    /// Whether that reads towards the start.
    pub backward: bool,
    /// Its number in the pattern. Those that it asks have smaller ones.
    pub number: usize,
    /// If it heads a nest that remembers answers: how far away it asks other probes.
    pub nest: Option<Reach>,
}

/// What the planner has decided about a DFA.
pub struct Settings<'a> {
    /// How it reads the input.
    pub encoding: &'a Encoding,
    /// The probes of its NFA.
    pub probes: &'a [Rc<Probe>],
    /// The flags of each state.
    pub flags: Vec<u8>,
    /// What each state skips by a vector scan.
    pub skips: Vec<Option<Ranges>>,
    /// Picks the form, given the renumbered automaton.
    pub form: &'a dyn Fn(&automaton::Dfa) -> Form,
}

impl Dfa {
    /// Every flag that some state has.
    pub fn used_flags(&self) -> u8 {
        self.flags.iter().fold(0, |all, flags| all | flags)
    }
}

/// Lays `dfa` out.
pub fn dfa(dfa: &automaton::Dfa, Settings { encoding, probes, mut flags, skips, form }: Settings) -> Dfa {
    let [mut skipping, mut probing, mut flagged, mut plain] = [const { Vec::new() }; 4];
    for state in dfa.states().skip(1) {
        let own = flags[state.index()];
        if let Some(ranges) = &skips[state.index()] {
            flags[state.index()] |=
                flag::SKIP | if is_last(dfa, state, ranges, &flags) { flag::LAST } else { 0 };
            skipping.push(state);
        } else if own & flag::PROBE != 0 {
            probing.push(state);
        } else if own & !flag::AT_END != 0 {
            flagged.push(state);
        } else {
            plain.push(state);
        }
    }
    let order = [&[DfaState::DEAD][..], &skipping, &probing, &flagged, &plain].concat();
    let mut rename = order.clone();
    (0..).zip(&order).for_each(|(new, old)| rename[old.index()] = DfaState(new));
    let probe_of = |&state: &DfaState| match dfa.label(state).role {
        Role::Probes(probe) => Some(probes[probe as usize].clone()),
        _ => None,
    };
    let automaton = dfa.renumbered(&order, &rename);
    let table = || Step::Table(Box::new(table(&automaton)));
    Dfa {
        step: match form(&automaton) {
            Form::Match => Step::Match(nested_match(&automaton)),
            Form::Table => table(),
            Form::Sparse => sparse(&automaton).map_or_else(table, Step::Sparse),
        },
        automaton,
        encoding: encoding.clone(),
        flags: order.iter().map(|state| flags[state.index()]).collect(),
        skips: skipping.iter().filter_map(|state| skips[state.index()].clone()).collect(),
        probe_levels: probes.iter().map(|probe| 1 + probe.dfa.probe_levels).max().unwrap_or(0),
        probes: probing.iter().filter_map(probe_of).collect(),
    }
}

/// Whether every ASCII byte outside `ranges` stops a run in `state`, with the match that the end of the input would give.
fn is_last(dfa: &automaton::Dfa, state: DfaState, ranges: &Ranges, flags: &[u8]) -> bool {
    let skipped = ranges.bytes();
    let own = dfa.label(state);
    let ends_match = |symbol: Symbol| {
        let next = dfa.row(state)[symbol.0 as usize];
        let before = dfa.label(next).before;
        flags[next.index()] & !flag::BEFORE == flag::STOP
            && own.at_end == if before == Outcome::NONE { own.here } else { before }
    };
    own.at_end != Outcome::NONE && dfa.symbols.within(ByteSet::ASCII & !skipped).into_iter().all(ends_match)
}

/// `dfa` with a transition function that is data: lists if that is the `form`, else a table.
pub fn as_data(dfa: &Dfa, form: Form) -> Dfa {
    let lists = (form == Form::Sparse).then(|| sparse(&dfa.automaton)).flatten();
    Dfa {
        step: lists.map_or_else(|| Step::Table(Box::new(table(&dfa.automaton))), Step::Sparse),
        ..dfa.clone()
    }
}

/// The flags that the label and the edges of each state imply.
pub fn flags(dfa: &automaton::Dfa) -> Vec<u8> {
    let flag_if = |outcome, flag| if outcome == Outcome::NONE { 0 } else { flag };
    let of_state = |state| {
        let label = dfa.label(state);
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
    };
    dfa.states().map(of_state).collect()
}
