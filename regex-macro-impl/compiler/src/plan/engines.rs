//! The engines that a plan is made of. Each has the name of the runtime's type that runs it.

use std::rc::Rc;

use super::{Choice, Decider, Passes};
use crate::direct::{Budgeted, Direct};
use crate::layout::{
    Anchor, Backtracker, Dfa, Fixed, FormulaFirst, Kernel, Literal, Prefilter, Probe, Simulation,
};
use crate::prefilter::ByteTest;
use crate::syntax::Haystack;

/// An engine that says whether the whole input matches.
#[derive(Clone, Debug)]
pub enum Whole {
    /// A generated loop over the nested `match`, which needs no flags.
    Listing(Rc<Dfa>),
    /// The runtime's loop over a DFA.
    Dfa(Rc<Dfa>),
    /// A shift table or a table of pairs.
    Kernel(Kernel),
    /// One length, with the ranges that each byte may be in.
    Fixed(Fixed),
    /// A kernel for the ASCII strings of the language, and a DFA for the others.
    AsciiFirst(Box<Whole>, Rc<Dfa>),
    /// A formula for short inputs, and an engine for the others.
    FormulaFirst(Box<FormulaFirst>, Rc<Whole>),
    /// A walk or the simulation.
    Interpreter(Interpreter),
}

/// An engine that finds the leftmost-first match.
#[derive(Clone, Debug)]
pub enum Search {
    /// Every match is the whole input, so the engine for that serves.
    Whole(Rc<Whole>),
    /// Every match ends at the end of the input: the reversed pattern's DFA runs from there.
    FromEnd(Rc<Dfa>),
    /// A scan and a comparison.
    Literal(Literal),
    /// Anchored attempts, with an engine to fall back on.
    Attempts(Box<Attempts>),
    /// A DFA finds the end of the match, and then its start is worked out.
    TwoPass(Rc<Dfa>, Starts),
    /// A walk or the simulation.
    Interpreter(Interpreter),
    /// A search that includes the closing look-ahead, and the engine that cuts that off again.
    Trimmed(Box<Search>, Interpreter),
    /// The pattern has a `\G`.
    Resumed(Box<Resumed>),
    /// The pattern ends in PCRE's `$`.
    FinalNewline(Box<FinalNewline>),
}

/// A search by anchored attempts.
#[derive(Clone, Debug)]
pub struct Attempts {
    /// Says where to make them.
    pub prefilter: Rc<Prefilter>,
    /// The anchored leftmost-first DFA, or as much of it as the budget allowed.
    pub dfa: Rc<Dfa>,
    /// The cycles that the fallback takes for a byte.
    pub rate: usize,
    /// The times that the fallback spends what the attempts have wasted, before it hands back. With 0 it never does.
    pub relief: usize,
    /// Takes over when too many fail.
    pub fallback: Search,
}

/// How the start of a match follows from its end.
#[derive(Clone, Debug)]
pub enum Starts {
    /// It is the start of the input.
    FromStart,
    /// It lies this many bytes back.
    FixedLength(usize),
    /// The reversed pattern's DFA finds it.
    Reverse(Rc<Dfa>),
}

/// The engines for the [two readings](crate::syntax::Resumed) of a pattern with a `\G`.
#[derive(Clone, Debug)]
pub struct Resumed {
    /// Makes the attempt at the start of the search.
    pub first: Interpreter,
    /// Whether that reads a closing look-ahead too, and has the match as its group 1.
    pub trims: bool,
    /// What is searched.
    pub haystack: Haystack,
    /// The search after that offset and the engine for its groups, unless it can find nothing.
    pub beyond: Option<(Search, Groups)>,
}

/// A search that reads the newline before which PCRE's `$` holds.
#[derive(Clone, Debug)]
pub struct FinalNewline {
    /// That search.
    pub search: Search,
    /// Its twin for `const`.
    pub decider: Decider,
    /// The engine of the pattern as it is written, which says whether the newline is part of a match.
    pub exact: Interpreter,
}

/// An engine that finds the groups of a match.
#[derive(Clone, Debug)]
pub enum Groups {
    /// Each group, from group 1, is at the same place in every match.
    Offsets(Vec<[Anchor; 2]>),
    /// A walk or the simulation.
    Interpreter(Interpreter),
    /// An engine that also says where look-arounds with groups held, and what to run there.
    LookArounds(Box<Groups>, Vec<Capturing>),
}

/// A look-around with groups.
#[derive(Clone, Debug)]
pub struct Capturing {
    /// The indices of its groups.
    pub groups: Vec<usize>,
    /// The engine of a look-ahead, or that of each branch of a look-behind with its fewest and most bytes.
    pub bodies: Vec<(Interpreter, Option<(usize, usize)>)>,
}

/// The engine for groups, and what else it does in the same pass.
#[derive(Clone, Debug)]
pub struct GroupsPlan {
    /// The engine.
    pub choice: Choice<Groups>,
    /// What it needs of the other engines.
    pub passes: Passes,
}

/// An engine that follows the paths of a pattern.
#[derive(Clone, Debug)]
pub enum Interpreter {
    /// One at a time, with the simulation behind that.
    DepthFirst(Rc<DepthFirst>),
    /// With all threads in step.
    Simulation(Simulation),
}

/// A walk and its simulation.
#[derive(Clone, Debug)]
pub struct DepthFirst {
    /// Runs first.
    pub walk: Walk,
    /// Says where matches can begin.
    pub prefilter: Option<Rc<Prefilter>>,
    /// The queries in which the walk can give up.
    pub budgeted: Budgeted,
    /// Races it there.
    pub screen: Option<Rc<Screen>>,
    /// Takes over if it does give up.
    pub simulation: Simulation,
}

/// A way to follow paths in order of priority.
#[derive(Clone, Debug)]
pub enum Walk {
    /// Generated code, and the tables of its probes.
    Direct(Rc<Direct>, Vec<Rc<Probe>>),
    /// An interpreter of the simulation's program.
    Backtracker(Backtracker),
}

/// A DFA that finds a match wherever a pattern has one, and no later.
#[derive(Clone, Debug)]
pub struct Screen {
    /// A table of at most 256 states that asks no probe. A state that was left unbuilt counts as a match.
    pub dfa: Rc<Dfa>,
    /// Each has a hit in every match.
    pub literals: Vec<[ByteTest; 4]>,
    /// A common byte that no match holds.
    pub barrier: Option<u8>,
}

impl Whole {
    /// The engine that decides any input.
    pub fn general(&self) -> &Self {
        if let Self::FormulaFirst(_, general) = self { general } else { self }
    }
}

impl Search {
    /// The engine under all that only speeds it up or corrects its bounds.
    pub fn core(&self) -> &Self {
        match self {
            Self::Attempts(attempts) => attempts.fallback.core(),
            Self::Trimmed(inner, _) => inner.core(),
            Self::FinalNewline(own) => own.search.core(),
            _ => self,
        }
    }
}

impl Interpreter {
    /// The simulation that it is or has.
    pub fn simulation(&self) -> &Simulation {
        match self {
            Self::DepthFirst(engine) => &engine.simulation,
            Self::Simulation(simulation) => simulation,
        }
    }

    /// Its direct code, if it has any.
    pub fn direct(&self) -> Option<&Direct> {
        match self {
            Self::DepthFirst(engine) if let Walk::Direct(code, _) = &engine.walk => Some(code),
            _ => None,
        }
    }
}
