//! Thompson's construction.
//!
//! Input: syntax trees and an encoding. Output: an NFA whose paths, in order of priority, are the
//! ways to match in the order that a backtracker would try them. Cost: linear in the size of the
//! tree with its counted repetitions unrolled.
//!
//! Each piece is built in front of the state that follows it, so no edge is ever patched but the
//! back edge of a loop. `ab*` becomes `0: match`, `1: split(2, 0)`, `2: b → 1`, `3: a → 1`.
//!
//! Invariant: a piece is entered only at its first state, and left only for the state that follows it.

use std::collections::HashMap;

use super::counted::Counting;
use super::{Class, Nfa, NfaState, Node, Note, Probe, Slot};
use crate::alphabet::{ByteSet, Encoding, splits_characters};
use crate::limits::{MOST_NFA_STATES, Refusal};
use crate::syntax::{Direction, Expr, Haystack, Kind, Repeat};

/// An NFA under construction.
pub struct Builder<'a> {
    pub(super) encoding: &'a Encoding,
    pub(super) haystack: Haystack,
    pub(super) state_limit: Option<usize>,
    pub(super) polynomial: bool,
    pub(super) probes: Vec<Probe>,
    pub(super) counting: Option<Counting>,
    nodes: Vec<Node>,
    classes: Vec<ByteSet>,
    class_of: HashMap<ByteSet, Class>,
}

impl<'a> Builder<'a> {
    /// An empty automaton. `state_limit` bounds the DFAs that `&` and `!` need.
    pub fn new(encoding: &'a Encoding, haystack: Haystack, state_limit: Option<usize>) -> Self {
        let (probes, nodes, classes, class_of) = Default::default();
        Self {
            encoding,
            haystack,
            state_limit,
            polynomial: false,
            probes,
            counting: None,
            nodes,
            classes,
            class_of,
        }
    }

    /// Sets whether the end of an atomic group may depend on text any distance further on.
    pub fn polynomial(self, polynomial: bool) -> Self {
        Self { polynomial, ..self }
    }

    /// The automaton for `exprs`, numbered in order, the earlier preferred.
    pub fn patterns(self, exprs: &[Expr]) -> Result<Nfa, Refusal> {
        self.patterns_with_tail(exprs, &[])
    }

    /// The automaton for `exprs`, where the first goes on to read as much input as settles the look-aheads `tail`.
    pub fn patterns_with_tail(mut self, exprs: &[Expr], tail: &[Expr]) -> Result<Nfa, Refusal> {
        let start = self.start(exprs, tail)?;
        Ok(self.finish(vec![start]))
    }

    pub(super) fn start(&mut self, exprs: &[Expr], tail: &[Expr]) -> Result<NfaState, Refusal> {
        let mut branches: Vec<_> =
            (0..).zip(exprs).map(|(index, expr)| (expr.parts(), self.push(Node::Match(index)))).collect();
        if let ([(_, next), ..], [_, ..]) = (&mut branches[..], tail) {
            *next = self.tail(tail, *next)?;
        }
        let start = self.choice(branches)?;
        Ok(self.on_boundary(exprs, tail, start))
    }

    /// Keeps matches of `exprs` from beginning inside a character of a `str`.
    fn on_boundary(&mut self, exprs: &[Expr], tail: &[Expr], start: NfaState) -> NfaState {
        let reads_text_by_bytes = self.haystack == Haystack::Str && matches!(self.encoding, Encoding::Bytes);
        let splits = |expr: &Expr| {
            splits_characters(expr) || expr.min_len() == 0 && tail.iter().any(splits_characters)
        };
        if reads_text_by_bytes && exprs.iter().any(splits) {
            return self.assert(Direction::Ahead, !ByteSet::range(0x80, 0xBF), true, start);
        }
        start
    }

    pub(super) fn finish(mut self, starts: Vec<NfaState>) -> Nfa {
        let start = self.split(starts);
        Nfa { nodes: self.nodes, start, classes: self.classes, probes: self.probes }
    }

    /// The state that matches `expr` and goes on to `next`.
    pub(super) fn expr(&mut self, expr: &Expr, next: NfaState) -> Result<NfaState, Refusal> {
        if self.nodes.len() > MOST_NFA_STATES {
            return Err(Refusal::NfaTooLarge);
        }
        Ok(match expr.kind() {
            Kind::Empty => next,
            Kind::Class(class) => match self.encoding.codes(class) {
                Some(codes) => self.consume(codes, next),
                None => self.utf8_class(class, next),
            },
            Kind::Look(_) | Kind::Around(..) => self.assertion(expr, next),
            Kind::Repeat(repeat, body) => self.repeat(*repeat, body, next)?,
            Kind::Group(index, body) => {
                let close = self.push(Node::Save(Slot(2 * *index as u32 + 1), next));
                let inside = self.expr(body, close)?;
                self.push(Node::Save(Slot(2 * *index as u32), inside))
            }
            Kind::Atomic(body) => self.atomic(body, next)?,
            Kind::Concat(parts) => self.row(parts, next)?,
            Kind::Alternate(branches) => {
                let branches = branches.iter().map(|branch| (branch.parts(), next)).collect();
                self.noting(|note| note.optional = true, |this| this.choice(branches))?
            }
            Kind::Intersect(parts) => self.intersection(parts, next)?,
            Kind::Complement(body) => self.complement(body, next)?,
        })
    }

    pub(super) fn row(&mut self, parts: &[Expr], next: NfaState) -> Result<NfaState, Refusal> {
        parts.iter().try_rfold(next, |next, part| self.expr(part, next))
    }

    fn repeat(&mut self, repeat: Repeat, body: &Expr, exit: NfaState) -> Result<NfaState, Refusal> {
        if let (Some(_), Kind::Class(class)) = (&self.counting, body.kind())
            && let Some(run) = self.encoding.codes(class).and_then(|codes| self.run(codes, repeat, exit))
        {
            return Ok(run);
        }
        let note = |note: &mut Note| {
            note.optional = true;
            note.in_loop |= repeat.max.is_none();
            note.in_empty_loop |= repeat.max.is_none() && body.min_len() == 0;
        };
        self.noting(note, |this| this.unrolled(repeat, body, exit))
    }

    fn unrolled(&mut self, repeat: Repeat, body: &Expr, exit: NfaState) -> Result<NfaState, Refusal> {
        let choice = |more| Node::Split(if repeat.greedy { vec![more, exit] } else { vec![exit, more] });
        let (mut start, mut required) = (exit, repeat.min);
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let more = self.expr(body, start)?;
                start = self.push(choice(more));
            }
        } else {
            let again = self.reserve();
            let round = self.expr(body, again)?;
            self.define(again, choice(round));
            start = match repeat.min {
                0 if body.min_len() > 0 => again,
                // An empty round must be able to reach the exit before a longer one is tried. It
                // could not if it came back to the very state that it started from.
                0 => self.push(choice(round)),
                _ => round,
            };
            required = required.saturating_sub(1);
        }
        (0..required).try_fold(start, |next, _| self.expr(body, next))
    }

    pub(super) fn push(&mut self, node: Node) -> NfaState {
        if let Some(counting) = &mut self.counting {
            counting.notes.push(counting.current);
        }
        self.nodes.push(node);
        NfaState(self.nodes.len() as u32 - 1)
    }

    /// A state to [`define`](Self::define) once its successors exist.
    pub(super) fn reserve(&mut self) -> NfaState {
        self.push(Node::Split(Vec::new()))
    }

    pub(super) fn define(&mut self, state: NfaState, node: Node) {
        self.nodes[state.0 as usize] = node;
    }

    pub(super) fn split(&mut self, targets: Vec<NfaState>) -> NfaState {
        if let [only] = targets[..] { only } else { self.push(Node::Split(targets)) }
    }

    pub(super) fn consume(&mut self, codes: ByteSet, next: NfaState) -> NfaState {
        let class = self.class(codes);
        self.push(Node::Consume(class, next))
    }

    pub(super) fn class(&mut self, codes: ByteSet) -> Class {
        if self.classes.last() == Some(&codes) {
            return Class(self.classes.len() as u32 - 1);
        }
        *self.class_of.entry(codes).or_insert_with(|| {
            self.classes.push(codes);
            Class(self.classes.len() as u32 - 1)
        })
    }
}
