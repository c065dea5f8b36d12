//! The register writes of a tagged DFA.
//!
//! Input: a tagged DFA, laid out. Output: what each state writes. Invariant: a plain state stores the
//! offset in at most two registers, which takes no branch; any other has a list of assignments. Cost:
//! states times distinct lists.

use std::rc::Rc;

use super::{Dfa, flag};
use crate::dfa::{self as automaton, Assignment, DfaState, Outcome};

/// A DFA whose states assign offsets to registers.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are those of the runtime's `Tagged`")]
pub struct Tagged {
    pub dfa: Rc<Dfa>,
    pub registers: usize,
    pub stores: Vec<u8>,
    pub on_entry: Vec<u8>,
    pub on_exit: Vec<u8>,
    pub contexts: usize,
    pub context_of: Vec<u8>,
    pub lists: Vec<u8>,
    /// Whether it needs no temporary register.
    pub one_pass: bool,
}

/// Flags that take the states with a list off the plain path. Any flag does: the loop reads none of them.
pub fn tagged_flags(tagged: &automaton::Tagged) -> Vec<u8> {
    let only_stores = |list: &[Assignment]| list.len() <= 2 && list.iter().all(|write| write.from.is_none());
    let flags = |state| if only_stores(tagged.on_entry(tagged.dfa.label(state))) { 0 } else { flag::HERE };
    tagged.dfa.states().map(flags).collect()
}

/// The tables of `tagged`, which has `groups` groups and whose automaton was laid out as `dfa`. With
/// `decides` it keeps the flags that say whether the input matched.
///
/// Gives `None` if the lists of assignments outgrow their 16-bit offsets.
pub fn tagged(tagged: &automaton::Tagged, mut dfa: Dfa, groups: usize, decides: bool) -> Option<Tagged> {
    let states = &dfa.automaton;
    let accepts = |state: DfaState| states.label(state).at_end != Outcome::NONE;
    let ends = |state| states.label(state).at_end == automaton::Tagged::AT_END;
    let flags = states.states().map(|state| if ends(state) { flag::AT_END } else { 0 });
    dfa.flags = if decides { flags.collect() } else { Vec::new() };

    let registers = (tagged.registers + 1).next_power_of_two();
    let mut lists = Lists { scrap: (registers - 1) as u8, pairs: Vec::new(), known: Vec::new() };
    let contexts = tagged.effects.first().map_or(1, |effects| effects.on_exit.len());
    let (mut stores, mut on_entry, mut on_exit) = (Vec::new(), Vec::new(), Vec::new());
    for state in states.states() {
        match tagged.effects_of(states.label(state)).filter(|_| accepts(state)) {
            Some(effects) => on_exit.extend(effects.on_exit.iter().flat_map(|list| lists.offset(list))),
            None => on_exit.resize(on_exit.len() + 2 * contexts, 0),
        }
    }
    // The runtime reads zeros past the end, so a pattern with one way to end needs no table.
    while on_exit.ends_with(&[0, 0]) {
        on_exit.truncate(on_exit.len() - 2);
    }
    for state in states.states() {
        let mut list = tagged.on_entry(states.label(state));
        if state.index() < dfa.plain {
            on_entry.extend(lists.offset(std::mem::take(&mut list)));
        }
        stores.extend([0, 1].map(|index| list.get(index).map_or(lists.scrap, |write| write.to as u8)));
    }
    let context_of = states.symbols.by_code().map(|symbol| tagged.context_of[symbol as usize] as u8);
    (lists.pairs.len() <= usize::from(u16::MAX) && contexts <= 256).then(|| Tagged {
        dfa: Rc::new(dfa),
        registers,
        stores,
        on_entry,
        on_exit,
        contexts,
        context_of: if contexts > 1 { context_of.to_vec() } else { Vec::new() },
        lists: lists.pairs.into_flattened(),
        one_pass: tagged.registers == 2 * groups,
    })
}

/// Lists of assignments, each stored once.
struct Lists<'a> {
    scrap: u8,
    pairs: Vec<[u8; 2]>,
    known: Vec<(&'a [Assignment], usize)>,
}

impl<'a> Lists<'a> {
    fn offset(&mut self, list: &'a [Assignment]) -> [u8; 2] {
        let known = self.known.iter().find(|known| known.0 == list).map(|known| known.1);
        let offset = known.unwrap_or(self.pairs.len());
        if known.is_none() {
            self.known.push((list, offset));
            self.pairs.extend(
                list.iter().map(|write| [write.to as u8, write.from.map_or(self.scrap, |from| from as u8)]),
            );
            self.pairs.push([self.scrap; 2]);
        }
        (offset as u16).to_le_bytes()
    }
}
