//! The engine for matching the whole input.

use std::rc::Rc;

use super::form::has_at_most_ranges;
use super::interpreter::Job;
use super::predict::tests_per_attempt;
use super::{Choice, Interpreter, Optimization, Planner, Reason};
use crate::alphabet::Encoding;
use crate::dfa::Dfa;
use crate::layout::{self, Bitwise, Fixed, Form, Kernel, Settings, Stride};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::{Engine, Optimize};
use crate::syntax::{Expr, Normalized};

/// A DFA whose `match` tests more ranges than this is slow to compile, and nobody would read it.
const MOST_LISTED_RANGES: usize = 200;

/// A table of pairs may fill the first-level cache, since any input touches little of it.
const MOST_PAIR_CELLS: usize = 32 << 10;
/// The same for a pattern that spells words. Each letter is a symbol, and nearly all their pairs are dead.
const MOST_WORDY_PAIR_CELLS: usize = 4 << 10;
/// The instructions of a formula that take as long as a table's loop does to begin and end.
const LOOP_INSTRUCTIONS: usize = 24;
/// The same for each byte that it reads.
const STEP_INSTRUCTIONS: usize = 3;
/// The bytes that a short input is taken to have, if the pattern allows so many.
const USUAL_LEN: usize = 20;
/// The same as those three for a program.
const PROGRAM_INSTRUCTIONS: usize = 200;

/// An engine that says whether the whole input matches.
#[derive(Clone, Debug)]
pub enum Whole {
    /// A generated loop over the nested `match`, which needs no flags.
    Listing(Rc<layout::Dfa>),
    /// The runtime's loop over a DFA.
    Dfa(Rc<layout::Dfa>),
    /// A shift table or a table of pairs.
    Kernel(Kernel),
    /// One length, with the ranges that each byte may be in.
    Fixed(Fixed),
    /// A kernel for the ASCII strings of the language, and a DFA for the others.
    AsciiFirst(Box<Whole>, Rc<layout::Dfa>),
    /// A formula for short inputs, and an engine for the others.
    Bitwise(Box<Bitwise>, Rc<Whole>),
    /// A program.
    Interpreter(Interpreter),
}

impl Whole {
    /// The engine that decides any input.
    pub fn general(&self) -> &Self {
        if let Self::Bitwise(_, general) = self { general } else { self }
    }
}

/// A DFA as a nested `match`, if it is small enough for that.
type Listing = Option<Rc<layout::Dfa>>;

impl Planner<'_> {
    /// The engine for the whole input, given its NFA and its minimal DFA if there is one.
    pub fn whole(
        &mut self,
        tree: &Normalized,
        automata: Option<(&Nfa, &Dfa)>,
    ) -> Result<(Choice<Whole>, Listing), Refusal> {
        let (general, listing) = self.whole_of_any_length(tree, automata)?;
        let whole = match self.bitwise(tree, &general.engine) {
            Some(bitwise) => general.within(&[Reason::RunsOfClasses], |general| {
                Whole::Bitwise(Box::new(bitwise), Rc::new(general))
            }),
            None => general,
        };
        Ok((whole, listing))
    }

    /// The formula of `tree`, if that promises to be faster than `general`.
    fn bitwise(&self, tree: &Normalized, general: &Whole) -> Option<Bitwise> {
        let expr = &tree.body;
        let instructions = match general {
            _ if self.options.engine != Engine::Auto
                || !self.may_grow(Optimization::Kernels)
                || !tree.tail.is_empty() =>
            {
                return None;
            }
            Whole::Fixed(_) => return None,
            Whole::AsciiFirst(kernel, _) if matches!(**kernel, Whole::Fixed(_)) => return None,
            Whole::Interpreter(_) => PROGRAM_INSTRUCTIONS,
            _ => {
                LOOP_INSTRUCTIONS
                    + STEP_INSTRUCTIONS * expr.max_len().map_or(USUAL_LEN, |most| most.min(USUAL_LEN))
            }
        };
        layout::bitwise(expr, instructions)
    }

    fn whole_of_any_length(
        &mut self,
        tree: &Normalized,
        automata: Option<(&Nfa, &Dfa)>,
    ) -> Result<(Choice<Whole>, Listing), Refusal> {
        let Some((nfa, dfa)) = automata else {
            let job = Job { exprs: &[tree.whole_grouped()], may_miss: true, ..Job::default() };
            return Ok((self.interpreter(job, self.why_no_dfa())?.within(&[], Whole::Interpreter), None));
        };
        let picks_for_speed = self.options.engine == Engine::Auto && self.options.optimize == Optimize::Speed;
        let form = if dfa.has_probes() { Choice::new(Form::Table, Reason::Probes) } else { self.form(dfa) };
        let is_listed = form.engine == Form::Match
            || picks_for_speed && !dfa.has_probes() && has_at_most_ranges(dfa, MOST_LISTED_RANGES);
        let listing = is_listed.then(|| self.listing(dfa));
        let reads_chars = matches!(self.encoding, Encoding::Chars(_));
        let whole =
            match (picks_for_speed.then(|| self.kernel(&tree.body, dfa, reads_chars)).flatten(), &listing) {
                (Some(kernel), _) if reads_chars => {
                    let general = self.tables(nfa, dfa)?;
                    kernel.within(&[Reason::DecodingIsSlow], |kernel| {
                        Whole::AsciiFirst(Box::new(kernel), general)
                    })
                }
                (Some(kernel), _) => kernel,
                (None, Some(listing)) if !picks_for_speed => {
                    form.within(&[], |_| Whole::Listing(listing.clone()))
                }
                (None, _) => {
                    let tables = self.tables(nfa, dfa)?;
                    form.within(&[], |_| Whole::Dfa(tables))
                }
            };
        Ok((whole, listing))
    }

    fn listing(&self, dfa: &Dfa) -> Rc<layout::Dfa> {
        let (flags, skips) = (layout::flags(dfa), vec![None; dfa.labels.len()]);
        let settings =
            Settings { encoding: &self.encoding, probes: &[], flags, skips, form: &|_| Form::Match };
        Rc::new(layout::dfa(dfa, settings))
    }

    fn kernel(&self, expr: &Expr, dfa: &Dfa, ascii_only: bool) -> Option<Choice<Whole>> {
        if !self.may(Optimization::Kernels) || dfa.has_probes() {
            return None;
        }
        if let Some(fixed) = layout::fixed(dfa, ascii_only) {
            return Some(Choice::new(Whole::Fixed(fixed), Reason::OneShape));
        }
        let kernel = layout::kernel(
            dfa,
            ascii_only,
            if tests_per_attempt(expr) < 3.0
                && !(crate::syntax::is_anchored(expr, crate::syntax::Look::Start)
                    && crate::syntax::is_anchored(expr, crate::syntax::Look::End))
            {
                MOST_WORDY_PAIR_CELLS
            } else {
                MOST_PAIR_CELLS
            },
        )?;
        let reason = match kernel.stride {
            Stride::Shift(_) => Reason::FitsWord,
            Stride::Pairs { .. } => Reason::FewStates,
        };
        Some(Choice::new(Whole::Kernel(kernel), reason))
    }
}
