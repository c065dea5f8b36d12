//! The engines of an erased pattern, such as a `&Regex`.
//!
//! Any method may be called on one, so it links all its engines. Where the pattern's own have generated code, which
//! rustc would optimise for each pattern, or a large table that is seldom used, plain data stands in.

use std::rc::Rc;

use super::{Decider, DepthFirst, Groups, GroupsPlan, Interpreter, Planned, Search, Subject, Walk, Whole};
use crate::direct::Budgeted;
use crate::layout;

/// The engines that differ from a pattern's own.
#[derive(Clone, Debug, Default)]
pub struct StandIns {
    /// For the whole input.
    pub whole: Option<Rc<Whole>>,
    /// For searching. If the pattern's own search is by its engine for the whole input, this is by `whole`.
    pub search: Option<Search>,
    /// For groups. It does not search, since between matches the backtracker is far slower than any other engine.
    pub groups: Option<Groups>,
}

impl Subject<'_> {
    /// The stand-ins for this pattern's engine for the whole input, and for these others. Code for size is shared as it is.
    pub fn stand_ins(&self, search: &Search, groups: &GroupsPlan) -> Planned<StandIns> {
        let (whole, table) = (&self.whole()?.engine, &self.whole_const()?.engine);
        Ok(if self.maker.aim.is_fast { stand_ins(whole, table, search, groups) } else { StandIns::default() })
    }
}

/// `table` decides the whole input in a `const fn`.
fn stand_ins(own: &Whole, table: &Decider, own_search: &Search, own_groups: &GroupsPlan) -> StandIns {
    let validates = matches!(own_search, Search::Whole(_));
    let whole = match (own, own.general(), table) {
        (_, Whole::Kernel(_) | Whole::AsciiFirst(..), Decider::Dfa { dfa, .. }) if !validates => {
            Some(Rc::new(Whole::Dfa(dfa.clone())))
        }
        (Whole::FormulaFirst(_, general), ..) => Some(general.clone()),
        _ => None,
    };
    let search = whole.clone().filter(|_| validates).map(Search::Whole);
    StandIns { whole, search, groups: backtracked(own_groups, own_search) }
}

/// The backtracker in place of direct code for groups, on the program that the simulation has anyway.
///
/// An anchored pattern keeps its code. Each line that it cuts into fields runs the walk, and for a short line the
/// backtracker takes longer to set out than the regex crate takes in all. So does a pattern whose search is that code.
fn backtracked(own: &GroupsPlan, search: &Search) -> Option<Groups> {
    let Groups::Interpreter(engine @ Interpreter::DepthFirst(walk)) = &own.choice.engine else { return None };
    if engine.direct()?.anchored || matches!(search.core(), Search::Interpreter(_)) {
        return None;
    }
    let engine = DepthFirst {
        walk: Walk::Backtracker(layout::backtracker(&walk.simulation.bytecode)?),
        prefilter: None,
        budgeted: Budgeted { attempt: true, search: true },
        screen: None,
        simulation: walk.simulation.clone(),
    };
    Some(Groups::Interpreter(Interpreter::DepthFirst(Rc::new(engine))))
}
