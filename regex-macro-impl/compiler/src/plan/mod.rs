//! The choice of an engine for each operation, as plain data, with the reasons for it.
//!
//! | File | Job |
//! |---|---|
//! | `facts` | What the tree of a pattern tells |
//! | `automata` | Its NFA and DFAs, each made when it is first asked for |
//! | `speed`, `size` | The choice: for each operation, a list of rules in the order in which they are tried |
//! | `rules` | What such a list is, and the rules that both have |
//! | `corrections` | Look-around, `$` and `\G`, which wrap the engine that a list has chosen |
//! | `companions`, `erased` | The engines for `const`, streams and `&Regex`, which follow from the chosen ones |
//! | `set`, `table` | The plans of many patterns |
//! | `maker`, `walks`, `probes`, `screen`, `starts` | Making the parts of an engine, by way of [`layout`] |
//! | `engines`, `reason`, `stack` | The result, and the stack that it takes |

mod automata;
mod companions;
mod corrections;
mod engines;
mod erased;
mod facts;
mod maker;
mod probes;
mod reason;
mod rules;
mod screen;
mod set;
mod size;
mod speed;
mod stack;
mod starts;
mod table;
mod walks;

use std::rc::Rc;

pub use companions::{Decider, Stepper, Streams};
pub(crate) use corrections::resumed;
pub use engines::*;
pub use erased::StandIns;
pub use facts::Facts;
pub use maker::Maker;
pub use reason::{Choice, Reason};
pub use regex_macro_format::Passes;
pub use rules::Subject;
pub(crate) use set::set;
pub use set::{Owner, SetPlan, Union};
pub(crate) use table::table;
pub use table::{Rule, TablePlan};

use crate::dfa::Dfa;
use crate::layout;
use crate::limits::Refusal;

/// A part of a plan, unless the pattern passes a limit.
type Planned<T> = Result<T, Refusal>;

/// The engines of one pattern.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The minimal DFA for the whole input, if it is within the budget.
    pub language: Option<Rc<Dfa>>,
    /// That DFA as a nested `match`, if it is small enough.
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
