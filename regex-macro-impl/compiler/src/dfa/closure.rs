//! The ε-closure of a list of NFA states, in order of priority.
//!
//! Assertions make a closure depend on the codes on both sides of the position. Symbols that pass
//! the same assertions form a *context*; most patterns have one on each side, `\b` makes two.
//!
//! Invariant: a state is visited once a round, by the preferred path to it. Cost: linear in the edges
//! followed.

use crate::alphabet::{Symbol, Symbols};
use crate::nfa::{Class, Neighbour, Nfa, NfaState, Node};
use crate::syntax::Direction;

/// The contexts on one side of a position. Context 0 is that of the edge of the input.
pub struct Contexts {
    /// The context of each symbol.
    pub of_symbol: Vec<u32>,
    /// A code that has each context, or `None` for the edge.
    pub samples: Vec<Option<u8>>,
}

impl Contexts {
    pub fn new(nfa: &Nfa, symbols: &Symbols, direction: Direction) -> Self {
        let mut tests: Vec<Neighbour> = Vec::new();
        for node in &nfa.nodes {
            if let Node::Assert(test, _) = node
                && test.direction == direction
                && !tests.contains(test)
            {
                tests.push(*test);
            }
        }
        let mut samples = vec![None];
        let of_symbol = symbols.iter().map(|symbol| {
            let code = symbols.codes(symbol).first();
            let alike =
                |sample: &_| tests.iter().all(|test| passes(nfa, test, *sample) == passes(nfa, test, code));
            samples.iter().position(alike).unwrap_or_else(|| {
                samples.push(code);
                samples.len() - 1
            }) as u32
        });
        Self { of_symbol: of_symbol.collect(), samples }
    }
}

fn passes(nfa: &Nfa, test: &Neighbour, code: Option<u8>) -> bool {
    code.map_or(test.edge, |code| nfa.codes(test.class).contains(code))
}

/// What is known about a position.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub behind: Option<u8>,
    pub ahead: Option<u8>,
    /// The answers of the probes asked so far, each as `2 * probe + answer`.
    pub answers: &'a [u32],
}

/// The end of a path through ε-edges.
#[derive(Clone, Copy)]
pub enum Reached {
    Consume(Class, NfaState),
    Match(u32),
    /// A probe that the site has no answer for.
    Probe(u32),
}

/// Walks ε-edges depth first, visiting each state once between two calls of [`Closure::reset`].
pub struct Closure<'a> {
    nfa: &'a Nfa,
    /// The symbols in each class of the NFA.
    pub symbols_of: Vec<Vec<Symbol>>,
    /// The number of states visited, ever.
    pub visits: usize,
    visited_in: Vec<u32>,
    round: u32,
    /// Branches not yet taken.
    pending: Vec<&'a [NfaState]>,
    first: Option<NfaState>,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa, symbols: &Symbols) -> Self {
        let symbols_of = nfa.classes.iter().map(|&class| symbols.within(class)).collect();
        let (pending, visited_in) = (Vec::new(), vec![0; nfa.nodes.len()]);
        Self { nfa, symbols_of, visits: 0, visited_in, round: 0, pending, first: None }
    }

    /// Forgets which states were visited.
    pub fn reset(&mut self) {
        self.round += 1;
        self.pending.clear();
    }

    /// Begins a walk at `state`.
    pub fn enter(&mut self, state: NfaState) {
        self.first = Some(state);
    }

    /// The next end of a path.
    pub fn next(&mut self, site: &Site) -> Option<Reached> {
        let (nodes, visited_in) = (&*self.nfa.nodes, &mut *self.visited_in);
        let mut current = self.first;
        self.first = None;
        loop {
            let state = match current {
                Some(state) => state,
                None => {
                    let [state, rest @ ..] = self.pending.pop()? else { continue };
                    if let [_, ..] = rest {
                        self.pending.push(rest);
                    }
                    *state
                }
            };
            current = None;
            self.visits += 1;
            if visited_in[state.0 as usize] == self.round {
                continue;
            }
            visited_in[state.0 as usize] = self.round;
            match &nodes[state.0 as usize] {
                Node::Consume(class, next) => return Some(Reached::Consume(*class, *next)),
                Node::Match(pattern) => return Some(Reached::Match(*pattern)),
                Node::Split(branches) => match &**branches {
                    [only] => current = Some(*only),
                    branches => self.pending.push(branches),
                },
                Node::Save(_, next) => current = Some(*next),
                Node::Assert(test, next) => {
                    let code = if test.direction == Direction::Ahead { site.ahead } else { site.behind };
                    current = passes(self.nfa, test, code).then_some(*next);
                }
                Node::Probe(probe, wanted, next) => {
                    match site.answers.iter().find(|&known| known / 2 == *probe) {
                        Some(known) => current = (known % 2 == *wanted as u32).then_some(*next),
                        None => return Some(Reached::Probe(*probe)),
                    }
                }
            }
        }
    }
}
