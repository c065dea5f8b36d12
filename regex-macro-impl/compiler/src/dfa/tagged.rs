//! The tagged DFA, which finds the groups of a match whose bounds are known.
//!
//! Input: an NFA with slots and no probes. Output: a minimal DFA whose states assign to registers.
//! The first registers are the slots themselves; the others are temporaries.
//!
//! This is the subset construction with one more thing in each thread: the slots that it has set and
//! its rivals have not, each with the temporary that holds the offset. Invariant: for every other
//! slot, the slot's own register is right for this thread. Once all threads agree on a slot, it is
//! written for good. A slot is only set when the next symbol is known (Trofimovich's look-ahead), so
//! in a one-pass pattern, where one thread survives each symbol, no temporary is ever needed. Cost: that of
//! the subset construction times the pending slots, which the budget bounds.
//!
//! In `(a*)ab`, each `a` may be the last of the group or the one after it. The offset waits in a
//! temporary until `b` leaves one thread.

use super::closure::{Closure, Contexts, Reached, Site};
use super::interner::Interner;
use super::{Budget, Dfa, DfaState, Label, Outcome, Role, minimize};
use crate::alphabet::Symbols;
use crate::nfa::{Nfa, NfaState, Slot};
use crate::syntax::Direction;

/// The most registers: the runtime names them by a byte and keeps one spare.
const MOST_REGISTERS: usize = 255;
/// In a thread's pending slots, the current offset before it has a temporary.
const NOW: u32 = u32::MAX;

/// A write to a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// The register written. Register 0 is the start of group 1.
    pub to: u32,
    /// The register read, or `None` for the current offset.
    pub from: Option<u32>,
}

/// What a state does to the registers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Effects {
    /// What entering it does. The current offset is that of the code just read.
    pub on_entry: Vec<Assignment>,
    /// What ending the match in it does, for each context ahead.
    pub on_exit: Vec<Vec<Assignment>>,
}

/// A tagged DFA.
#[derive(Clone, Debug)]
pub struct Tagged {
    /// The automaton. Its states have the role [`Role::Tags`].
    pub dfa: Dfa,
    /// The distinct effects.
    pub effects: Vec<Effects>,
    /// The context ahead of each symbol. That of the end of the input is 0.
    pub context_of: Vec<u32>,
    /// The number of registers.
    pub registers: usize,
}

#[derive(Clone)]
struct Thread {
    state: NfaState,
    /// Slot registers in order, each with the temporary that this thread would have in it.
    pending: Vec<(u32, u32)>,
}

struct Construction<'a> {
    tagged: Tagged,
    closure: Closure<'a>,
    behind: Contexts,
    ahead: Contexts,
    /// The temporaries of each slot. With one pool for all, states would differ by who got which.
    temporaries: Vec<Vec<u32>>,
    keys: Interner,
    effect_keys: Interner,
    /// By state: the context behind, the effect on entry, and the threads.
    states: Vec<(u32, Vec<Assignment>, Vec<Thread>)>,
    work: usize,
    budget: Budget,
}

impl Tagged {
    /// The outcome of a state in which a match can end with the input.
    pub const AT_END: Outcome = Outcome(1);
    /// That of a state in which one can only end before some code.
    const INSIDE: Outcome = Outcome(2);

    /// The tagged DFA for `groups` groups besides group 0, if the budget and the registers allow.
    pub fn new(nfa: &Nfa, groups: usize, budget: Budget) -> Option<Self> {
        if !nfa.probes.is_empty() {
            return None;
        }
        let mut construction = Construction::new(nfa, 2 * groups as u32, budget);
        let mut state = DfaState(1);
        while state.index() < construction.states.len() {
            construction.explore(state);
            if construction.is_spent() {
                return None;
            }
            state.0 += 1;
        }
        let dfa = budget.admit(minimize(&construction.tagged.dfa)).ok()?;
        Some(Self { dfa, ..construction.tagged })
    }

    /// What a state with this label does. The dead state does nothing.
    pub fn effects_of(&self, label: Label) -> Option<&Effects> {
        if let Role::Tags(index) = label.role { Some(&self.effects[index as usize]) } else { None }
    }

    /// What entering a state with this label does.
    pub fn on_entry(&self, label: Label) -> &[Assignment] {
        self.effects_of(label).map_or(&[], |effects| &effects.on_entry)
    }
}

impl<'a> Construction<'a> {
    fn new(nfa: &'a Nfa, slots: u32, budget: Budget) -> Self {
        let symbols = Symbols::new(&nfa.classes);
        let (closure, behind) =
            (Closure::new(nfa, &symbols), Contexts::new(nfa, &symbols, Direction::Behind));
        let ahead = Contexts::new(nfa, &symbols, Direction::Ahead);
        let (context_of, registers) = (ahead.of_symbol.clone(), slots as usize);
        let tagged = Tagged { dfa: Dfa::new(symbols), effects: Vec::new(), context_of, registers };
        let (keys, effect_keys, states) = (Interner::new(), Interner::new(), vec![Default::default()]);
        let mut this = Self {
            tagged,
            closure,
            behind,
            ahead,
            temporaries: vec![Vec::new(); slots as usize],
            keys,
            effect_keys,
            states,
            work: 0,
            budget,
        };
        this.keys.intern(&[]);
        let first = || vec![Thread { state: nfa.start, pending: Vec::new() }];
        this.tagged.dfa.start = this.state(0, Vec::new(), first());
        if this.behind.samples.len() > 1 {
            let entry = this.state(0, Vec::new(), Vec::new());
            this.tagged.dfa.entry = Some(entry);
            for (symbol, context) in this.behind.of_symbol.clone().into_iter().enumerate() {
                let start = this.state(context, Vec::new(), first());
                this.link(entry, symbol, start);
            }
        }
        this
    }

    /// Whether to give up. One state can be dear, so this is also asked while one is explored.
    fn is_spent(&self) -> bool {
        self.states.len() > self.budget.raw_states
            || self.work + self.closure.visits > self.budget.work
            || self.tagged.registers > MOST_REGISTERS
    }

    fn link(&mut self, from: DfaState, symbol: usize, to: DfaState) {
        let dfa = &mut self.tagged.dfa;
        dfa.next[from.index() * dfa.width + symbol] = to;
    }

    fn state(&mut self, behind: u32, on_entry: Vec<Assignment>, threads: Vec<Thread>) -> DfaState {
        let mut key = vec![behind];
        spell(&on_entry, &mut key);
        for thread in &threads {
            key.extend([thread.state.0, thread.pending.len() as u32]);
            key.extend(thread.pending.iter().map(|&(slot, temporary)| slot << 16 | temporary));
        }
        self.work += 20 + 4 * key.len();
        let (number, new) = self.keys.intern(&key);
        if new {
            self.tagged.dfa.push(Label::default());
            self.states.push((behind, on_entry, threads));
        }
        DfaState(number)
    }

    fn explore(&mut self, state: DfaState) {
        let (behind, on_entry, threads) = std::mem::take(&mut self.states[state.index()]);
        let mut successors = vec![Vec::new(); self.tagged.dfa.symbols.count()];
        let contexts = 0..self.ahead.samples.len();
        let exits: Vec<_> =
            contexts.map(|ahead| self.distribute(&threads, behind, ahead, &mut successors)).collect();
        let at_end = match exits.iter().position(Option::is_some) {
            None => Outcome::NONE,
            Some(0) => Tagged::AT_END,
            Some(_) => Tagged::INSIDE,
        };
        let effects =
            Effects { on_entry, on_exit: exits.into_iter().map(Option::unwrap_or_default).collect() };
        let mut key = Vec::new();
        [&effects.on_entry].into_iter().chain(&effects.on_exit).for_each(|list| spell(list, &mut key));
        let (number, new) = self.effect_keys.intern(&key);
        self.tagged.effects.extend(new.then_some(effects));
        self.tagged.dfa.labels[state.index()] =
            Label { at_end, role: Role::Tags(number), ..Label::default() };
        for (symbol, mut threads) in successors.into_iter().enumerate().filter(|(_, list)| !list.is_empty()) {
            let on_entry = self.settle(&mut threads);
            let target = self.state(self.behind.of_symbol[symbol], on_entry, threads);
            self.link(state, symbol, target);
        }
    }

    /// Adds the threads that survive each symbol of a context. Gives what the preferred thread that
    /// matches here must still write.
    fn distribute(
        &mut self,
        threads: &[Thread],
        behind: u32,
        ahead: usize,
        successors: &mut [Vec<Thread>],
    ) -> Option<Vec<Assignment>> {
        let site = Site {
            behind: self.behind.samples[behind as usize],
            ahead: self.ahead.samples[ahead],
            answers: &[],
        };
        let mut exit = None;
        self.closure.reset();
        for thread in threads {
            self.closure.enter(thread.state);
            while let Some(reached) = self.closure.next(&site)
                && !self.is_spent()
            {
                let pending = with_saves(&thread.pending, &self.closure.saved);
                self.work += 5 + pending.len() + 2 * self.closure.saved.len();
                let Reached::Consume(class, state) = reached else {
                    exit = Some(pending.into_iter().map(assignment).collect());
                    continue;
                };
                for symbol in self.closure.symbols_of[class.0 as usize].iter().map(|symbol| symbol.0 as usize)
                {
                    if self.ahead.of_symbol[symbol] == ahead as u32 {
                        self.work += pending.len();
                        successors[symbol].push(Thread { state, pending: pending.clone() });
                    }
                }
            }
        }
        exit
    }

    /// Writes the slots that all `threads` agree on, and gives the current offset a temporary if any
    /// still waits for it.
    fn settle(&mut self, threads: &mut [Thread]) -> Vec<Assignment> {
        let mut agreed = threads[0].pending.clone();
        agreed.retain(|entry| threads[1..].iter().all(|rival| rival.pending.contains(entry)));
        threads.iter_mut().for_each(|thread| thread.pending.retain(|entry| !agreed.contains(entry)));
        let mut assignments: Vec<_> = agreed.into_iter().map(assignment).collect();
        let mut held = vec![false; self.tagged.registers];
        for entry in threads.iter().flat_map(|thread| &thread.pending).filter(|entry| entry.1 != NOW) {
            held[entry.1 as usize] = true;
        }
        let waiting = threads.iter().flat_map(|thread| &thread.pending).filter(|entry| entry.1 == NOW);
        if let Some(slot) = waiting.map(|entry| entry.0).min() {
            let pool = &mut self.temporaries[slot as usize];
            let free = pool.iter().copied().find(|&register| !held[register as usize]).unwrap_or_else(|| {
                pool.push(self.tagged.registers as u32);
                self.tagged.registers += 1;
                self.tagged.registers as u32 - 1
            });
            let entries = threads.iter_mut().flat_map(|thread| &mut thread.pending);
            entries.filter(|entry| entry.1 == NOW).for_each(|entry| entry.1 = free);

            assignments.push(Assignment { to: free, from: None });
        }
        assignments
    }
}

fn with_saves(pending: &[(u32, u32)], saved: &[Slot]) -> Vec<(u32, u32)> {
    let mut pending = pending.to_vec();
    for register in saved.iter().map(|slot| slot.0 - 2) {
        match pending.binary_search_by_key(&register, |entry| entry.0) {
            Ok(index) => pending[index].1 = NOW,
            Err(index) => pending.insert(index, (register, NOW)),
        }
    }
    pending
}

fn assignment((to, from): (u32, u32)) -> Assignment {
    Assignment { to, from: (from != NOW).then_some(from) }
}

fn spell(assignments: &[Assignment], key: &mut Vec<u32>) {
    key.push(assignments.len() as u32);
    key.extend(assignments.iter().flat_map(|assignment| [assignment.to, assignment.from.unwrap_or(NOW)]));
}
