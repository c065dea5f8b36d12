//! The subset construction.
//!
//! Input: an NFA, a goal and a budget. Output: a DFA, not yet minimal. Invariant: a DFA state is the
//! list of NFA states that the input so far leads to, before their ε-edges are followed, with the
//! context behind. The edges are followed once the next symbol is known, so assertions cost no
//! states of their own. Cost: the sum of all closures, which the budget bounds.
//!
//! For `a|ab` under [`Goal::First`], reading `a` gives the list "match, before `b`". The match cuts
//! off all that it is preferred to, so this state has no edge on `b`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::absorb::Absorption;
use super::closure::{Closure, Contexts, Reached, Site};
use super::interner::Interner;
use super::{Budget, Dfa, DfaState, Label, Outcome, Role};
use crate::alphabet::{ByteSet, Symbols};
use crate::limits::Overflow;
use crate::nfa::{Nfa, NfaState};
use crate::syntax::Direction;

/// The question that a DFA answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Which patterns match the whole input? The DFA starts at the edge and has only `at_end` labels.
    Whole,
    /// Which patterns match all the rest of the input, from any offset?
    Rest,
    /// Where does the preferred match end? That is the last match reported.
    First,
    /// Where do matches end, and of which patterns?
    All,
    /// Is there a match? Nothing is read after the first.
    Shortest,
}

/// The DFA of `nfa`, if the budget allows.
pub fn determinize(nfa: &Nfa, goal: Goal, budget: Budget) -> Result<Dfa, Overflow> {
    let mut subsets = Subsets::new(nfa, goal);
    let mut state = DfaState(1);
    while state.index() < subsets.dfa.labels.len() {
        if subsets.exceeds(budget) {
            return Err(Overflow {
                states: subsets.dfa.live_states(),
                finished: false,
                limit: budget.states,
            });
        }
        subsets.explore(state);
        state.0 += 1;
    }
    Ok(subsets.dfa)
}

/// As much of the DFA of `nfa` as the budget allows, beginning with the states that ordinary input
/// is likeliest to reach. `surprise` says how unlikely a set of codes is, on a logarithmic scale.
pub fn determinize_likeliest(
    nfa: &Nfa,
    goal: Goal,
    budget: Budget,
    surprise: impl Fn(ByteSet) -> u32,
) -> Dfa {
    let mut subsets = Subsets::new(nfa, goal);
    let mut frontier: BinaryHeap<_> = subsets.dfa.states().skip(1).map(|state| Reverse((0, state))).collect();
    // The states that are left unbuilt become one.
    for _ in 1..budget.states {
        let Some(Reverse((distance, state))) = frontier.pop().filter(|_| !subsets.exceeds(budget)) else {
            break;
        };
        let known = subsets.dfa.labels.len();
        subsets.explore(state);
        if subsets.dfa.labels.len() > known {
            let reads = subsets.dfa.label(state).role == Role::Reads;
            for (codes, target) in subsets.dfa.edges(state).into_iter().filter(|edge| edge.1.index() >= known)
            {
                frontier.push(Reverse((distance + if reads { surprise(codes) } else { 0 }, target)));
            }
        }
    }
    subsets.dfa
}

/// The words before the answers and NFA states in a state's key: the context behind, the outcome
/// `before`, and the number of answers.
const HEADER: usize = 3;
/// The context at the edge of the input.
const EDGE_CONTEXT: u32 = 0;

struct Subsets<'a> {
    goal: Goal,
    dfa: Dfa,
    closure: Closure<'a>,
    absorption: Absorption,
    behind: Contexts,
    ahead: Contexts,
    keys: Interner,
    outcomes: Interner,
    /// The key of each symbol's successor, while a state is explored.
    successors: Vec<Vec<u32>>,
    last: Successor,
    work: usize,
}

/// The successor that was looked up last. In a search, most symbols of a state lead to the same one.
struct Successor {
    /// Its key, before that was pruned and sorted.
    key: Vec<u32>,
    state: DfaState,
    /// What an edge to it is charged.
    work: usize,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa, goal: Goal) -> Self {
        // The answers of a probe are the codes 0 and 1, which then have to be the symbols 0 and 1.
        let answer = if nfa.probes.is_empty() { ByteSet::EMPTY } else { ByteSet::of(0) };
        let symbols = Symbols::new(&[&nfa.classes[..], &[answer]].concat());
        let mut this = Self {
            goal,
            closure: Closure::new(nfa, &symbols),
            absorption: if goal == Goal::Shortest { Absorption::new(nfa) } else { Absorption::default() },
            behind: Contexts::new(nfa, &symbols, Direction::Behind),
            ahead: Contexts::new(nfa, &symbols, Direction::Ahead),
            keys: Interner::new(),
            outcomes: Interner::new(),
            successors: vec![vec![0; HEADER]; symbols.count()],
            dfa: Dfa::new(symbols),
            last: Successor { key: Vec::new(), state: DfaState::DEAD, work: 0 },
            work: 0,
        };
        this.keys.intern(&[]);
        this.outcomes.intern(&[]);
        this.dfa.start = this.start_state(nfa, EDGE_CONTEXT);
        if goal != Goal::Whole && this.behind.samples.len() > 1 {
            // Its key is shorter than a header, and so like no other.
            let entry = this.state(&[0]);
            this.dfa.labels[entry.index()] = Label::default();
            this.dfa.entry = Some(entry);
            for (symbol, context) in this.behind.of_symbol.clone().into_iter().enumerate() {
                let start = this.start_state(nfa, context);
                this.dfa.next[entry.index() * this.dfa.width + symbol] = start;
            }
        }
        this
    }

    fn exceeds(&self, budget: Budget) -> bool {
        self.dfa.labels.len() > budget.raw_states || self.work + self.closure.visits > budget.work
    }

    /// The state in which a run begins, with this context behind.
    fn start_state(&mut self, nfa: &Nfa, behind: u32) -> DfaState {
        let (before, answers) = (Outcome::NONE.0, 0);
        self.state(&[behind, before, answers, nfa.start.0])
    }

    fn state(&mut self, key: &[u32]) -> DfaState {
        let (number, new) = self.keys.intern(key);
        if new {
            self.dfa.push(Label { role: Role::Unexplored, ..Label::default() });
        }
        DfaState(number)
    }

    /// Gives `state` its label and its edges.
    fn explore(&mut self, state: DfaState) {
        if Some(state) == self.dfa.entry {
            return;
        }
        let key = self.keys.row(state.0).to_vec();
        let before = Outcome(key[1]);
        let outcomes = (0..self.ahead.samples.len()).map(|context| self.distribute(&key, context));
        let outcomes: Vec<_> = match outcomes.collect() {
            Ok(outcomes) => outcomes,
            Err(probe) => return self.branch(state, key, probe),
        };
        let at_end = outcomes[0];
        let settled = outcomes.iter().all(|&outcome| outcome == at_end);
        let reports = !matches!(self.goal, Goal::Whole | Goal::Rest);
        let here = if reports && settled { at_end } else { Outcome::NONE };
        self.dfa.labels[state.index()] = Label { here, before, at_end, role: Role::Reads };

        let mut successors = std::mem::take(&mut self.successors);
        let (mut rest, mut symbol) = (&mut *successors, 0);
        while let [key, tail @ ..] = rest {
            let delayed =
                if reports && !settled { outcomes[self.ahead.of_symbol[symbol] as usize].0 } else { 0 };
            if self.goal == Goal::Shortest && (delayed != 0 || here != Outcome::NONE) {
                key.truncate(HEADER);
            }
            if key.len() > HEADER || delayed != 0 {
                key[..HEADER].copy_from_slice(&[self.behind.of_symbol[symbol], delayed, 0]);
                let target = self.successor(key);
                self.dfa.next[state.index() * self.dfa.width + symbol] = target;
                key.truncate(HEADER);
            }
            (rest, symbol) = (tail, symbol + 1);
        }
        self.work += 20 + symbol / 2;
        self.successors = successors;
    }

    /// The state that `key` stands for, whose NFA states are in the order in which they were reached.
    fn successor(&mut self, key: &mut Vec<u32>) -> DfaState {
        if *key != self.last.key {
            self.last.key.clone_from(key);
            if key.len() > HEADER + 1 && self.goal != Goal::First {
                self.absorption.prune(key, HEADER);
                key[HEADER..].sort_unstable();
            }
            (self.last.state, self.last.work) = (self.state(key), key.len() + 4);
        }
        self.work += self.last.work;
        self.last.state
    }

    /// Adds to the successors on the symbols of one context ahead. Gives what matches before such a
    /// symbol, or the probe that must be asked first.
    fn distribute(&mut self, key: &[u32], context: usize) -> Result<Outcome, u32> {
        let (answers, mut kernel) = key[HEADER..].split_at(key[2] as usize);
        let site = Site {
            behind: self.behind.samples[key[0] as usize],
            ahead: self.ahead.samples[context],
            answers,
        };
        let (successors, context_of) = (&mut *self.successors, &*self.ahead.of_symbol);
        let mut matched = Vec::new();
        self.closure.reset();
        'kernel: while let [state, rest @ ..] = kernel {
            kernel = rest;
            self.closure.enter(NfaState(*state));
            while let Some(reached) = self.closure.next(&site) {
                match reached {
                    Reached::Consume(class, next) => {
                        let mut symbols = &*self.closure.symbols_of[class.0 as usize];
                        while let [symbol, rest @ ..] = symbols {
                            if context_of[symbol.0 as usize] == context as u32 {
                                successors[symbol.0 as usize].push(next.0);
                            }
                            symbols = rest;
                        }
                    }
                    Reached::Match(pattern) => {
                        matched.push(pattern);
                        if self.goal == Goal::First {
                            break 'kernel;
                        }
                    }
                    Reached::Probe(probe) => return Err(probe),
                }
            }
        }
        if matched.is_empty() {
            return Ok(Outcome::NONE);
        }
        matched.sort_unstable();
        let (number, new) = self.outcomes.intern(&matched);
        self.dfa.outcomes.extend(new.then_some(matched));
        Ok(Outcome(number))
    }

    /// Makes `state` ask `probe` and go on to copies of itself that know the answer.
    fn branch(&mut self, state: DfaState, mut key: Vec<u32>, probe: u32) {
        self.successors.iter_mut().for_each(|successor| successor.truncate(HEADER));
        let before = Outcome(std::mem::take(&mut key[1]));
        self.dfa.labels[state.index()] = Label { before, role: Role::Probes(probe), ..Label::default() };
        key[2] += 1;
        key.insert(HEADER, 0);
        for answer in 0..2 {
            key[HEADER] = 2 * probe + answer;
            self.work += key.len() + self.dfa.width;
            let target = self.state(&key);
            self.dfa.next[state.index() * self.dfa.width + answer as usize] = target;
        }
    }
}
