//! The DFAs of the look-arounds that one code on each side cannot settle.

use std::rc::Rc;

use regex_macro_format::memo::Reach;

use super::Maker;
use super::automata::minimal_dfa;
use super::maker::recall;
use crate::alphabet::Encoding;
use crate::dfa::Goal;
use crate::layout::Probe;
use crate::limits::Refusal;
use crate::nfa::{self, Body};
use crate::options::{Engine, Options};
use crate::syntax::{Direction, Expr, Kind};

/// The levels of probes from which a nest remembers its answers. With fewer, none is asked twice at one offset.
const FEWEST_REMEMBERED_LEVELS: usize = 3;

impl Maker {
    /// The tables of `probes`. Each is made once a pattern.
    pub(super) fn probes(&self, probes: &[nfa::Probe]) -> Result<Vec<Rc<Probe>>, Refusal> {
        probes.iter().map(|probe| self.probe(probe)).collect()
    }

    fn probe(&self, probe: &nfa::Probe) -> Result<Rc<Probe>, Refusal> {
        if let Some(tables) = recall(&self.probes, probe) {
            return Ok(tables);
        }
        let options = Options { engine: Engine::Table, ..self.options };
        let encoding = match &probe.body {
            Body::Pattern(body) => Encoding::for_anchored(std::slice::from_ref(body), self.haystack),
            Body::Automaton(_, encoding) => encoding.clone(),
        };
        let inner =
            Self { probes: self.probes.clone(), ..Self::new(self.haystack, options, encoding, self.allowed) };
        let backward = probe.direction == Direction::Behind;
        let mut nfa = match &probe.body {
            Body::Pattern(body) => inner.thompson().patterns(std::slice::from_ref(body))?,
            Body::Automaton(nfa, _) => nfa::Nfa::clone(nfa),
        };
        if backward {
            nfa = nfa.reversed();
        }
        let dfa = minimal_dfa(&nfa, Goal::Shortest, inner.budget(&nfa)).map_err(Refusal::ProbeTooLarge)?;
        let dfa = if backward { inner.tables_without_skips(&nfa, &dfa) } else { inner.tables(&nfa, &dfa) }?;
        let is_nest = 1 + dfa.probe_levels >= FEWEST_REMEMBERED_LEVELS;
        let nest = match &probe.body {
            Body::Pattern(body) if is_nest => reach(probe.direction, body),
            _ => None,
        };
        let tables = Rc::new(Probe { dfa, backward, number: self.probes.borrow().len(), nest });
        self.probes.borrow_mut().push((probe.clone(), tables.clone()));
        Ok(tables)
    }
}

/// How far from the offset of a look-around with this body those inside it are asked, if there is a bound.
fn reach(direction: Direction, body: &Expr) -> Option<Reach> {
    fn inner(expr: &Expr) -> Option<Reach> {
        let widest = |all: Reach, child| {
            inner(child)
                .map(|own| Reach { behind: own.behind.max(all.behind), ahead: own.ahead.max(all.ahead) })
        };
        match expr.kind() {
            Kind::Around(around, body) => reach(around.direction, body),
            kind => kind.children().iter().try_fold(Reach::default(), widest),
        }
    }
    let mut reach = inner(body)?;
    let side = if direction == Direction::Behind { &mut reach.behind } else { &mut reach.ahead };
    *side = side.checked_add(body.max_len()?)?;
    Some(reach)
}
