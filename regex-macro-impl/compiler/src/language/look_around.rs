//! Taking look-around out of an automaton for the whole input.
//!
//! Input: an NFA that asks probes. Output: an NFA of the same language that asks none.
//!
//! A look-behind is known from the input so far: a floating DFA of its body runs alongside. A
//! look-ahead is guessed, and the guess becomes a *promise*: a run of the body's DFA that has to end
//! as guessed. A path dies when it breaks a promise. Invariant: on any input just one series of
//! guesses keeps all its promises, the true one. Those DFAs may ask probes in turn, so nesting and
//! repetition need no case of their own.
//!
//! `a(?!bc)..` after `ab` is "one more character, and a promise that fails on `c`". Cost: the
//! reachable sets of promises, exponential at worst and bounded by the budget.

use std::collections::HashMap;

use super::{Error, Setting};
use crate::alphabet::{ByteSet, Symbols};
use crate::dfa::{Budget, Dfa, DfaState, Goal, Outcome, Role};
use crate::limits::Overflow;
use crate::nfa::{Body, Class, Nfa, NfaState, Node, Probe};
use crate::order;
use crate::syntax::Direction;

/// A step allocates, so it costs about as much as this many of the budget's units of work.
const WORK_PER_RUN: usize = 8;

/// An NFA without probes for the inputs that `nfa` matches as a whole.
pub(super) fn eliminate(nfa: &Nfa, setting: &Setting) -> Result<Nfa, Error> {
    let mut probes = Probes { setting, known: Vec::new(), classes: Vec::new() };
    let main = probes.machine(nfa, Goal::Whole)?;
    let symbols = Symbols::new(&probes.classes);
    let classes: Vec<_> = symbols.iter().map(|symbol| symbols.codes(symbol)).collect();
    let budget = Budget::required(nfa, setting.state_limit);

    let trackers = probes.known.iter().map(|(_, machine)| machine.dfa.start).collect();
    let first = Situation { main: main.dfa.start, trackers, promises: Vec::new() };
    let (accept, start) = (NfaState(0), NfaState(1));
    let mut nodes = vec![Node::Match(0), Node::Split(Vec::new())];
    let mut states = HashMap::from([(first.clone(), start)]);
    let (mut pending, mut work) = (vec![(first, start)], 0);
    while let Some((situation, state)) = pending.pop() {
        let mut choices = Vec::new();
        for class in (0..classes.len()).map(Some).chain([None]) {
            let code = class.and_then(|class| classes[class].first());
            let mut attempts = vec![Vec::new()];
            while let Some(guesses) = attempts.pop() {
                work += WORK_PER_RUN * (1 + probes.known.len() + situation.promises.len());
                if states.len() > budget.raw_states || work > budget.work {
                    let overflow = Overflow { states: states.len(), finished: false, limit: budget.states };
                    return Err(Error::TooLarge(overflow));
                }
                let step = Step { probes: &probes.known, from: &situation, code, guesses: &guesses };
                match (step.take(&main), class) {
                    (Err(Unguessed(probe)), _) => {
                        attempts
                            .extend([false, true].map(|guess| [&guesses[..], &[(probe, guess)]].concat()));
                    }
                    (Ok(None), _) => {}
                    (Ok(Some(_)), None) => choices.push(accept),
                    (Ok(Some(next)), Some(class)) => {
                        let target = *states.entry(next).or_insert_with_key(|next| {
                            let target = push(&mut nodes, Node::Split(Vec::new()));
                            pending.push((next.clone(), target));
                            target
                        });
                        choices.push(push(&mut nodes, Node::Consume(Class(class as u32), target)));
                    }
                }
            }
        }
        nodes[state.0 as usize] = Node::Split(choices);
    }
    Ok(Nfa { nodes, start, classes, probes: Vec::new() })
}

fn push(nodes: &mut Vec<Node>, node: Node) -> NfaState {
    nodes.push(node);
    NfaState(nodes.len() as u32 - 1)
}

/// A DFA that may ask probes.
struct Machine {
    dfa: Dfa,
    columns: [u8; 256],
    /// The index in [`Probes::known`] of each probe that it asks.
    asks: Vec<usize>,
}

impl Machine {
    fn next(&self, state: DfaState, code: u8) -> DfaState {
        self.dfa.row(state)[self.columns[code as usize] as usize]
    }
}

/// The distinct probes of a pattern, nested ones included.
struct Probes<'a> {
    setting: &'a Setting,
    known: Vec<(Probe, Machine)>,
    /// Every set of codes that any of the automata reads.
    classes: Vec<ByteSet>,
}

impl Probes<'_> {
    fn machine(&mut self, nfa: &Nfa, goal: Goal) -> Result<Machine, Error> {
        let asks = nfa.probes.iter().map(|probe| self.index(probe)).collect::<Result<_, _>>()?;
        let dfa = self.setting.dfa(nfa, goal)?;
        self.classes.extend(&nfa.classes);
        Ok(Machine { columns: dfa.symbols.by_code(), dfa, asks })
    }

    fn index(&mut self, probe: &Probe) -> Result<usize, Error> {
        if let Some(index) = self.known.iter().position(|known| known.0 == *probe) {
            return Ok(index);
        }
        let body = match &probe.body {
            Body::Pattern(body) => self.setting.nfa(body)?,
            Body::Automaton(nfa, _) => Nfa::clone(nfa),
        };
        let machine = match probe.direction {
            Direction::Ahead => self.machine(&body, Goal::Shortest)?,
            Direction::Behind => self.machine(&body.floating(), Goal::All)?,
        };
        self.known.push((probe.clone(), machine));
        Ok(self.known.len() - 1)
    }
}

/// A state of the new automaton.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    main: DfaState,
    /// For a look-behind, the state of its DFA. For a look-ahead, where its DFA would start.
    trackers: Vec<DfaState>,
    /// Sorted, so that equal sets compare equal.
    promises: Vec<Promise>,
}

/// A look-ahead whose answer was guessed and is not yet known.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Promise {
    probe: usize,
    state: DfaState,
    guess: bool,
}

/// A look-ahead that must be guessed before a step can be taken.
struct Unguessed(usize);

/// The move over one code, or over the end of the input, under some guesses.
struct Step<'a> {
    probes: &'a [(Probe, Machine)],
    from: &'a Situation,
    code: Option<u8>,
    guesses: &'a [(usize, bool)],
}

impl Step<'_> {
    /// Where the step leads, unless the pattern fails or a promise is broken.
    fn take(&self, main: &Machine) -> Result<Option<Situation>, Unguessed> {
        let (matched, main) = self.run(main, self.from.main)?;
        if !matched && main == DfaState::DEAD {
            return Ok(None);
        }
        let fresh =
            |&(probe, guess): &(usize, bool)| Promise { probe, state: self.from.trackers[probe], guess };
        let mut promises = Vec::new();
        for promise in self.from.promises.iter().copied().chain(self.guesses.iter().map(fresh)) {
            match self.run(&self.probes[promise.probe].1, promise.state)? {
                (false, state) if state != DfaState::DEAD => promises.push(Promise { state, ..promise }),
                (answer, _) if answer != promise.guess => return Ok(None),
                _ => {}
            }
        }
        order::sort(&mut promises);
        promises.dedup();
        let trackers = self.probes.iter().zip(&self.from.trackers).map(|((probe, machine), &state)| {
            Ok(match (probe.direction, machine.dfa.entry, self.code) {
                (Direction::Behind, ..) => self.run(machine, state)?.1,
                (Direction::Ahead, Some(entry), Some(code)) => machine.next(entry, code),
                (Direction::Ahead, ..) => state,
            })
        });
        Ok(Some(Situation { main, trackers: trackers.collect::<Result<_, _>>()?, promises }))
    }

    /// Whether a match of `machine` ends before the code, and its state after the code.
    fn run(&self, machine: &Machine, mut state: DfaState) -> Result<(bool, DfaState), Unguessed> {
        let dfa = &machine.dfa;
        while let Role::Probes(probe) = dfa.label(state).role {
            state = dfa.row(state)[usize::from(self.answer(machine.asks[probe as usize])?)];
        }
        let Some(code) = self.code else {
            return Ok((dfa.label(state).at_end != Outcome::NONE, DfaState::DEAD));
        };
        let next = machine.next(state, code);
        Ok((dfa.label(state).here != Outcome::NONE || dfa.label(next).before != Outcome::NONE, next))
    }

    fn answer(&self, index: usize) -> Result<bool, Unguessed> {
        let (probe, machine) = &self.probes[index];
        match probe.direction {
            Direction::Behind => Ok(self.run(machine, self.from.trackers[index])?.0),
            Direction::Ahead => self
                .guesses
                .iter()
                .find(|guess| guess.0 == index)
                .map(|guess| guess.1)
                .ok_or(Unguessed(index)),
        }
    }
}
