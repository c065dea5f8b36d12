//! `to-regex`: from the minimal DFA back to a pattern, by state elimination.
//!
//! Input: a DFA. Output: a pattern for the same whole inputs. The edges are labelled with patterns,
//! and a new start and a new end are added. To take out a state with the loop `y`, each pair of an
//! edge `x` into it and an edge `z` out of it becomes one edge `xy*z`. Invariant: the paths from the
//! start to the end spell the language. The state that copies least goes first. Cost: the size of the
//! result, which can be exponential and is limited. `1 -a→ 2 -b→ 3 -a→ 1`, accepting in 3, gives
//! `ab(?:aab)*`.

mod algebra;

use std::collections::{BTreeMap, BTreeSet};

use regex_macro_impl::input::Source;
use regex_macro_impl::language::Language;
use regex_macro_impl::syntax::{Expr, Kind};

use crate::automaton::TextDfa;
use crate::{Result, notation};

/// The most nodes on all edges together, with counted repetitions written out.
const MOST_NODES: usize = 50_000;
/// A level of the tree is at most two of the 250 that the `regex` crate allows.
const MOST_DEPTH: usize = 120;

/// A pattern in the syntax of the `regex` crate for the language of `source`.
pub fn to_regex(source: &Source) -> Result<String> {
    let dfa = TextDfa::new(&Language::new(&source.pattern, source.options.state_limit)?);
    let expr = eliminate(&dfa).ok_or_else(|| {
        format!(
            "the pattern for this DFA of {} states passes the size limit of {MOST_NODES} nodes or \
             {MOST_DEPTH} levels\nhelp: convert its parts one by one, or lower the counts of its repetitions",
            dfa.edges.len()
        )
    })?;
    Ok(notation::pattern(&expr))
}

/// The pattern for `dfa`, unless it passes the limits.
pub fn eliminate(dfa: &TextDfa) -> Option<Expr> {
    let count = dfa.edges.len();
    let (start, end) = (count, count + 1);
    let mut graph = Graph {
        outgoing: vec![BTreeMap::new(); end + 1],
        incoming: vec![BTreeSet::new(); end + 1],
        nodes: 0,
    };
    for (state, edges) in dfa.edges.iter().enumerate() {
        if state == 0 {
            graph.add(start, Expr::new(Kind::Empty), state)?;
        }
        if dfa.accepts[state] {
            graph.add(state, Expr::new(Kind::Empty), end)?;
        }
        for (units, next) in edges {
            graph.add(state, Expr::new(Kind::Class(units.clone())), *next)?;
        }
    }
    let mut costs: Vec<_> = (0..count).map(|state| graph.cost(state)).collect();
    let mut queue: BTreeSet<_> = costs.iter().copied().zip(0..).collect();
    while let Some((_, state)) = queue.pop_first() {
        for neighbour in graph.bypass(state)? {
            if neighbour < count && queue.remove(&(costs[neighbour], neighbour)) {
                costs[neighbour] = graph.cost(neighbour);
                queue.insert((costs[neighbour], neighbour));
            }
        }
    }
    Some(graph.remove(start, end).unwrap_or_else(|| Expr::alternate(Vec::new())))
}

/// An automaton with at most one edge from a state to another, labelled with a pattern.
struct Graph {
    outgoing: Vec<BTreeMap<usize, Expr>>,
    incoming: Vec<BTreeSet<usize>>,
    /// The size of all labels.
    nodes: usize,
}

impl Graph {
    /// Adds a way from `from` to `to`, unless that passes the limits.
    fn add(&mut self, from: usize, mut label: Expr, to: usize) -> Option<()> {
        if let Some(known) = self.remove(from, to) {
            label = algebra::either(&known, &label);
        }
        self.nodes += label.size();
        let fits = self.nodes <= MOST_NODES && label.depth() <= MOST_DEPTH;
        self.outgoing[from].insert(to, label);
        self.incoming[to].insert(from);
        fits.then_some(())
    }

    fn remove(&mut self, from: usize, to: usize) -> Option<Expr> {
        let label = self.outgoing[from].remove(&to)?;
        self.incoming[to].remove(&from);
        self.nodes -= label.size();
        Some(label)
    }

    /// Takes `state` out, and gives the states whose edges changed.
    fn bypass(&mut self, state: usize) -> Option<Vec<usize>> {
        let stay = self.remove(state, state).map_or(Expr::new(Kind::Empty), |round| algebra::star(&round));
        let sources: Vec<_> = self.incoming[state].iter().copied().collect();
        let targets: Vec<_> = self.outgoing[state].keys().copied().collect();
        let exits: Vec<_> = targets.iter().filter_map(|&to| self.remove(state, to)).collect();
        for &from in &sources {
            let entry = algebra::then(&self.remove(from, state)?, &stay);
            for (exit, &to) in exits.iter().zip(&targets) {
                self.add(from, algebra::then(&entry, exit), to)?;
            }
        }
        Some([sources, targets].concat())
    }

    /// The nodes that taking out `state` would add by copying, and then the nodes that it would join.
    fn cost(&self, state: usize) -> (usize, usize) {
        let others = |other: &&usize| **other != state;
        let entries =
            self.incoming[state].iter().filter(others).map(|&from| self.outgoing[from][&state].size());
        let exits = self.outgoing[state].keys().filter(others).map(|to| self.outgoing[state][to].size());
        let (ins, outs) = (entries.clone().count(), exits.clone().count());
        let (entry, exit) = (entries.sum::<usize>(), exits.sum::<usize>());
        let stay = self.outgoing[state].get(&state).map_or(0, Expr::size);
        let joined = entry + stay + exit;
        (
            (entry * outs + stay.saturating_mul(ins * outs))
                .saturating_add(exit * ins)
                .saturating_sub(joined),
            joined,
        )
    }
}
