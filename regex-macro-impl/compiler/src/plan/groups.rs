//! The engine for the groups of a match: fixed offsets, else a tagged DFA, else the NFA.

use std::rc::Rc;

use super::{Choice, Optimization, Planner, Reason};
use crate::dfa::{self, Budget, DfaState};
use crate::layout::{self, Anchor, Simulation, Tagged};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::Engine;
use crate::syntax::{Expr, Kind};

/// The units of work that a tagged DFA gets beyond a plain one's. Its states are dearer to make, and
/// without it the NFA would see every byte.
const EXTRA_TAGGED_WORK: usize = 1_200_000;

/// An engine that finds the groups of a match whose bounds are known.
#[derive(Clone, Debug)]
pub enum Groups {
    /// Each group, from group 1, is at the same place in every match.
    Offsets(Vec<[Anchor; 2]>),
    /// The same for matches of the least length, which is given, and an engine for the others.
    Shortest(usize, Vec<[Anchor; 2]>, Box<Groups>),
    /// A tagged DFA.
    Tagged(Rc<Tagged>),
    /// The NFA.
    Simulation(Rc<Simulation>),
}

impl Groups {
    pub(super) fn stack_size(&self) -> usize {
        match self {
            Self::Offsets(_) => 0,
            Self::Shortest(.., general) => general.stack_size(),
            Self::Tagged(tagged) => 8 * tagged.registers,
            Self::Simulation(simulation) => simulation.stack_size(simulation.slots),
        }
    }
}

impl Planner<'_> {
    /// The engine for the `count` groups of `expr` besides group 0.
    pub fn groups(&mut self, expr: &Expr, count: usize) -> Result<Choice<Groups>, Refusal> {
        if count == 0 {
            return Ok(Choice::new(Groups::Offsets(Vec::new()), Reason::NoGroups));
        }
        let uses_offsets = self.may(Optimization::FixedGroups) && self.options.engine != Engine::Nfa;
        if uses_offsets && let Some(anchors) = layout::fixed_offsets(expr, count) {
            return Ok(Choice::new(Groups::Offsets(anchors), Reason::FixedGroups));
        }
        let nfa = self.thompson().patterns(std::slice::from_ref(expr))?;
        let general = self.groups_by_automaton(&nfa, count)?;
        let varies =
            |node: &Expr| matches!(node.kind(), Kind::Repeat(repeat, _) if repeat.max != Some(repeat.min));
        let mostly_shortest = uses_offsets && self.may_grow(Optimization::FixedGroups) && !expr.any(&varies);
        Ok(match layout::shortest_offsets(expr, count).filter(|_| mostly_shortest) {
            Some(anchors) => general.within(&[Reason::FixedWhenShortest], |general| {
                Groups::Shortest(expr.min_len(), anchors, Box::new(general))
            }),
            None => general,
        })
    }

    pub(super) fn groups_by_automaton(&mut self, nfa: &Nfa, count: usize) -> Result<Choice<Groups>, Refusal> {
        let reason = if self.options.engine == Engine::Nfa {
            Reason::Option
        } else if !nfa.probes.is_empty() {
            Reason::TaggedProbes
        } else if let Some(tagged) = self.tagged(nfa, count)? {
            let reason = if tagged.one_pass { Reason::OnePass } else { Reason::LateBounds };
            return Ok(Choice::new(Groups::Tagged(Rc::new(tagged)), reason));
        } else {
            Reason::NoTaggedDfa
        };
        Ok(Choice::new(Groups::Simulation(self.simulation(nfa, true, count)?), reason))
    }

    fn tagged(&mut self, nfa: &Nfa, count: usize) -> Result<Option<Tagged>, Refusal> {
        let budget = Budget::optional(nfa, self.options.state_limit);
        let budget = Budget { work: budget.work + EXTRA_TAGGED_WORK, ..budget };
        let tagged = self.may(Optimization::TaggedDfa).then(|| dfa::Tagged::new(nfa, count, budget));
        let Some(tagged) = tagged.flatten() else { return Ok(None) };
        let (dfa, flags) = (&tagged.dfa, layout::tagged_flags(&tagged));
        let idle =
            |&state: &DfaState| state != DfaState::DEAD && tagged.on_entry(dfa.label(state)).is_empty();
        let skips = dfa.states().map(|state| self.skip(dfa, Some(state).filter(idle)?, 0, &flags)).collect();
        let tables = self.lay_out(nfa, dfa, flags, skips)?;
        Ok(layout::tagged(&tagged, tables, count, self.may_grow(Optimization::TaggedDfa)))
    }
}
