//! The choice of an engine for each operation, as plain data.
//!
//! This folder only chooses, and records why. [`layout`](crate::layout) makes the tables of what it chose.

mod attempts;
mod form;
mod groups;
mod planner;
mod reason;
mod search;
mod set;
mod skips;
mod streams;
mod whole;

use std::rc::Rc;

pub use attempts::Verifier;
pub use groups::Groups;
pub use planner::{Optimization, Planner};
pub use reason::{Choice, Reason};
pub use search::{Search, Starts};
pub use set::{Check, Owner, SetPlan};
pub use streams::{Stepper, Streams};
pub use whole::{Whole, WholeConst};

use crate::dfa::Dfa;
use crate::options::Optimize;

/// The stack that an optimised build of any engine may take besides its arrays.
const FRAME_BYTES: usize = 512;

/// The engines of one pattern.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The minimal DFA for the whole input, if it is within the budget.
    pub language: Option<Rc<Dfa>>,
    /// The engine of `is_full_match`.
    pub whole: Choice<Whole>,
    /// The engine of `is_full_match_const`.
    pub whole_const: Choice<WholeConst>,
    /// The engine of `find`, `is_match` and `shortest_match`.
    pub search: Choice<Search>,
    /// The engine that finds the groups of a match.
    pub groups: Choice<Groups>,
    /// The engines of its streams, if it can have any.
    pub streams: Option<Streams>,
    /// What it aims for.
    pub optimize: Optimize,
}

impl Plan {
    /// Whether `captures` can skip the search, because the tagged DFA decides it on the way.
    pub fn groups_decide(&self) -> bool {
        let engines = (&self.search.engine, &self.groups.engine);
        matches!(engines, (Search::Whole(_), Groups::Tagged(tagged)) if !tagged.dfa.flags.is_empty())
    }

    /// The most stack, in bytes, that any operation takes on a 64-bit target.
    pub fn stack_size(&self) -> usize {
        let whole = Whole::from(self.whole_const.engine.clone()).stack_size();
        FRAME_BYTES + whole.max(self.search.engine.stack_size()).max(self.groups.engine.stack_size())
    }
}
