//! The atomic groups that no rewriting of the tree could settle.
//!
//! The body runs in step with its own leftmost-first DFA, whose last match is the body's preferred one. So the
//! group may end where that DFA has a match, and a look-ahead shows that it will have no later one. In
//! `(?>a+b|a+)`, after `aa` that look-ahead is `(?![ab])`.
//!
//! If the body holds look-around, its DFA has states that ask a probe. The product asks the same probe there, and so does
//! the look-ahead. That nests one probe in another, which only `linear = false` allows.
//!
//! Invariant: the product keeps the paths of the body in order, and so its groups. Cost: the states of the
//! body times those of the DFA, which a budget bounds.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Body, Builder, Nfa, NfaState, Node, Probe};
use crate::alphabet::ByteSet;
use crate::dfa::{Budget, Dfa, DfaState, Goal, Outcome, Role, determinize, minimize};
use crate::limits::{MOST_NFA_STATES, Refusal};
use crate::syntax::{Direction, Expr, Kind, without_groups};

/// The most states in all the look-aheads of one group. Each of those becomes a DFA.
const MOST_LATER_STATES: usize = 200_000;

impl Builder<'_> {
    pub(super) fn atomic(&mut self, body: &Expr, next: NfaState) -> Result<NfaState, Refusal> {
        let plain = self.inner().patterns(&[without_groups(body)])?;
        if !plain.probes.is_empty() && !self.polynomial {
            return Err(Refusal::ProbeInAtomic);
        }
        let budget = Budget::required(&plain, self.state_limit);
        let dfa = determinize(&plain, Goal::First, budget).and_then(|dfa| budget.admit(minimize(&dfa)));
        let dfa = dfa.map_err(Refusal::AtomicTooLarge)?;
        // Without groups the DFA alone will do, in step with a body that reads anything.
        let paths = match body.has_groups() {
            true => self.inner().patterns(std::slice::from_ref(body))?,
            false => {
                let mut inner = self.inner();
                let start = inner.anything_then_match(0);
                inner.finish(vec![start])
            }
        };
        let has_empty_loop = body.any(&|node| matches!(node.kind(), Kind::Repeat(repeat, body) if repeat.max.is_none() && body.min_len() == 0));
        let note = |note: &mut super::Note| {
            (note.optional, note.in_loop) = (true, true);
            note.in_empty_loop |= has_empty_loop;
        };
        self.noting(note, |builder| {
            Product {
                builder,
                paths: &paths,
                dfa: &dfa,
                asked: &plain.probes,
                next,
                states: HashMap::new(),
                pending: Vec::new(),
                later_states: 0,
            }
            .build()
        })
    }
}

struct Product<'p, 'b> {
    builder: &'p mut Builder<'b>,
    paths: &'p Nfa,
    dfa: &'p Dfa,
    /// The probes of `dfa`.
    asked: &'p [Probe],
    next: NfaState,
    states: HashMap<(NfaState, DfaState), NfaState>,
    pending: Vec<(NfaState, DfaState)>,
    /// The states of the look-aheads so far.
    later_states: usize,
}

impl Product<'_, '_> {
    fn build(mut self) -> Result<NfaState, Refusal> {
        let mut starts = vec![self.state(self.paths.start, self.dfa.start)];
        if let Some(entry) = self.dfa.entry {
            starts[0] = self.builder.assert(Direction::Behind, ByteSet::EMPTY, true, starts[0]);
            for (codes, start) in self.dfa.edges(entry) {
                let start = self.state(self.paths.start, start);
                starts.push(self.builder.assert(Direction::Behind, codes, false, start));
            }
        }
        while let Some(pair @ (path, state)) = self.pending.pop() {
            if self.states.len() > MOST_NFA_STATES {
                return Err(Refusal::NfaTooLarge);
            }
            let node = self.node(path, state)?;
            self.builder.define(self.states[&pair], node);
        }
        Ok(self.builder.split(starts))
    }

    fn state(&mut self, path: NfaState, state: DfaState) -> NfaState {
        *self.states.entry((path, state)).or_insert_with(|| {
            self.pending.push((path, state));
            self.builder.reserve()
        })
    }

    fn node(&mut self, path: NfaState, state: DfaState) -> Result<Node, Refusal> {
        if let Some((probe, targets)) = self.question(state) {
            let targets = targets.map(|target| self.state(path, target));
            return Ok(self.builder.ask(probe, targets));
        }
        Ok(Node::Split(match *self.paths.node(path) {
            Node::Save(slot, to) => return Ok(Node::Save(slot, self.state(to, state))),
            Node::Split(ref branches) => branches.iter().map(|&to| self.state(to, state)).collect(),
            Node::Assert(test, to) => {
                let to = self.state(to, state);
                vec![self.builder.assert(test.direction, self.paths.codes(test.class), test.edge, to)]
            }
            Node::Consume(class, to) => {
                let edges = self
                    .dfa
                    .edges(state)
                    .into_iter()
                    .map(|(codes, target)| (codes & self.paths.codes(class), target));
                let edges: Vec<_> = edges.filter(|(codes, _)| !codes.is_empty()).collect();
                let consume = |(codes, target)| {
                    let to = self.state(to, target);
                    self.builder.consume(codes, to)
                };
                edges.into_iter().map(consume).collect()
            }
            Node::Match(_) => self.exit(state)?.into_iter().collect(),
            Node::Probe(index, wanted, to) => {
                let to = self.state(to, state);
                vec![self.builder.probe(self.paths.probes[index as usize].clone(), wanted, to)]
            }
        }))
    }

    /// The probe that the DFA asks in `state`, if any, and where it goes for no and for yes.
    fn question(&self, state: DfaState) -> Option<(Probe, [DfaState; 2])> {
        let Role::Probes(index) = self.dfa.label(state).role else { return None };
        Some((self.asked[index as usize].clone(), [0, 1].map(|answer| self.dfa.row(state)[answer])))
    }

    /// The state that leaves the group if the DFA has its last match in `state`.
    fn exit(&mut self, state: DfaState) -> Result<Option<NfaState>, Refusal> {
        let (ahead, edge) = self.ends_before(state);
        if ahead.is_empty() && !edge {
            return Ok(None);
        }
        let edges = self.onward(state);
        let guarded = if edges.iter().all(|&(_, target)| self.always_ends(target)) {
            let longer = edges.iter().fold(ByteSet::EMPTY, |all, edge| all | edge.0);
            self.builder.assert(Direction::Ahead, !longer, true, self.next)
        } else {
            let body = Body::Automaton(Rc::new(self.later(state)?), self.builder.encoding.clone());
            self.builder.probe(Probe { direction: Direction::Ahead, body }, false, self.next)
        };
        Ok(Some(self.builder.assert(Direction::Ahead, ahead, edge, guarded)))
    }

    /// The codes before which a match ends in `state`, and whether one does before the edge. None ends where a probe is
    /// yet to be asked.
    fn ends_before(&self, state: DfaState) -> (ByteSet, bool) {
        let label = self.dfa.label(state);
        if label.here != Outcome::NONE {
            return (ByteSet::ALL, true);
        }
        let delayed =
            self.dfa.edges(state).into_iter().filter(|edge| self.dfa.label(edge.1).before != Outcome::NONE);
        (delayed.fold(ByteSet::EMPTY, |all, edge| all | edge.0), label.at_end != Outcome::NONE)
    }

    /// Whether a match ends in `state`, whatever follows.
    fn always_ends(&self, state: DfaState) -> bool {
        self.ends_before(state) == (ByteSet::ALL, true)
    }

    /// The edges of `state`, less those that only report the match that ends in it.
    fn onward(&self, state: DfaState) -> Vec<(ByteSet, DfaState)> {
        let mut edges = self.dfa.edges(state);
        edges.retain(|&(_, target)| {
            self.ends_before(target) != (ByteSet::EMPTY, false)
                || self.dfa.row(target).iter().any(|&after| after != DfaState::DEAD)
        });
        edges
    }

    /// The automaton for the shortest texts that lead from `from` to a match at a later offset.
    fn later(&mut self, from: DfaState) -> Result<Nfa, Refusal> {
        let mut later = self.builder.inner();
        let (matched, start) = (later.push(Node::Match(0)), later.reserve());
        let (mut states, mut pending) = (HashMap::from([(from, start)]), vec![from]);
        while let Some(state) = pending.pop() {
            let own = states[&state];
            let mut arrive = |later: &mut Builder, target| {
                let (ahead, edge) = self.ends_before(target);
                let mut ways = vec![later.assert(Direction::Ahead, ahead, edge, matched)];
                if !self.always_ends(target) {
                    ways.push(*states.entry(target).or_insert_with(|| {
                        pending.push(target);
                        later.reserve()
                    }));
                }
                later.split(ways)
            };
            let node = if let Some((probe, targets)) = self.question(state) {
                let targets = targets.map(|target| arrive(&mut later, target));
                later.ask(probe, targets)
            } else {
                let read = |(codes, target)| {
                    let arrived = arrive(&mut later, target);
                    later.consume(codes, arrived)
                };
                Node::Split(self.onward(state).into_iter().map(read).collect())
            };
            later.define(own, node);
        }
        let later = later.finish(vec![start]);
        self.later_states += later.nodes.len();
        if !self.builder.polynomial && has_cycle(&later) {
            return Err(Refusal::AtomicUnbounded);
        }
        if self.later_states > MOST_LATER_STATES { Err(Refusal::AtomicTooLong) } else { Ok(later) }
    }
}

/// Whether any state is left after those that no edge leads to are taken away, again and again.
fn has_cycle(nfa: &Nfa) -> bool {
    let mut incoming = vec![0; nfa.nodes.len()];
    nfa.nodes.iter().flat_map(Node::successors).for_each(|next| incoming[next.0 as usize] += 1);
    let mut free: Vec<_> = (0..incoming.len()).filter(|&state| incoming[state] == 0).collect();
    while let Some(state) = free.pop() {
        for next in nfa.nodes[state].successors() {
            incoming[next.0 as usize] -= 1;
            free.extend((incoming[next.0 as usize] == 0).then_some(next.0 as usize));
        }
    }
    incoming.iter().any(|&edges| edges > 0)
}
