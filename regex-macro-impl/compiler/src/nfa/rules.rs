//! The rules of a scanner, as one automaton in which the longest match is the right one.
//!
//! A rule with a lazy quantifier must stop at its preferred match, and the union has no priorities. So
//! such a rule is determinised alone, with its priorities, and that DFA takes its place: the last match
//! that it reports is the preferred one. `<.*?>` enters the union as `<[^>\n]*>`.
//!
//! Invariant: a rule's longest match in the union is the match that it should give. Cost: linear, and a DFA
//! for each lazy rule.

use super::{Builder, Nfa, Node};
use crate::dfa::{Budget, Goal, determinize, minimize};
use crate::limits::Refusal;
use crate::syntax::{Expr, Kind};

impl Builder<'_> {
    /// The automaton for `exprs`, numbered in order. Its priorities mean nothing.
    pub fn rules(mut self, exprs: &[Expr]) -> Result<Nfa, Refusal> {
        let (mut starts, mut branches) = (Vec::new(), Vec::new());
        for (index, expr) in (0..).zip(exprs) {
            let matched = self.push(Node::Match(index));
            if is_lazy(expr) {
                let alone = self.inner().patterns(std::slice::from_ref(expr))?;
                let budget = Budget::required(&alone, self.state_limit);
                let dfa = determinize(&alone, Goal::First, budget).map_err(Refusal::ScannerTooLarge)?;
                starts.push(self.embed(&minimize(&dfa), &alone.probes, None, matched));
            } else {
                branches.push((expr.parts(), matched));
            }
        }
        starts.push(self.choice(branches)?);
        Ok(self.finish(starts))
    }
}

/// Whether `expr` has a lazy quantifier in a place where priorities count.
fn is_lazy(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Repeat(repeat, _) if !repeat.greedy => true,
        Kind::Around(..) | Kind::Intersect(_) | Kind::Complement(_) => false,
        kind => kind.children().iter().any(is_lazy),
    }
}
