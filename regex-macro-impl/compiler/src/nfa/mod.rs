//! Nondeterministic automata: Thompson's construction and what is derived from it.

mod assertions;
mod atomic;
mod berry_sethi;
mod boolean;
mod bounds;
mod counted;
mod prefixes;
mod reverse;
mod rules;
mod thompson;
mod utf8;

pub use assertions::{Side, neighbours};
pub use berry_sethi::Positions;
pub use counted::{CountedNfa, Note};
pub use thompson::Builder;

use std::rc::Rc;

use crate::alphabet::{ByteSet, Encoding};
use crate::syntax::{Direction, Expr};

/// A state of an [`Nfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NfaState(pub u32);

/// A place that holds an offset: `2 * group` for the start of a group, one more for its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(pub u32);

/// An index into [`Nfa::classes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class(pub u32);

/// A look-around that one code on each side cannot settle. It gets a DFA of its own.
#[derive(Clone, Debug, PartialEq)]
pub struct Probe {
    /// Where the body must match.
    pub direction: Direction,
    /// What must match.
    pub body: Body,
}

/// What a [`Probe`] looks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    /// A part of the pattern.
    Pattern(Expr),
    /// A later match of an atomic group's body, and how its automaton reads the input. It asks no probes.
    Automaton(Rc<Nfa>, Encoding),
}

/// What a state does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// Reads a code of the class and goes on.
    Consume(Class, NfaState),
    /// Goes on to each state, the earlier preferred. With none it is a dead end.
    Split(Vec<NfaState>),
    /// Goes on if a neighbouring code passes the test.
    Assert(Neighbour, NfaState),
    /// Goes on if the probe with this index gives this answer.
    Probe(u32, bool, NfaState),
    /// Notes the offset and goes on.
    Save(Slot, NfaState),
    /// The pattern with this index has matched.
    Match(u32),
}

/// A test of the code on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neighbour {
    /// The side.
    pub direction: Direction,
    /// The codes that pass.
    pub class: Class,
    /// Whether the edge of the input passes.
    pub edge: bool,
}

/// An automaton with ε-edges in order of priority, for one pattern or several.
#[derive(Clone, Debug, PartialEq)]
pub struct Nfa {
    /// The states.
    pub nodes: Vec<Node>,
    /// The first state.
    pub start: NfaState,
    /// The distinct sets of codes on its edges.
    pub classes: Vec<ByteSet>,
    /// The distinct probes.
    pub probes: Vec<Probe>,
}

impl Node {
    /// The states that this one leads to.
    pub fn successors(&self) -> &[NfaState] {
        match self {
            Node::Consume(_, next)
            | Node::Assert(_, next)
            | Node::Probe(_, _, next)
            | Node::Save(_, next) => std::slice::from_ref(next),
            Node::Split(targets) => targets,
            Node::Match(_) => &[],
        }
    }
}

impl Nfa {
    /// What `state` does.
    pub fn node(&self, state: NfaState) -> &Node {
        &self.nodes[state.0 as usize]
    }

    /// The codes of `class`.
    pub fn codes(&self, class: Class) -> ByteSet {
        self.classes[class.0 as usize]
    }

    /// The automaton whose matches may begin anywhere, the earlier preferred.
    pub fn floating(&self) -> Self {
        let mut nfa = self.clone();
        let any = Class(nfa.classes.len() as u32);
        nfa.classes.push(ByteSet::ALL);
        let wait = NfaState(nfa.nodes.len() as u32);
        nfa.start = NfaState(wait.0 + 1);
        nfa.nodes.extend([Node::Consume(any, nfa.start), Node::Split(vec![self.start, wait])]);
        nfa
    }
}
