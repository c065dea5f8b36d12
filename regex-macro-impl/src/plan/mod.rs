//! The choice of an engine for each operation, as plain data.
//!
//! A plan holds every table in the form that the runtime reads. Code generation only spells it
//! out, and tests can run it without generating anything.

mod attempts;
mod factor;
mod frequency;
mod grams;
mod groups;
mod kernel;
mod lexer;
mod machine;
mod planner;
mod rewrite;
mod scanner;
mod search;
mod set;
mod simulation;
mod sparse;
mod streams;
mod whole;

use std::rc::Rc;

pub use attempts::{Attempts, Verifier};
pub use groups::{Anchor, Groups, TaggedMachine};
pub use kernel::{Kernel, Stride};
pub use lexer::{Action, Arm, Block, Direct, Exit, Flaw, Jump, Keywords, LexerPlan, LexerRefusal, Rule, Run};
pub use machine::{Form, Machine, Probe, Table, flag};
pub use planner::{Planner, Tactic};
pub use rewrite::{Shape, without_groups};
pub use scanner::Scanner;
pub use search::{Search, Starts};
pub use set::{Check, Owner, Reporter, SetPlan};
pub use simulation::{BitParallel, Simulation};
pub use sparse::Sparse;
pub use streams::{Stepper, Streams};
pub use whole::Whole;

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
    pub whole: Whole,
    /// The engine of `is_full_match_const`: a listing, a DFA or the NFA.
    pub whole_const: Whole,
    /// The engine of `find`, `is_match` and `shortest_match`.
    pub search: Search,
    /// The engine that finds the groups of a match.
    pub groups: Groups,
    /// The engines of its streams, if it can have any.
    pub streams: Option<Streams>,
    /// What it aims for.
    pub optimize: Optimize,
}

impl Plan {
    /// Whether `captures` can skip the search, because the tagged DFA decides it on the way.
    pub fn groups_decide(&self) -> bool {
        matches!((&self.search, &self.groups), (Search::Whole(_), Groups::Tagged(tagged)) if !tagged.machine.flags.is_empty())
    }

    /// The most stack, in bytes, that any operation takes on a 64-bit target.
    pub fn stack_size(&self) -> usize {
        let whole = if let Whole::Nfa(simulation) = &self.whole_const { simulation.stack_size(0) } else { 0 };
        FRAME_BYTES + whole.max(self.search.stack_size()).max(self.groups.stack_size())
    }
}
