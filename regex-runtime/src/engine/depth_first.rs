//! Following a pattern's paths one at a time, with the simulation behind that.
//!
//! The first path that reaches a match is the preferred one, and its groups are at hand. That is fast on
//! real input, where the next byte settles most choices, but it can take exponential time. Unless the compiler
//! has proved a walk linear, its steps are paid from a budget that grows with the furthest offset reached. When the
//! budget runs out, the simulation goes over that stretch of the input instead. Long before that, a screen may
//! show that the stretch has no match.
//!
//! Invariant: no match begins before the query's start. Cost: linear in the input, since the simulation
//! does not hand back before the furthest offset that a budget was earned on.

use super::{Budget, Dialect, Earliest, Found, Goal, Interpret, Query, Screen, Simulate, Simulation, Window};
use crate::generated::UNSET;

/// A way to follow paths in order of priority: direct code or the backtracker.
pub trait Walk: Sync {
    /// The first offsets from the start of `query` on at which a match can begin. Most calls that fail end here, before
    /// any room is made for a walk.
    fn first_window(&self, query: &Query) -> Option<Window>;

    /// Tries to answer `query` from `window` on. It gets stuck when a `budget` gives it no more credit.
    fn walk(
        &self,
        query: &Query,
        window: Window,
        budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Outcome;
}

/// How a [`Walk`] ends.
pub enum Outcome {
    /// With the preferred match.
    Match(Found),
    /// With the knowledge that there is none.
    NoMatch {
        /// How far it read.
        furthest: usize,
    },
    /// Without an answer.
    Stuck {
        /// No match begins before this offset.
        start: usize,
        /// How far it read.
        furthest: usize,
    },
}

/// A walk and its simulation. The flags say which queries need a budget: those about one offset, and searches.
/// A program whose queries need none links no simulation.
pub struct DepthFirst<W, R, const ATTEMPT: bool, const SEARCH: bool> {
    /// Runs first.
    pub walk: W,
    /// Races it when it stalls.
    pub screen: Option<&'static Screen>,
    /// Takes over when the budget is spent.
    pub simulation: Simulation<R>,
}

impl<W: Walk, R: Simulate, const ATTEMPT: bool, const SEARCH: bool> DepthFirst<W, R, ATTEMPT, SEARCH> {
    /// Goes on after a walk that got stuck at the start of `query`, by turns with the simulation and the walk.
    #[cold]
    #[inline(never)]
    fn recover(&self, mut query: Query, mut until: usize, slots: &mut [usize]) -> Result<Found, usize> {
        let Simulation { bytecode, room } = &self.simulation;
        let hands_back = R::Dialect::FAST && query.floats(bytecode.anchored);
        loop {
            match room.run(bytecode, &query, until, slots) {
                Err(idle) if hands_back && idle < query.haystack.len() => query.start = idle,
                answer => return answer,
            }
            let window = self.begin_again(&query, slots).ok_or(query.haystack.len())?;
            match self.walk_on_budget(&query, window, slots) {
                Outcome::Match(found) => return Ok(found),
                Outcome::NoMatch { furthest } => return Err(furthest),
                Outcome::Stuck { start, furthest } => (query.start, until) = (start, furthest),
            }
        }
    }

    /// Walks all that the screen does not clear. Never inlined, so that what the walk keeps on the stack is gone
    /// while the simulation runs.
    #[inline(never)]
    fn walk_on_budget(&self, query: &Query, mut window: Window, slots: &mut [usize]) -> Outcome {
        // The caller of a single attempt goes on to the next, and the screen would read the same bytes for each.
        let screen = self.screen.filter(|_| R::Dialect::FAST && !matches!(query.goal, Goal::Attempt));
        let (budget, mut query) = (&mut Budget::new(query.start, screen), *query);
        loop {
            let outcome = self.walk.walk(&query, window, Some(budget), slots);
            match outcome {
                Outcome::Stuck { start, .. } if R::Dialect::FAST && start < budget.cleared() => {}
                _ => return outcome,
            }
            query.start = budget.cleared();
            let may_match =
                query.floats(self.simulation.bytecode.anchored) && query.start <= query.haystack.len();
            match may_match.then(|| self.begin_again(&query, slots)).flatten() {
                Some(next) => window = next,
                None => return Outcome::NoMatch { furthest: query.haystack.len() },
            }
        }
    }

    /// The first window of a walk that follows one which got stuck.
    #[cold]
    #[inline(never)]
    fn begin_again(&self, query: &Query, slots: &mut [usize]) -> Option<Window> {
        slots.fill(UNSET);
        self.walk.first_window(query)
    }

    /// Never inlined, for the same reason as [`Self::walk_on_budget`].
    #[inline(never)]
    fn leftmost_start(&self, haystack: &[u8], start: usize) -> Option<usize> {
        Some(self.run(&Query::new(haystack, start, Goal::Search), &mut []).ok()?.start)
    }
}

impl<W: Walk, R: Simulate, const ATTEMPT: bool, const SEARCH: bool> Interpret
    for DepthFirst<W, R, ATTEMPT, SEARCH>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, query: &Query, slots: &mut [usize]) -> Result<Found, usize> {
        let window = self.walk.first_window(query).ok_or(query.start)?;
        let budgeted = if matches!(query.goal, Goal::Search) { SEARCH } else { ATTEMPT };
        if !((ATTEMPT || SEARCH) && budgeted) {
            return self.walk.walk(query, window, None, slots).answer();
        }
        match self.walk_on_budget(query, window, slots) {
            Outcome::Stuck { start, furthest } => self.recover(Query { start, ..*query }, furthest, slots),
            outcome => outcome.answer(),
        }
    }
}

impl<W: Walk, R: Simulate, const ATTEMPT: bool, const SEARCH: bool> Earliest
    for DepthFirst<W, R, ATTEMPT, SEARCH>
{
    /// A match that begins later may end sooner, but none begins before the leftmost.
    fn earliest(&self, haystack: &[u8], mut start: usize) -> Option<usize> {
        if R::Dialect::FAST {
            start = self.leftmost_start(haystack, start)?;
        }
        self.simulation.earliest(haystack, start)
    }
}

impl Outcome {
    /// The answer of a walk that has not got stuck.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn answer(self) -> Result<Found, usize> {
        debug_assert!(!matches!(self, Self::Stuck { .. }), "a bug in regex-macro: a walk outgrew its bounds");
        match self {
            Self::Match(found) => Ok(found),
            Self::NoMatch { furthest } | Self::Stuck { furthest, .. } => Err(furthest),
        }
    }
}
