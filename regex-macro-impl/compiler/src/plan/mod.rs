//! The choice of an engine for each operation, as plain data.
//!
//! This folder only chooses, and records why. [`layout`] makes the tables of what it chose.

mod attempts;
mod constant;
mod erased;
mod form;
mod groups;
mod interpreter;
mod planner;
mod predict;
mod probes;
mod reason;
mod resumed;
mod screen;
mod search;
mod set;
mod skips;
mod stack;
mod streams;
mod table;
mod whole;

use std::rc::Rc;

pub use attempts::Attempts;
pub use constant::Decider;
pub use erased::{StandIns, stand_ins};
pub use groups::{Capturing, Groups, GroupsPlan};
pub use interpreter::{DepthFirst, Interpreter, Walk};
pub use planner::{Optimization, Planner};
pub use reason::{Choice, Reason};
pub use regex_macro_format::Passes;
pub use resumed::Resumed;
pub use screen::Screen;
pub use search::{FinalNewline, Search, Starts};
pub use set::{Owner, SetPlan, Union};
pub use streams::{Stepper, Streams};
pub use table::{Rule, TablePlan};
pub use whole::Whole;

use crate::dfa::Dfa;
use crate::layout;

/// The engines of one pattern.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The minimal DFA for the whole input, if it is within the budget.
    pub language: Option<Rc<Dfa>>,
    /// The same as a nested `match`, if it is small enough.
    pub listing: Option<Rc<layout::Dfa>>,
    /// The engine of `is_full_match`.
    pub whole: Choice<Whole>,
    /// The engine of `is_full_match_const`.
    pub whole_const: Choice<Decider>,
    /// The engine of `find`, `is_match` and `shortest_match`.
    pub search: Choice<Search>,
    /// The engine of `is_match_const`.
    pub search_const: Decider,
    /// The engine that finds the groups of a match.
    pub groups: GroupsPlan,
    /// The engines of its streams, if it can have any.
    pub streams: Option<Streams>,
    /// The tests before the engines, if they are worth their code.
    pub gate: Option<layout::Gate>,
    /// What runs if the pattern is erased.
    pub erased: StandIns,
}
