//! The engine for the groups of a match: fixed offsets, else a tagged DFA, else the NFA.

use std::rc::Rc;

use super::{Machine, Planner, Simulation, Tactic, flag};
use crate::dfa::{Assignment, Budget, Dfa, DfaState, Effects, Outcome, Role, Tagged};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::Engine;
use crate::syntax::{Expr, Kind};

/// An engine that finds the groups of a match whose bounds are known.
#[derive(Clone, Debug)]
pub enum Groups {
    /// Each group, from group 1, is at the same place in every match.
    Offsets(Vec<[Anchor; 2]>),
    /// The same for matches of the least length, which is given, and an engine for the others.
    Shortest(usize, Vec<[Anchor; 2]>, Box<Groups>),
    /// A tagged DFA.
    Tagged(Rc<TaggedMachine>),
    /// The NFA.
    Nfa(Rc<Simulation>),
}

/// Where a slot is in every match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// This many bytes after the start.
    Start(usize),
    /// This many bytes before the end.
    End(usize),
}

/// A tagged DFA in the runtime's form.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are those of the runtime's `Tagged`")]
pub struct TaggedMachine {
    pub machine: Rc<Machine>,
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

impl Groups {
    pub(super) fn stack_size(&self) -> usize {
        match self {
            Self::Offsets(_) => 0,
            Self::Shortest(.., general) => general.stack_size(),
            Self::Tagged(tagged) => 8 * tagged.registers,
            Self::Nfa(simulation) => simulation.stack_size(simulation.slots),
        }
    }
}

impl Planner<'_> {
    /// The engine for the `count` groups of `expr` besides group 0.
    pub fn groups(&mut self, expr: &Expr, count: usize) -> Result<Groups, Refusal> {
        let uses_offsets = self.may(Tactic::FixedGroups) && self.options.engine != Engine::Nfa;
        let offsets = |length: Length| {
            let mut anchors = vec![None; count];
            if uses_offsets {
                locate(expr, [Some(0); 2], length, &mut anchors);
            }
            anchors.into_iter().collect::<Option<Vec<_>>>()
        };
        if let Some(anchors) = offsets(|part| part.max_len().filter(|&most| most == part.min_len())) {
            return Ok(Groups::Offsets(anchors));
        }
        let nfa = self.builder().patterns(std::slice::from_ref(expr))?;
        let general = self.groups_by_automaton(&nfa, count)?;
        let varies =
            |node: &Expr| matches!(node.kind(), Kind::Repeat(repeat, _) if repeat.max != Some(repeat.min));
        Ok(match offsets(|part| Some(part.min_len())) {
            Some(anchors) if self.may_grow(Tactic::FixedGroups) && !expr.any(&varies) => {
                Groups::Shortest(expr.min_len(), anchors, Box::new(general))
            }
            _ => general,
        })
    }

    pub(super) fn groups_by_automaton(&mut self, nfa: &Nfa, count: usize) -> Result<Groups, Refusal> {
        // A tagged state is dearer to make than a plain one, and here the NFA would see every byte.
        let budget = Budget::optional(nfa, self.options.state_limit);
        let budget = Budget { work: budget.work + 1_200_000, ..budget };
        if self.options.engine != Engine::Nfa
            && self.may(Tactic::TaggedDfa)
            && let Some(tagged) = Tagged::new(nfa, count, budget)
            && let Some(machine) = self.tagged_machine(nfa, &tagged, count)?
        {
            return Ok(Groups::Tagged(Rc::new(machine)));
        }
        Ok(Groups::Nfa(self.simulation(nfa, true, count)?))
    }

    /// Gives `None` if the lists of assignments outgrow their 16-bit offsets.
    fn tagged_machine(
        &mut self,
        nfa: &Nfa,
        tagged: &Tagged,
        count: usize,
    ) -> Result<Option<TaggedMachine>, Refusal> {
        let effects = |dfa: &Dfa, state: DfaState| match dfa.label(state).role {
            Role::Tags(index) => Some(&tagged.effects[index as usize]),
            _ => None,
        };
        let on_entry = |dfa: &Dfa, state| effects(dfa, state).map_or(&[][..], |effects| &effects.on_entry);
        let only_stores =
            |list: &[Assignment]| list.len() <= 2 && list.iter().all(|write| write.from.is_none());
        let dfa = &tagged.dfa;
        // Any flag takes a state off the plain path. The loop over a tagged DFA reads none of these.
        let flags: Vec<_> = dfa
            .states()
            .map(|state| if only_stores(on_entry(dfa, state)) { 0 } else { flag::HERE })
            .collect();
        let idle = |&state: &DfaState| state != DfaState::DEAD && on_entry(dfa, state).is_empty();
        let skips = dfa.states().map(|state| self.skip(dfa, Some(state).filter(idle)?, 0, &flags)).collect();
        let mut machine = self.lay_out(nfa, dfa, flags, skips)?;
        let ends = machine
            .dfa
            .labels
            .iter()
            .map(|label| if label.at_end == Outcome::NONE { 0 } else { flag::AT_END });
        machine.flags = if self.may_grow(Tactic::TaggedDfa) { ends.collect() } else { Vec::new() };

        let registers = (tagged.registers + 1).next_power_of_two();
        let mut lists = Lists { scrap: (registers - 1) as u8, pairs: Vec::new(), known: Vec::new() };
        let contexts = tagged.effects.first().map_or(1, |effects: &Effects| effects.on_exit.len());
        let (mut stores, mut entries, mut exits) = (Vec::new(), Vec::new(), Vec::new());
        for state in machine.dfa.states() {
            match effects(&machine.dfa, state).filter(|_| machine.dfa.label(state).at_end != Outcome::NONE) {
                Some(effects) => exits.extend(effects.on_exit.iter().flat_map(|list| lists.offset(list))),
                None => exits.resize(exits.len() + 2 * contexts, 0),
            }
        }
        // The runtime reads zeros past the end, so a pattern with one way to end needs no table.
        while exits.ends_with(&[0, 0]) {
            exits.truncate(exits.len() - 2);
        }
        for state in machine.dfa.states() {
            let mut list = on_entry(&machine.dfa, state);
            if state.index() < machine.plain {
                entries.extend(lists.offset(std::mem::take(&mut list)));
            }
            stores.extend([0, 1].map(|index| list.get(index).map_or(lists.scrap, |write| write.to as u8)));
        }
        let context_of = dfa.symbols.by_code().map(|symbol| tagged.context_of[symbol as usize] as u8);
        Ok((lists.pairs.len() <= usize::from(u16::MAX) && contexts <= 256).then(|| TaggedMachine {
            machine: Rc::new(machine),
            registers,
            stores,
            on_entry: entries,
            on_exit: exits,
            contexts,
            context_of: if contexts > 1 { context_of.to_vec() } else { Vec::new() },
            lists: lists.pairs.into_flattened(),
            one_pass: tagged.registers == 2 * count,
        }))
    }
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

/// The bytes that a part of a pattern takes, if that is fixed.
type Length = fn(&Expr) -> Option<usize>;

/// Notes the groups that are in every match at a fixed distance from one of its ends. `before` and
/// `after` are the bytes between `expr` and those ends, if they are fixed.
fn locate(
    expr: &Expr,
    [before, after]: [Option<usize>; 2],
    length: Length,
    anchors: &mut [Option<[Anchor; 2]>],
) {
    let plus = |distance: Option<usize>, expr: &Expr| Some(distance? + length(expr)?);
    match expr.kind() {
        Kind::Group(index, body) => {
            let start = before.map(Anchor::Start).or(plus(after, body).map(Anchor::End));
            let end = plus(before, body).map(Anchor::Start).or(after.map(Anchor::End));
            anchors[index - 1] = start.zip(end).map(Into::into);
            locate(body, [before, after], length, anchors);
        }
        Kind::Concat(parts) => {
            let mut afters = vec![after];
            parts.iter().rev().for_each(|part| afters.push(plus(afters[afters.len() - 1], part)));
            let mut before = before;
            for (part, &after) in parts.iter().zip(afters.iter().rev().skip(1)) {
                locate(part, [before, after], length, anchors);
                before = plus(before, part);
            }
        }
        _ => {}
    }
}
