//! Running a program depth first, in order of priority, with the simulation behind it.
//!
//! The first path that reaches a match is the preferred one, and its groups are at hand. That is fast on
//! real input, where most choices are settled by the next byte, but it can take exponential time. So each
//! step is paid from a budget that grows with the furthest offset reached. When the budget or the stack
//! of choices runs out, the simulation goes over that stretch of the input instead.
//!
//! A compact program is walked only from one offset, which takes little code. The simulation searches with it.
//!
//! Invariant: no match begins before the query's start. Cost: linear in the input, since the simulation
//! does not hand back before the furthest offset that a budget was earned on.

mod compact;
mod runs;
mod short_runs;
mod stack;
mod walk;

use stack::{Cell, Frame};

use super::bytecode::{Dialect, Found, Goal, Query};
use super::{Accept, Bytecode, Capture, Fallback, Find, Interpret, Owner, Simulate, Verdict, Windows};
use crate::program::{Span, UNSET};

/// The choices that a first walk has room for. Clearing more would cost a short match more than it takes.
const MODEST_FRAMES: usize = 32;

/// A program with room for `FRAMES` choices, a power of two, and for `CELLS` cells. Without `BUDGETED` the
/// compiler has shown that it has few paths from one offset, so it needs no simulation for those.
pub struct Backtracker<const BUDGETED: bool, const FRAMES: usize, const CELLS: usize, R> {
    /// The program.
    pub bytecode: &'static Bytecode,
    /// Says where matches can begin.
    pub prefilter: Option<&'static dyn Windows>,
    /// The [`Room`](super::Room) of the simulation.
    pub room: R,
}

/// A query, and the room to answer it in.
struct Walk<'a> {
    bytecode: &'a Bytecode,
    prefilter: Option<&'a dyn Windows>,
    query: &'a Query<'a>,
    /// Whether to give up on too many steps.
    budgeted: bool,
    frames: &'a mut [Frame],
    cells: &'a mut [Cell],
    slots: &'a mut [usize],
}

enum Outcome {
    Match(Found),
    NoMatch {
        furthest: usize,
    },
    /// No match begins before `start`. There the budget ran out or, if `overflowed`, the stack.
    Stuck {
        start: usize,
        furthest: usize,
        overflowed: bool,
    },
}

impl<const BUDGETED: bool, const FRAMES: usize, const CELLS: usize, R: Simulate>
    Backtracker<BUDGETED, FRAMES, CELLS, R>
{
    /// The answer, with the slots that were asked for. Without one, gives the furthest offset read.
    #[inline(always)]
    pub fn run(&self, query: &Query, slots: &mut [usize]) -> Result<Found, usize> {
        let outcome = match query.goal {
            _ if R::Dialect::FAST && FRAMES > MODEST_FRAMES => self.walk::<MODEST_FRAMES>(query, slots),
            Goal::Search | Goal::Attempt if !(R::Dialect::FAST || self.bytecode.anchored) => {
                return self.room.run(self.bytecode, query, usize::MAX, slots);
            }
            _ => self.walk::<FRAMES>(query, slots),
        };
        match outcome {
            Outcome::Match(found) => Ok(found),
            Outcome::NoMatch { furthest } => Err(furthest),
            stuck if R::Dialect::FAST && (BUDGETED || FRAMES > MODEST_FRAMES) => {
                self.recover(stuck, *query, slots)
            }
            _ if BUDGETED => self.room.run(self.bytecode, query, usize::MAX, slots),
            Outcome::Stuck { furthest, .. } => {
                debug_assert!(false, "a bug in regex-macro: a backtracker outgrew its bounds");
                Err(furthest)
            }
        }
    }

    /// Goes on after a first walk: with all the frames, then by turns with the simulation.
    #[cold]
    #[inline(never)]
    fn recover(&self, mut outcome: Outcome, mut query: Query, slots: &mut [usize]) -> Result<Found, usize> {
        if let Outcome::Stuck { start, overflowed: true, .. } = outcome
            && FRAMES > MODEST_FRAMES
        {
            query.start = start;
            slots.fill(UNSET);
            outcome = self.walk::<FRAMES>(&query, slots);
        }
        loop {
            let until = match outcome {
                Outcome::Match(found) => return Ok(found),
                Outcome::NoMatch { furthest } => return Err(furthest),
                Outcome::Stuck { start, furthest, .. } => {
                    query.start = start;
                    furthest
                }
            };
            let floats = matches!(query.goal, Goal::Search) && !self.bytecode.anchored;
            match self.room.run(self.bytecode, &query, until, slots) {
                Err(idle) if floats && idle < query.haystack.len() => query.start = idle,
                answer => return answer,
            }
            slots.fill(UNSET);
            outcome = self.walk::<FRAMES>(&query, slots);
        }
    }

    /// Never inlined, so that its arrays are not there while a search makes its own.
    #[inline(never)]
    fn simulate_earliest(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let query = Query::new(haystack, start, Goal::Earliest);
        self.room.run(self.bytecode, &query, usize::MAX, &mut []).ok().map(|found| found.end)
    }

    #[inline(always)]
    fn walk<const N: usize>(&self, query: &Query, slots: &mut [usize]) -> Outcome {
        walk::<R::Dialect, BUDGETED, N, CELLS>(self.bytecode, self.prefilter, query, slots)
    }
}

/// Never inlined, so that its arrays are gone before the simulation makes its own.
#[inline(never)]
fn walk<D: Dialect, const BUDGETED: bool, const FRAMES: usize, const CELLS: usize>(
    bytecode: &Bytecode,
    prefilter: Option<&dyn Windows>,
    query: &Query,
    slots: &mut [usize],
) -> Outcome {
    let (frames, cells) = (&mut [Frame::EMPTY; FRAMES], &mut [Cell::EMPTY; CELLS]);
    let walk = Walk { bytecode, prefilter, query, budgeted: BUDGETED, frames, cells, slots };
    if D::FAST { walk.fast() } else { walk.compact::<D>() }
}

impl<const BUDGETED: bool, const N: usize, const C: usize, R: Simulate> Accept
    for Backtracker<BUDGETED, N, C, R>
{
    #[inline]
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.run(&Query::new(haystack, 0, Goal::Exact(haystack.len())), &mut []).is_ok()
    }
}

impl<const BUDGETED: bool, const N: usize, const C: usize, R: Simulate> Find
    for Backtracker<BUDGETED, N, C, R>
{
    #[inline]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.search(haystack, start, &mut [])
    }

    /// A match that begins later may end sooner, but none begins before the leftmost.
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let start = if R::Dialect::FAST { self.find(haystack, start)?.start } else { start };
        self.simulate_earliest(haystack, start)
    }

    #[inline]
    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.find(haystack, start).is_some()
    }
}

impl<const BUDGETED: bool, const N: usize, const C: usize, R: Simulate> Fallback
    for Backtracker<BUDGETED, N, C, R>
{
    fn attempt(&self, haystack: &[u8], at: usize) -> Verdict {
        let answer = self.run(&Query::new(haystack, at, Goal::Attempt), &mut []);
        answer.map_or_else(Verdict::Fail, |found| Verdict::Match(found.end))
    }
}

impl<const BUDGETED: bool, const N: usize, const C: usize, R: Simulate> Capture
    for Backtracker<BUDGETED, N, C, R>
{
    #[inline]
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        let query = Query { haystack, start: span.start, goal: Goal::Exact(span.end), first_slot: 2 * first };
        self.run(&query, groups.as_flattened_mut()).is_ok()
    }

    #[inline]
    fn search(&self, haystack: &[u8], start: usize, groups: &mut [[usize; 2]]) -> Option<Span> {
        // Most inputs of a search that has a prefilter end here, before any room is made for a walk.
        let start = match self.prefilter {
            Some(prefilter) if R::Dialect::FAST => prefilter.next(haystack, start)?.0,
            _ => start,
        };
        let found = self.run(&Query::new(haystack, start, Goal::Search), groups.as_flattened_mut()).ok()?;
        Some(Span { start: found.start, end: found.end })
    }
}

impl<const BUDGETED: bool, const N: usize, const C: usize, R: Simulate> Owner
    for Backtracker<BUDGETED, N, C, R>
{
    fn owner(&self, haystack: &[u8], span: Span) -> usize {
        self.run(&Query::new(haystack, span.start, Goal::Exact(span.end)), &mut [])
            .map_or(0, |found| found.pattern)
    }
}

impl<const BUDGETED: bool, const N: usize, const C: usize, R: Simulate> Interpret
    for Backtracker<BUDGETED, N, C, R>
{
    fn interpret(&self, query: &Query, slots: &mut [usize]) -> bool {
        self.run(query, slots).is_ok()
    }
}
