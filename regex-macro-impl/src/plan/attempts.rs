//! The plan for searching by anchored attempts.

use std::rc::Rc;

use super::factor::{self, Reach};
use super::frequency::Text;
use super::grams::grams;
use super::{Machine, Planner, Scanner, Search, Shape, Starts, Tactic};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Goal, determinize_likeliest, minimize};
use crate::limits::{MOST_DFA_STATES, Refusal};
use crate::nfa::Nfa;
use crate::options::Engine;
use crate::syntax::{Expr, Haystack, Kind, Repeat, UnitSet};

/// The bits of [`Attempts::classes`], with the values that the runtime gives them.
const FIRST: u8 = 1;
const LEADING: u8 = 2;
const FIRST_STRETCH: u8 = 4;
const LONGEST_LITERAL: usize = 64;

/// The data of the runtime's `Attempts`.
#[derive(Clone, Debug)]
pub struct Attempts {
    /// The scan for the factor. With none, every offset is a candidate.
    pub scanner: Option<Scanner>,
    /// The fewest bytes from the start of a match to its factor.
    pub distance: usize,
    /// From the factor backwards: a bit of `classes`, and the most such bytes.
    pub reach: Vec<(u8, Option<usize>)>,
    /// What each byte can be.
    pub classes: [u8; 256],
    /// Whether a failure passes over a leading loop.
    pub leading_loop: bool,
    /// What makes an attempt.
    pub verifier: Verifier,
    /// How many bytes of failed attempts cost as much as one byte of the fallback.
    pub rate: usize,
}

/// An anchored matcher.
#[derive(Clone, Debug)]
pub enum Verifier {
    /// A comparison.
    Literal {
        /// The bytes, with the bits that do not matter set.
        bytes: Vec<u8>,
        /// Those bits.
        masks: Vec<u8>,
    },
    /// The leftmost-first DFA, or as much of it as the budget allowed.
    Dfa(Rc<Machine>),
}

impl Planner<'_> {
    /// Attempts in front of `backstop`, if they can be made and promise to be faster.
    pub(super) fn attempts(
        &mut self,
        shape: &Shape,
        nfa: &Nfa,
        backstop: &Search,
    ) -> Result<Option<Attempts>, Refusal> {
        if !self.may_grow(Tactic::Attempts) || self.options.engine == Engine::Nfa || shape.body.min_len() == 0
        {
            return Ok(None);
        }
        let outline = shape.outline();
        let prefixes = grams(outline.parts());
        let mut first = prefixes
            .iter()
            .fold(ByteSet::EMPTY, |all, gram| all | *gram.bytes.first().unwrap_or(&ByteSet::ALL));
        if self.haystack == Haystack::Str || matches!(self.encoding, Encoding::Chars(_)) {
            first = first & !ByteSet::range(0x80, 0xBF);
        }
        let factor = self
            .may(Tactic::Scanners)
            .then(|| factor::choose(&outline, &prefixes, first, self.may(Tactic::InnerFactors)));
        let (scanner, reach) = match factor.flatten() {
            Some((scanner, reach)) => (Some(scanner), reach),
            // One pass finds both ends already.
            None if matches!(backstop, Search::TwoPass(_, Starts::FixedLength(_))) => return Ok(None),
            None => (None, Reach::default()),
        };
        let Some(verifier) = self.verifier(shape, nfa)? else { return Ok(None) };
        let leading = self.leading_loop(&shape.body);
        let bits = (0..).map(|stretch| FIRST_STRETCH << stretch);
        let mut classes = [0; 256];
        for (bytes, bit) in [(first, FIRST), (leading, LEADING)]
            .into_iter()
            .chain(reach.stretches.iter().map(|s| s.0).zip(bits.clone()))
        {
            for (low, high) in bytes.ranges() {
                classes[low as usize..=high as usize].iter_mut().for_each(|class| *class |= bit);
            }
        }
        Ok(Some(Attempts {
            scanner,
            distance: reach.distance,
            reach: reach.stretches.iter().zip(bits).map(|(stretch, bit)| (bit, stretch.1)).collect(),
            classes,
            leading_loop: !leading.is_empty(),
            verifier,
            rate: match backstop {
                Search::Nfa(_, None) => 64,
                Search::Nfa(_, Some(positions)) => 4 * positions.words.next_power_of_two(),
                _ => 2,
            },
        }))
    }

    fn verifier(&mut self, shape: &Shape, nfa: &Nfa) -> Result<Option<Verifier>, Refusal> {
        if let Some(literal) =
            literal(&shape.body).filter(|_| shape.tail.is_empty() && self.may(Tactic::Literals))
        {
            return Ok(Some(literal));
        }
        let mut budget = self.budget(nfa);
        // A state can add a successor for each symbol after the last check of the budget.
        budget.raw_states = budget.raw_states.min(MOST_DFA_STATES - 256);
        let surprise = |codes| (-4.0 * Text::Ascii.share(codes).log2()) as u32;
        match budget.admit(minimize(&determinize_likeliest(nfa, Goal::First, budget, surprise))) {
            Ok(dfa) => Ok(Some(Verifier::Dfa(self.machine(nfa, &dfa)?))),
            Err(_) => Ok(None),
        }
    }

    /// The bytes of an unbounded loop over one class at the very start of `expr`.
    fn leading_loop(&self, expr: &Expr) -> ByteSet {
        if let Kind::Repeat(Repeat { max: None, .. }, body) = expr.parts()[0].kind()
            && let Kind::Class(class) = body.kind()
            && self.may(Tactic::LeadingLoops)
        {
            let wide = UnitSet::chars([('\u{80}', char::MAX)]);
            let takes_all_wide = self.haystack == Haystack::Str
                && class.ranges().len() < 64
                && class.intersection(&wide) == wide;
            return ByteSet::narrow(class) | if takes_all_wide { !ByteSet::ASCII } else { ByteSet::EMPTY };
        }
        ByteSet::EMPTY
    }
}

/// The comparison for a row of single characters and of bytes that differ in one bit.
fn literal(expr: &Expr) -> Option<Verifier> {
    let (mut bytes, mut masks) = (Vec::new(), Vec::new());
    for part in expr.parts() {
        let Kind::Class(class) = part.kind() else { return None };
        if class.len() > 2 || bytes.len() > LONGEST_LITERAL {
            return None;
        }
        let spell =
            |unit| char::from_u32(unit).map_or_else(|| vec![unit as u8], |c| c.to_string().into_bytes());
        let (low, high) = (spell(class.iter().next()?), spell(class.iter().last()?));
        let differences = low.iter().zip(&high).map(|(a, b)| a ^ b);
        if low.len() != high.len() || differences.clone().map(u8::count_ones).sum::<u32>() > 1 {
            return None;
        }
        masks.extend(differences);
        bytes.extend(high);
    }
    Some(Verifier::Literal { bytes, masks })
}
