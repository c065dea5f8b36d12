//! The atomic groups that no rewriting of the tree could settle.
//!
//! The body runs in step with its own leftmost-first DFA, whose last match is the body's preferred one. So the
//! group may end where that DFA has a match, and a look-ahead shows that it will have no later one. In
//! `(?>a+b|a+)`, after `aa` that look-ahead is `(?![ab])`.
//!
//! Invariant: the product keeps the paths of the body in order, and so its groups. Cost: the states of the
//! body times those of the DFA, which a budget bounds.

use std::collections::HashMap;

use super::{Builder, Nfa, NfaState, Node};
use crate::alphabet::ByteSet;
use crate::dfa::{Budget, Dfa, DfaState, Goal, Outcome, determinize, minimize};
use crate::limits::{MOST_NFA_STATES, Refusal};
use crate::syntax::{Around, Direction, Expr, Kind, Look, MAX_DEPTH, MAX_SIZE, without_groups};

impl Builder<'_> {
    pub(super) fn atomic(&mut self, body: &Expr, next: NfaState) -> Result<NfaState, Refusal> {
        let plain = self.inner().patterns(&[without_groups(body)])?;
        if !plain.probes.is_empty() {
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
                next,
                states: HashMap::new(),
                pending: Vec::new(),
                later: HashMap::new(),
            }
            .build()
        })
    }
}

struct Product<'p, 'b> {
    builder: &'p mut Builder<'b>,
    paths: &'p Nfa,
    dfa: &'p Dfa,
    next: NfaState,
    states: HashMap<(NfaState, DfaState), NfaState>,
    pending: Vec<(NfaState, DfaState)>,
    /// What leads from a state to a later match. It is `None` while it is being worked out.
    later: HashMap<DfaState, Option<Expr>>,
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
            Node::Probe(..) => unreachable!("a body with a probe was refused"),
        }))
    }

    /// The state that leaves the group if the DFA has its last match in `state`.
    fn exit(&mut self, state: DfaState) -> Result<Option<NfaState>, Refusal> {
        let (ahead, edge) = self.ends_before(state);
        if ahead.is_empty() && !edge {
            return Ok(None);
        }
        let later = self.later(state, 0)?;
        let guarded = self.builder.assertion(
            &Expr::new(Kind::Around(Around { direction: Direction::Ahead, negated: true }, later)),
            self.next,
        );
        Ok(Some(self.builder.assert(Direction::Ahead, ahead, edge, guarded)))
    }

    /// The codes before which a match ends in `state`, and whether one does before the edge.
    fn ends_before(&self, state: DfaState) -> (ByteSet, bool) {
        let label = self.dfa.label(state);
        if label.here != Outcome::NONE {
            return (ByteSet::ALL, true);
        }
        let delayed =
            self.dfa.edges(state).into_iter().filter(|edge| self.dfa.label(edge.1).before != Outcome::NONE);
        (delayed.fold(ByteSet::EMPTY, |all, edge| all | edge.0), label.at_end != Outcome::NONE)
    }

    /// The shortest texts that lead from `state` to a match at a later offset.
    fn later(&mut self, state: DfaState, depth: usize) -> Result<Expr, Refusal> {
        if let Some(known) = self.later.get(&state) {
            return known.clone().ok_or(Refusal::AtomicUnbounded);
        }
        self.later.insert(state, None);
        let encoding = self.builder.encoding;
        let class = |codes| Expr::new(Kind::Class(encoding.units(codes)));
        let (mut at_once, mut branches) = (ByteSet::EMPTY, Vec::new());
        for (codes, target) in self.dfa.edges(state) {
            let (ahead, edge) = self.ends_before(target);
            if edge && ahead == ByteSet::ALL {
                at_once |= codes;
                continue;
            }
            let mut ways = Vec::new();
            ways.extend((!ahead.is_empty()).then(|| class(ahead)));
            ways.extend(edge.then(|| Expr::new(Kind::Look(Look::End))));
            if self.dfa.row(target).iter().any(|&after| after != DfaState::DEAD) {
                ways.push(if depth < MAX_DEPTH / 4 {
                    self.later(target, depth + 1)?
                } else {
                    return Err(Refusal::AtomicUnbounded);
                });
            }
            branches.extend((!ways.is_empty()).then(|| Expr::concat([class(codes), Expr::alternate(ways)])));
        }
        branches.extend((!at_once.is_empty()).then(|| class(at_once)));
        let later = Expr::alternate(branches);
        self.later.insert(state, Some(later.clone()));
        if later.size() > MAX_SIZE { Err(Refusal::NfaTooLarge) } else { Ok(later) }
    }
}
