//! Automata as textbooks draw them: numbered states and labelled edges.
//!
//! The compiler's automata are laid out for speed and carry priorities. Every stage and every
//! construction is converted to this one form, which is what gets drawn.

mod convert;
mod epsilon;
mod explicit;
mod text;

use std::collections::HashMap;

pub use explicit::explicit;
use regex_macro_impl::alphabet::ByteSet;
use regex_macro_impl::nfa::Probe;
use regex_macro_impl::syntax::Direction;
pub use text::TextDfa;

/// What it takes to follow an edge.
#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    Epsilon,
    /// Reading one of these codes.
    Codes(ByteSet),
    /// One of these codes on that side, or else the edge of the input if `edge`. Nothing is read.
    Neighbour {
        direction: Direction,
        codes: ByteSet,
        edge: bool,
    },
    /// This answer from a look-around. Nothing is read.
    Probe(Probe, bool),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    pub accepts: bool,
    pub edges: Vec<(Label, usize)>,
}

/// An automaton for the whole input. It starts in state 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    pub states: Vec<State>,
}

impl Automaton {
    /// The states that `start` leads to, numbered breadth first, with parallel ranges merged.
    /// `describe` is asked once about each, and names the targets as `start` is named.
    fn explore(start: usize, mut describe: impl FnMut(usize) -> State) -> Self {
        let (mut order, mut numbers) = (vec![start], HashMap::from([(start, 0)]));
        let mut states = Vec::new();
        while let Some(&name) = order.get(states.len()) {
            let described = describe(name);
            let mut state = State { accepts: described.accepts, edges: Vec::new() };
            let mut reading_edges = HashMap::new();
            for (label, target) in described.edges {
                if label == Label::Codes(ByteSet::EMPTY) {
                    continue;
                }
                let target = *numbers.entry(target).or_insert_with(|| {
                    order.push(target);
                    order.len() - 1
                });
                let fresh = state.edges.len();
                let index = match label {
                    Label::Codes(_) => *reading_edges.entry(target).or_insert(fresh),
                    _ => fresh,
                };
                match (state.edges.get_mut(index), label) {
                    (Some((Label::Codes(known), _)), Label::Codes(codes)) => *known |= codes,
                    (_, label) => state.edges.push((label, target)),
                }
            }
            states.push(state);
        }
        Self { states }
    }
}
