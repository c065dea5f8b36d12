//! The explicit construction of an NFA, by rewriting edges.
//!
//! Input: a syntax tree. Output: an NFA. It begins as one edge from the start to the end, labelled
//! with the whole pattern, and edges are rewritten until each has one symbol or ε:
//!
//! ```text
//! p -xy→ q     becomes  p -x→ new -y→ q
//! p -x|y→ q    becomes  p -x→ q  and  p -y→ q
//! p -x*→ q     becomes  p -ε→ new -ε→ q  and  new -x→ new
//! ```
//!
//! Invariant: the labels along the paths from the start to the end match what the pattern does. No
//! rule adds an edge into `p` or out of `q`, so edges that share a state cannot mix. Cost: linear in
//! the tree with its counted repetitions unrolled.

use regex_macro_impl::nfa::Nfa;
use regex_macro_impl::syntax::{Expr, Kind, Repeat};

use super::{Automaton, Label, State};
use crate::Result;

/// The NFA of `expr`. `leaf` builds the parts that have no rule: classes, assertions, `&` and `!`.
pub fn explicit(expr: &Expr, leaf: impl Fn(&Expr) -> Result<Nfa>) -> Result<Automaton> {
    let states = vec![State::default(), State { accepts: true, edges: Vec::new() }];
    let mut graph = Graph { states, pending: vec![(0, expr, 1)] };
    while let Some((from, expr, to)) = graph.pending.pop() {
        match expr.kind() {
            Kind::Empty => graph.epsilon(from, to),
            Kind::Group(_, body) => graph.pending.push((from, body, to)),
            Kind::Alternate(branches) => {
                graph.pending.extend(branches.iter().rev().map(|branch| (from, branch, to)))
            }
            Kind::Concat(parts) => drop(graph.row(from, parts.iter(), to)),
            Kind::Repeat(repeat, body) => graph.repeat(from, *repeat, body, to),
            _ => graph.splice(from, Automaton::of_nfa(&leaf(expr)?), to),
        }
    }
    Ok(Automaton::explore(0, |state| std::mem::take(&mut graph.states[state])))
}

struct Graph<'e> {
    states: Vec<State>,
    /// The edges that are still labelled with a pattern.
    pending: Vec<(usize, &'e Expr, usize)>,
}

impl<'e> Graph<'e> {
    fn fresh(&mut self) -> usize {
        self.states.push(State::default());
        self.states.len() - 1
    }

    fn epsilon(&mut self, from: usize, to: usize) {
        self.states[from].edges.push((Label::Epsilon, to));
    }

    /// A path with an edge for each part. Gives the state in front of each.
    fn row(&mut self, from: usize, parts: impl ExactSizeIterator<Item = &'e Expr>, to: usize) -> Vec<usize> {
        let mut stops = vec![from];
        stops.extend((1..parts.len()).map(|_| self.fresh()));
        let targets = stops[1..].iter().copied().chain([to]);
        self.pending.extend(stops.iter().zip(parts).zip(targets).map(|((&from, part), to)| (from, part, to)));
        stops
    }

    fn repeat(&mut self, from: usize, repeat: Repeat, body: &'e Expr, to: usize) {
        let rounds = |count: u32| std::iter::repeat_n(body, count as usize);
        match (repeat.min, repeat.max) {
            (min, Some(max)) => {
                for stop in self.row(from, rounds(max), to).into_iter().skip(min as usize) {
                    self.epsilon(stop, to);
                }
            }
            (0, None) => {
                let middle = self.fresh();
                self.epsilon(from, middle);
                self.pending.push((middle, body, middle));
                self.epsilon(middle, to);
            }
            // `x+` as `xx*` would double the automaton at each level of nesting.
            (min, None) => {
                let (first, last) = (self.fresh(), self.fresh());
                self.epsilon(from, first);
                let stops = self.row(first, rounds(min), last);
                self.epsilon(last, stops[stops.len() - 1]);
                self.epsilon(last, to);
            }
        }
    }

    /// Copies in a Thompson automaton, whose one accepting state has no edges.
    fn splice(&mut self, from: usize, part: Automaton, to: usize) {
        let is_reentered = part.states.iter().flat_map(|state| &state.edges).any(|edge| edge.1 == 0);
        let copy = |(number, state): (usize, &State)| match number {
            _ if state.accepts => to,
            0 if !is_reentered => from,
            _ => self.fresh(),
        };
        let copies: Vec<_> = part.states.iter().enumerate().map(copy).collect();
        if copies[0] != from {
            self.epsilon(from, copies[0]);
        }
        for (state, &copy) in part.states.into_iter().zip(&copies) {
            self.states[copy]
                .edges
                .extend(state.edges.into_iter().map(|(label, next)| (label, copies[next])));
        }
    }
}
