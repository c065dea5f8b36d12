//! The screen of a walk: the DFA of its search or a small one for a looser pattern, which says no to a near miss in one pass.

use std::rc::Rc;

use super::maker::recall;
use super::walks::{Job, Screening};
use super::{Maker, Screen};
use crate::alphabet::{ByteSet, Encoding};
use crate::cost;
use crate::dfa::{self, Budget, Goal, Role, determinize_likeliest, minimize};
use crate::layout::Dfa;
use crate::nfa::{Builder, Nfa};
use crate::optimization::Optimization;
use crate::prefilter::{ByteTest, Scan, Text, all_bytes};
use crate::syntax::{Expr, Haystack, Kind, loosened};

/// The ends of a loosened pattern that are tried, if the whole has too many states.
const MOST_ENDS: usize = 2;
/// The literals that a screen scans for. Each takes as long as its DFA does for a few bytes.
const MOST_LITERALS: usize = 3;
/// The bytes that can be a barrier, the commonest first.
const BARRIERS: [u8; 2] = *b" \n";

impl Maker {
    /// The screen for `job`, if one could rule anything out. Equal screens become one.
    pub(super) fn screen(&self, job: &Job) -> Option<Rc<Screen>> {
        let screening = job.screening.filter(|_| self.may_pick(Optimization::Screens))?;
        let loose = Expr::alternate(job.exprs.iter().map(loosened).collect());
        let scan = job.prefilter.as_ref().and_then(|prefilter| prefilter.scan.as_ref());
        let (held, literals) = (all_bytes(&loose), last_literals(&loose, scan));
        let dfa = match screening {
            Screening::Exact(dfa) if dfa.probes.is_empty() && dfa.flags.len() <= 256 => dfa.clone(),
            _ => self.loose_dfa(loose)?,
        };
        let barrier = BARRIERS.into_iter().find(|&byte| !held.contains(byte));
        let is_equal = |old: &&Rc<Screen>| {
            Rc::ptr_eq(&old.dfa, &dfa) && old.literals == literals && old.barrier == barrier
        };
        let mut screens = self.screens.borrow_mut();
        if let Some(known) = screens.iter().find(is_equal) {
            return Some(known.clone());
        }
        screens.push(Rc::new(Screen { dfa, literals, barrier }));
        screens.last().cloned()
    }

    /// All walks that ask for the same share one.
    fn loose_dfa(&self, loose: Expr) -> Option<Rc<Dfa>> {
        if let Some(known) = recall(&self.loose_dfas, &loose) {
            return Some(known);
        }
        let matches_anywhere =
            loose.min_len() == 0 && !loose.any(&|node| matches!(node.kind(), Kind::Look(_)));
        if matches_anywhere || loose.size() > cost::build::SCREENED {
            return None;
        }
        let (mut nfa, mut dfa) = likeliest_states(&loose)?;
        // The states that multiply are often those of an early part, which can begin again inside a later one.
        if !is_complete(&dfa)
            && let Some(automata) =
                ends(&loose).filter_map(|end| likeliest_states(&end)).find(|(_, dfa)| is_complete(dfa))
        {
            (nfa, dfa) = automata;
        }
        let dfa = self.with_encoding(Encoding::Bytes).tables(&nfa, &dfa).ok()?;
        self.loose_dfas.borrow_mut().push((loose, dfa.clone()));
        Some(dfa)
    }
}

/// The last few literals that `loose` requires, except one that the prefilter's `scan` has found already. A walk that lacks
/// an earlier one fails before it stalls.
fn last_literals(loose: &Expr, scan: Option<&Scan>) -> Vec<[ByteTest; 4]> {
    // A letter may have either case.
    let column = |part: &Expr| match part.kind() {
        Kind::Class(class) if class.len() <= 2 && !class.has_wide_chars() => ByteSet::narrow(class),
        _ => ByteSet::EMPTY,
    };
    let columns: Vec<_> = loose.parts().iter().map(column).collect();
    let found = if let Some(Scan::Bytes(tests)) = scan { &tests[..] } else { &[] };
    let mut literals = Vec::new();
    for literal in columns.rsplit(|column| column.is_empty()).filter_map(ByteTest::for_literal) {
        let is_new = !literals.contains(&literal) && literal.iter().any(|test| !found.contains(test));
        if is_new && literals.len() < MOST_LITERALS {
            literals.push(literal);
        }
    }
    literals
}

/// The NFA of `loose`, and as much of a DFA that searches for it as a small budget allows.
fn likeliest_states(loose: &Expr) -> Option<(Nfa, dfa::Dfa)> {
    let nfa =
        Builder::new(&Encoding::Bytes, Haystack::Bytes, None).patterns(std::slice::from_ref(loose)).ok()?;
    let part = determinize_likeliest(&nfa.floating(), Goal::Shortest, Budget::SMALL, |codes| {
        Text::Ascii.surprise(codes)
    });
    Some((nfa, minimize(&part)))
}

fn is_complete(dfa: &dfa::Dfa) -> bool {
    dfa.labels.iter().all(|label| label.role != Role::Unexplored)
}

/// Patterns that are looser still: what follows one of the first open loops in `loose`, if that is most of a match.
fn ends(loose: &Expr) -> impl Iterator<Item = Expr> {
    let parts = loose.parts();
    let after_loops = (1..parts.len()).filter(|&at| parts[at - 1].max_len().is_none());
    let ends = after_loops.map(|at| Expr::concat(parts[at..].iter().cloned()));
    ends.filter(|end| (loose.min_len() / 2 + 1..loose.min_len()).contains(&end.min_len())).take(MOST_ENDS)
}
