//! Intersection and complement, which no NFA can express directly.
//!
//! The operands become the patterns of one automaton. Its subset construction is their product: each
//! state knows which operands have matched. That set decides acceptance, and the minimal DFA is
//! copied into the enclosing NFA with reading preferred to leaving, which gives the longest match.
//!
//! Unbounded look-aheads that end a pattern are the same thing over the rest of the input.
//!
//! Invariant: the copy matches what the DFA accepts. Cost: that of the subset construction, which a budget
//! bounds.

use super::{Builder, Nfa, NfaState, Node, Probe};
use crate::alphabet::ByteSet;
use crate::dfa::{Budget, Dfa, DfaState, Goal, Outcome, Role, determinize, minimize};
use crate::limits::Refusal;
use crate::syntax::{Direction, Expr, Kind, Repeat};

impl Builder<'_> {
    pub(super) fn intersection(&mut self, parts: &[Expr], next: NfaState) -> Result<NfaState, Refusal> {
        let operands = self.inner().patterns(parts)?;
        let dfa = self.product(&operands, Goal::All, |matched| matched.len() == parts.len())?;
        Ok(self.embed(&dfa, &[], None, next))
    }

    pub(super) fn complement(&mut self, body: &Expr, next: NfaState) -> Result<NfaState, Refusal> {
        let operands = self.inner().patterns(&[Expr::anything(self.haystack), body.clone()])?;
        let dfa = self.product(&operands, Goal::All, |matched| matched == [0])?;
        Ok(self.embed(&dfa, &[], None, next))
    }

    /// Reads on until every one of `look_aheads` is known to hold.
    pub(super) fn tail(&mut self, look_aheads: &[Expr], next: NfaState) -> Result<NfaState, Refusal> {
        let mut inner = self.inner();
        let mut starts = vec![inner.anything_then_match(0)];
        let mut wanted = vec![0];
        for (index, look_ahead) in (1..).zip(look_aheads) {
            let rest = inner.anything_then_match(index);
            let (body, negated) = match look_ahead.kind() {
                Kind::Around(around, body) if around.direction == Direction::Ahead => (body, around.negated),
                _ => (look_ahead, false),
            };
            starts.push(inner.expr(body, rest)?);
            wanted.extend((!negated).then_some(index));
        }
        let dfa = self.product(&inner.finish(starts), Goal::Rest, |matched| matched == wanted)?;
        let certain = dfa.states().find(|&state| {
            dfa.label(state).at_end != Outcome::NONE && dfa.row(state).iter().all(|&target| target == state)
        });
        Ok(self.embed(&dfa, &[], certain, next))
    }

    pub(super) fn inner(&self) -> Self {
        Builder::new(self.encoding, self.haystack, self.state_limit).polynomial(self.polynomial)
    }

    pub(super) fn anything_then_match(&mut self, pattern: u32) -> NfaState {
        let again = self.reserve();
        let choices = vec![self.consume(ByteSet::ALL, again), self.push(Node::Match(pattern))];
        self.define(again, Node::Split(choices));
        again
    }

    fn product(&self, operands: &Nfa, goal: Goal, accepts: impl Fn(&[u32]) -> bool) -> Result<Dfa, Refusal> {
        if !operands.probes.is_empty() {
            return Err(Refusal::ProbeInProduct);
        }
        let budget = Budget::required(operands, self.state_limit);
        let mut dfa = determinize(operands, goal, budget).map_err(Refusal::ProductTooLarge)?;
        dfa.relabel(|matched| accepts(matched).then_some(0));
        budget.admit(minimize(&dfa)).map_err(Refusal::ProductTooLarge)
    }

    /// Copies `dfa`, which may ask `probes`, in front of `next`. Reaching `certain` leaves it at once.
    pub(super) fn embed(
        &mut self,
        dfa: &Dfa,
        probes: &[Probe],
        certain: Option<DfaState>,
        next: NfaState,
    ) -> NfaState {
        self.noting(|note| note.in_loop = true, |this| this.copy(dfa, probes, certain, next))
    }

    fn copy(&mut self, dfa: &Dfa, probes: &[Probe], certain: Option<DfaState>, next: NfaState) -> NfaState {
        let copies: Vec<_> =
            dfa.states().map(|s| if Some(s) == certain { next } else { self.reserve() }).collect();
        let copy = |state: DfaState| copies[state.index()];
        for state in dfa.states().skip(1).filter(|&state| Some(state) != certain) {
            if let Role::Probes(probe) = dfa.label(state).role {
                let answers = [0, 1].map(|answer| copy(dfa.row(state)[answer]));
                let question = self.ask(probes[probe as usize].clone(), answers);
                self.define(copy(state), question);
                continue;
            }
            let edges = dfa.edges(state);
            // Where runs are made, a state's own loop is one, and its other choices come after that.
            let own_loop = edges.iter().find(|&&(_, to)| to == state && self.counting.is_some());
            let run = own_loop.and_then(|&(codes, _)| {
                let after = self.reserve();
                Some((self.run(codes, Repeat { min: 0, max: None, greedy: true }, after)?, after))
            });
            let onward = edges.iter().filter(|&&(_, to)| to != state || run.is_none());
            let mut choices: Vec<_> = onward.map(|&(codes, to)| self.consume(codes, copy(to))).collect();
            let label = dfa.label(state);
            let delayed = edges.iter().filter(|edge| dfa.label(edge.1).before != Outcome::NONE);
            let ahead = delayed.fold(ByteSet::EMPTY, |all, edge| all | edge.0);
            if label.here != Outcome::NONE {
                choices.push(next);
            } else if label.at_end != Outcome::NONE || !ahead.is_empty() {
                choices.push(self.assert(Direction::Ahead, ahead, label.at_end != Outcome::NONE, next));
            }
            if let Some((run, after)) = run {
                self.define(after, Node::Split(std::mem::replace(&mut choices, vec![run])));
            }
            self.define(copy(state), Node::Split(choices));
        }
        let Some(entry) = dfa.entry else { return copy(dfa.start) };
        let mut starts = vec![self.assert(Direction::Behind, ByteSet::EMPTY, true, copy(dfa.start))];
        for (codes, start) in dfa.edges(entry) {
            starts.push(self.assert(Direction::Behind, codes, false, copy(start)));
        }
        self.split(starts)
    }
}
