//! Instruction selection: from the states of an NFA to a row of instructions.
//!
//! Input: an NFA with runs. Output: instructions whose targets are labels. Invariant: a preferred edge leads to
//! the next instruction, so the paths keep their order. Cost: linear in the NFA.
//!
//! A choice that the next byte settles becomes a `BRANCH`, and a run that nothing can take a code from becomes a
//! `RUN`. Neither leaves a way back, and most of a real pattern is made of them.

use regex_macro_format::bytecode::{FAST_LITERAL, HEADER, op};

use super::Purpose;
use super::classes::Classes;
use super::first::{Class, first};
use crate::alphabet::{ByteSet, Encoding};
use crate::nfa::{CountedNfa, NfaState, Node};
use crate::syntax::{Direction, Repeat};

/// The fewest branches for which a jump by the next byte beats testing each in turn.
const FEWEST_SWITCHED: usize = 6;
/// The most cells that runs get. All are cleared before each search.
const MOST_RUN_CELLS: usize = 24;

/// A piece of a program.
#[derive(Clone, Copy, Debug)]
pub enum Item {
    /// An operation or an operand.
    Word(usize),
    /// A word that holds the place of a label.
    Target(usize),
    /// The place of a label. The first few are the states of the NFA.
    Label(usize),
    /// A byte of a literal or a class. A row of them is padded to whole words.
    Byte(u8),
    /// The instruction that follows has so many counts besides 0.
    Counts(usize),
}

/// A program before its words have a width, and what running it depth first can need.
#[derive(Default)]
pub struct Selection {
    pub items: Vec<Item>,
    pub labels: usize,
    pub cells: usize,
    /// The instructions that can leave a frame.
    pub frames: usize,
    /// Whether one of them lies in a loop.
    pub frames_in_loop: bool,
}

struct Selector<'a> {
    nfa: &'a CountedNfa,
    classes: &'a mut Classes,
    possible: ByteSet,
    reads_bytes: bool,
    ends_early: bool,
    fast: bool,
    switches: bool,
    first: Vec<Class>,
    ways_in: Vec<u8>,
    placed: Vec<bool>,
    /// The branches that are yet to be placed, each row of them under a label.
    pending: Vec<(usize, &'a [NfaState], Vec<Case>)>,
    out: Selection,
}

/// What is known of one branch of a choice.
#[derive(Clone, Copy)]
struct Case {
    /// The label of the test before it.
    label: usize,
    /// What can come first in the later branches.
    later: Class,
}

/// The instructions of `nfa`, for `purpose`. If that is `fast` they get the guards,
/// cells and switches that trade size for speed.
pub fn select(nfa: &CountedNfa, classes: &mut Classes, purpose: Purpose) -> Selection {
    let Purpose { encoding, haystack, ends_early, fast, switches, .. } = purpose;
    let (possible, reads_bytes) = (encoding.possible_codes(haystack), matches!(encoding, Encoding::Bytes));
    let states = nfa.notes.len();
    let mut ways_in = vec![0u8; states];
    for next in nfa.nfa.nodes.iter().flat_map(Node::successors).chain([&nfa.nfa.start]) {
        ways_in[next.0 as usize] = ways_in[next.0 as usize].saturating_add(1);
    }
    let (first, placed, out) =
        (first(nfa), vec![false; states], Selection { labels: states, ..Selection::default() });
    let mut selector = Selector {
        nfa,
        classes,
        possible,
        reads_bytes,
        ends_early,
        fast,
        switches,
        first,
        ways_in,
        placed,
        pending: Vec::new(),
        out,
    };
    let header = fast.then(|| selector.header());
    selector.chain(nfa.nfa.start);
    while let Some((label, branches, cases)) = selector.pending.pop() {
        selector.out.items.push(Item::Label(label));
        let next = selector.test(branches, cases);
        selector.chain(next);
    }
    if let Some(header) = header {
        let classes = std::mem::take(&mut selector.classes.bytes);
        selector.out.items.splice(..0, header.into_iter().chain(classes.into_iter().map(Item::Byte)));
    }
    selector.out
}

impl<'a> Selector<'a> {
    fn header(&mut self) -> [Item; HEADER] {
        let start = self.nfa.nfa.start;
        let state = self.past_saves(start);
        let leading_run = match (self.nfa.node(state), self.nfa.note(state).run) {
            (&Node::Consume(class, _), Some(Repeat { max: None, .. })) => {
                self.codes(self.nfa.nfa.codes(class))
            }
            _ => 0,
        };
        let no_start = self.guard(self.first[start.0 as usize]);
        [Item::Word(no_start), Item::Word(leading_run), Item::Target(start.0 as usize)]
    }

    /// Places `state` and the states that it prefers, up to one that is placed already.
    fn chain(&mut self, mut state: NfaState) {
        while !std::mem::replace(&mut self.placed[state.0 as usize], true) {
            self.out.items.push(Item::Label(state.0 as usize));
            let Some(next) = self.state(state) else { return };
            state = next;
        }
        self.out.items.extend([Item::Word(op::JUMP.into()), Item::Target(state.0 as usize)]);
    }

    /// Adds the instructions of `state`. Gives the state that must follow them.
    fn state(&mut self, state: NfaState) -> Option<NfaState> {
        let (nfa, note) = (self.nfa, self.nfa.note(state));
        match *nfa.node(state) {
            Node::Match(pattern) => self.add(op::MATCH, &[pattern as usize]),
            Node::Split(ref branches) if branches.is_empty() => self.add(op::FAIL, &[]),
            Node::Split(ref branches) => return Some(self.choice(state, branches)),
            Node::Consume(..) if self.byte_of(state).is_some() => return Some(self.literal(state)),
            Node::Consume(class, next) => match (nfa.nfa.codes(class), note.run) {
                (codes, Some(repeat)) => self.run(state, codes, repeat, next),
                (codes, None) => {
                    let class = self.codes(codes);
                    self.add(op::CLASS, &[class]);
                }
            },
            Node::Assert(test, _) => {
                let class = self
                    .classes
                    .number(Class { codes: nfa.nfa.codes(test.class), edge: test.edge }, ByteSet::ALL);
                self.add(if test.direction == Direction::Ahead { op::AHEAD } else { op::BEHIND }, &[class]);
            }
            Node::Probe(probe, wanted, _) => self.add(op::PROBE, &[probe as usize, wanted.into()]),
            Node::Save(slot, _) if note.optional => {
                self.leaves_frame(state);
                self.add(op::MARK, &[slot.0 as usize]);
            }
            Node::Save(slot, _) => self.add(op::SAVE, &[slot.0 as usize]),
        }
        nfa.node(state).successors().first().copied()
    }

    fn literal(&mut self, state: NfaState) -> NfaState {
        let longest = if self.fast { FAST_LITERAL } else { 1 };
        let (mut bytes, mut next) = (Vec::new(), state);
        while let Some((byte, after)) = self.byte_of(next)
            && (bytes.is_empty() || bytes.len() < longest && self.ways_in[next.0 as usize] == 1)
        {
            bytes.push(byte);
            next = after;
        }
        if let [byte] = bytes[..]
            && byte >= op::FIRST_BYTE
            && !self.fast
        {
            self.add(byte, &[]);
        } else if let [byte] = bytes[..] {
            self.add(op::BYTE, &[byte.into()]);
        } else {
            self.out.items.push(Item::Counts(bytes.len() - 1));
            self.add(op::LITERAL, &[bytes.len()]);
            self.out.items.extend(bytes.into_iter().map(Item::Byte));
        }
        next
    }

    fn run(&mut self, state: NfaState, codes: ByteSet, Repeat { min, max, greedy }: Repeat, next: NfaState) {
        let (class, follow) = (self.codes(codes), self.first[next.0 as usize]);
        let counts = [class, min as usize, max.unwrap_or(0) as usize];
        self.out.items.push(Item::Counts(max.unwrap_or(min) as usize));
        let ends_match =
            greedy && !self.ends_early && matches!(self.nfa.node(self.past_saves(next)), Node::Match(_));
        if max == Some(min) || ends_match || !follow.meets(Class::bytes_of(codes)) {
            return self.add(op::RUN, &counts);
        }
        self.leaves_frame(state);
        let operation = if greedy { op::GREEDY } else { op::LAZY };
        if !self.fast {
            return self.add(operation, &counts);
        }
        let cell = if self.out.cells < MOST_RUN_CELLS { self.cell() } else { 0 };
        let (guard, (distance, byte)) = (self.guard(follow), self.last_byte_of_literal(next));
        self.add(operation, &[&counts[..], &[guard, cell, distance, byte.into()]].concat());
    }

    /// Adds the tests of a choice up to its first branch, and gives that branch.
    fn choice(&mut self, state: NfaState, branches: &'a [NfaState]) -> NfaState {
        if self.nfa.note(state).in_empty_loop && branches.len() > 1 {
            self.leaves_frame(state);
            let cell = self.cell();
            self.add(op::ONCE, &[cell]);
        }
        // The cases are kept last first, so that each test takes one off the end.
        let (mut cases, mut later, mut forks) = (Vec::new(), Class::default(), false);
        for branch in branches.iter().rev() {
            let own = self.first[branch.0 as usize];
            cases.push(Case { label: self.label(), later });
            forks |= own.meets(later);
            later = later.or(own);
        }
        if forks {
            self.leaves_frame(state);
        }
        if self.fast && self.switches && branches.len() >= FEWEST_SWITCHED {
            self.switch(branches, &cases);
        }
        self.out.items.extend(cases.last().map(|case| Item::Label(case.label)));
        self.test(branches, cases)
    }

    /// Adds the test of the first of `branches`, and gives that branch.
    fn test(&mut self, branches: &'a [NfaState], mut cases: Vec<Case>) -> NfaState {
        let (Some(Case { later, .. }), Some(other)) = (cases.pop(), cases.last().map(|case| case.label))
        else {
            return branches[0];
        };
        let own = self.first[branches[0].0 as usize];
        let (operation, guards) = match own.meets(later) {
            true if self.fast => (op::FORK, vec![self.guard(own), self.guard(later)]),
            true => (op::FORK, Vec::new()),
            false => (op::BRANCH, vec![self.guard(own)]),
        };
        // The last branch has no test, so the way to it is straight.
        let target = if let [_, last] = branches { last.0 as usize } else { other };
        self.out.items.extend([Item::Word(operation.into()), Item::Target(target)]);
        self.out.items.extend(guards.into_iter().map(Item::Word));
        self.pending.push((other, &branches[1..], cases));
        branches[0]
    }

    /// Adds a jump to the first branch that the next byte allows, or else to the last.
    fn switch(&mut self, branches: &[NfaState], cases: &[Case]) {
        let (mut labels, mut open) = ([cases[0].label; 128], ByteSet::ASCII);
        for (branch, case) in branches.iter().zip(cases.iter().rev()) {
            let own = self.first[branch.0 as usize].codes;
            (own & open).iter().for_each(|byte| labels[usize::from(byte)] = case.label);
            open = open & !own;
        }
        // Control characters, which seldom begin a branch, go through the tests in turn.
        let covered = &labels[usize::from(b' ')..];
        self.add(op::SWITCH, &[b' '.into(), covered.len()]);
        self.out.items.extend(covered.iter().copied().map(Item::Target));
    }

    /// The last byte of the literal that begins at `state`, and its distance from there. 0 if there is none.
    fn last_byte_of_literal(&self, state: NfaState) -> (usize, u8) {
        let byte_at = |state| self.byte_of(self.past_saves(state));
        let bytes = std::iter::successors(byte_at(state), |&(_, next)| byte_at(next));
        bytes.take(FAST_LITERAL).enumerate().last().map_or((0, 0), |(distance, (byte, _))| (distance, byte))
    }

    /// The one byte that `state` reads, and the state after it.
    fn byte_of(&self, state: NfaState) -> Option<(u8, NfaState)> {
        let (&Node::Consume(class, next), None) = (self.nfa.node(state), self.nfa.note(state).run) else {
            return None;
        };
        let codes = self.nfa.nfa.codes(class);
        // A code above ASCII is a byte only where every byte is a code.
        let byte = codes.first().filter(|byte| codes.len() == 1 && (byte.is_ascii() || self.reads_bytes))?;
        Some((byte, next))
    }

    fn past_saves(&self, mut state: NfaState) -> NfaState {
        while let Node::Save(_, next) = self.nfa.node(state) {
            state = *next;
        }
        state
    }

    /// The class of the bytes that are not in `first`.
    fn guard(&mut self, first: Class) -> usize {
        self.classes.number(first.others(), ByteSet::ALL)
    }

    fn codes(&mut self, codes: ByteSet) -> usize {
        self.classes.number(Class { codes, edge: false }, self.possible)
    }

    fn leaves_frame(&mut self, state: NfaState) {
        self.out.frames += 1;
        self.out.frames_in_loop |= self.nfa.note(state).in_loop;
    }

    fn cell(&mut self) -> usize {
        self.out.cells += 1;
        self.out.cells
    }

    fn label(&mut self) -> usize {
        self.out.labels += 1;
        self.out.labels - 1
    }

    fn add(&mut self, operation: u8, operands: &[usize]) {
        self.out.items.push(Item::Word(operation.into()));
        self.out.items.extend(operands.iter().copied().map(Item::Word));
    }
}
