//! The screen of a walk: the DFA of its search or a small one for a looser pattern, which says no to a near miss in one pass.

use std::rc::Rc;

use super::{Optimization, Planner};
use crate::alphabet::Encoding;
use crate::dfa::{Budget, Goal, determinize_likeliest, minimize};
use crate::layout::Dfa;
use crate::nfa::Builder;
use crate::options::Engine;
use crate::prefilter::{Text, all_bytes};
use crate::syntax::{Expr, Haystack, Kind, loosened};

/// The nodes of a loosened pattern beyond which a small budget would not get far.
const MOST_NODES: usize = 4_000;
/// The bytes that can be a barrier, the commonest first.
const BARRIERS: [u8; 2] = *b" \n";

/// A DFA that finds a match wherever a pattern has one, and no later.
#[derive(Clone, Debug)]
pub struct Screen {
    /// A table that asks no probe. A state that was left unbuilt counts as a match.
    pub dfa: Rc<Dfa>,
    /// A common byte that no match holds.
    pub barrier: Option<u8>,
}

impl Planner<'_> {
    /// The screen for any of `exprs`, if one could rule anything out. If their search has an `exact` DFA, that serves.
    pub(super) fn screen(&mut self, exprs: &[Expr], exact: Option<&Rc<Dfa>>) -> Option<Screen> {
        if !self.may_grow(Optimization::Screens) || self.options.engine != Engine::Auto {
            return None;
        }
        let loose = Expr::alternate(exprs.iter().map(loosened).collect());
        let held = all_bytes(&loose);
        let dfa = exact.filter(|dfa| dfa.probes.is_empty()).cloned().or_else(|| self.loose_dfa(loose))?;
        Some(Screen { dfa, barrier: BARRIERS.into_iter().find(|&byte| !held.contains(byte)) })
    }

    /// All walks that ask for the same share one.
    fn loose_dfa(&mut self, loose: Expr) -> Option<Rc<Dfa>> {
        if let Some((_, known)) = self.screens.iter().find(|(known, _)| *known == loose) {
            return Some(known.clone());
        }
        let matches_anywhere =
            loose.min_len() == 0 && !loose.any(&|node| matches!(node.kind(), Kind::Look(_)));
        if matches_anywhere || loose.size() > MOST_NODES {
            return None;
        }
        let nfa = Builder::new(&Encoding::Bytes, Haystack::Bytes, None)
            .patterns(std::slice::from_ref(&loose))
            .ok()?;
        let dfa = determinize_likeliest(&nfa.floating(), Goal::Shortest, Budget::SMALL, |codes| {
            Text::Ascii.surprise(codes)
        });
        let dfa = self.with_encoding(Encoding::Bytes).tables(&nfa, &minimize(&dfa)).ok()?;
        self.screens.push((loose, dfa.clone()));
        Some(dfa)
    }
}
