//! Between the compiler's automata and the drawn form.

use regex_macro_impl::dfa::{Dfa, DfaState, Outcome, Role};
use regex_macro_impl::nfa::{Class, Neighbour, Nfa, NfaState, Node, Positions, Probe};

use super::{Automaton, Label, State};

impl Automaton {
    pub fn of_nfa(nfa: &Nfa) -> Self {
        Self::explore(nfa.start.0 as usize, |state| {
            let node = &nfa.nodes[state];
            let label = match *node {
                Node::Consume(class, _) => Label::Codes(nfa.codes(class)),
                Node::Assert(Neighbour { direction, class, edge }, _) => {
                    Label::Neighbour { direction, codes: nfa.codes(class), edge }
                }
                Node::Probe(probe, answer, _) => Label::Probe(nfa.probes[probe as usize].clone(), answer),
                Node::Split(_) | Node::Save(..) | Node::Match(_) => Label::Epsilon,
            };
            let edges = node.successors().iter().map(|next| (label.clone(), next.0 as usize));
            State { accepts: matches!(node, Node::Match(_)), edges: edges.collect() }
        })
    }

    /// Only the start at the edge of the input is kept: the other one is for searching.
    pub fn of_positions(Positions(positions): &Positions) -> Self {
        Self::explore(0, |position| {
            let mut follow = positions[position].follow.clone();
            follow.sort_unstable();
            let edges = follow.into_iter().map(|next| (Label::Codes(positions[next].codes), next));
            State { accepts: positions[position].accepts_at_end, edges: edges.collect() }
        })
    }

    /// The dead state is left out, unless it is the start. `probes` are those of the DFA's NFA.
    pub fn of_dfa(dfa: &Dfa, probes: &[Probe]) -> Self {
        Self::explore(dfa.start.index(), |state| {
            let state = DfaState(state as u32);
            let edges: Vec<_> = match dfa.label(state).role {
                Role::Probes(probe) => {
                    let answers = [false, true].into_iter().zip(dfa.row(state));
                    answers
                        .map(|(answer, &next)| (Label::Probe(probes[probe as usize].clone(), answer), next))
                        .collect()
                }
                _ => dfa.edges(state).into_iter().map(|(codes, next)| (Label::Codes(codes), next)).collect(),
            };
            let live = edges.into_iter().filter(|edge| edge.1 != DfaState::DEAD);
            State {
                accepts: dfa.label(state).at_end != Outcome::NONE,
                edges: live.map(|(label, next)| (label, next.index())).collect(),
            }
        })
    }

    /// The form that the subset construction reads. State `s` keeps its number, and chooses among
    /// nodes added for its edges.
    pub fn to_nfa(&self) -> Nfa {
        let accept = NfaState(self.states.len() as u32);
        let mut nodes = vec![Node::Match(0); self.states.len() + 1];
        let (mut classes, mut probes) = (Vec::new(), Vec::new());
        for (number, state) in self.states.iter().enumerate() {
            let mut choices = Vec::from_iter(state.accepts.then_some(accept));
            for (label, next) in &state.edges {
                let next = NfaState(*next as u32);
                nodes.push(match *label {
                    Label::Epsilon => {
                        choices.push(next);
                        continue;
                    }
                    Label::Codes(codes) => Node::Consume(Class(intern(&mut classes, &codes)), next),
                    Label::Neighbour { direction, codes, edge } => Node::Assert(
                        Neighbour { direction, class: Class(intern(&mut classes, &codes)), edge },
                        next,
                    ),
                    Label::Probe(ref probe, answer) => Node::Probe(intern(&mut probes, probe), answer, next),
                });
                choices.push(NfaState(nodes.len() as u32 - 1));
            }
            nodes[number] = Node::Split(choices);
        }
        Nfa { nodes, start: NfaState(0), classes, probes }
    }
}

fn intern<T: Clone + PartialEq>(known: &mut Vec<T>, value: &T) -> u32 {
    let index = known.iter().position(|known| known == value).unwrap_or_else(|| {
        known.push(value.clone());
        known.len() - 1
    });
    index as u32
}
