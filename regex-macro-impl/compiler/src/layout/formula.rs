//! A pattern as a formula over the masks of its classes.
//!
//! Input: a tree without groups. Output: its formula and classes, if only single classes repeat without a bound.
//! Invariant: the formula matches the same ASCII inputs of at most [`SHORT_INPUT`] bytes. Cost: linear in the output.
//!
//! `[a-z]+(?:-[0-9]{2})?` is a run of class 0, and then either nothing or runs of classes 1 and 2.

use regex_macro_format::SHORT_INPUT;

use super::bytecode::columns;
use crate::alphabet::ByteSet;
use crate::syntax::{Expr, Kind, Look, Repeat, UnitSet};

/// The mask of each class stays in a register.
const MOST_CLASSES: usize = 16;
/// The instructions that find the mask of a class.
const CLASS_INSTRUCTIONS: usize = 3;

/// A formula and its classes.
#[derive(Clone, Debug)]
pub struct FormulaFirst {
    /// The pattern.
    pub formula: Formula,
    /// The ASCII members of each class.
    pub classes: Vec<[u8; 16]>,
}

/// The runtime's types of the same names.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Formula {
    Run { class: usize, min: u32, max: u32 },
    Then(Vec<Formula>),
    Or(Vec<Formula>),
}

/// The formula of `expr` as a whole input, if it has one of at most `instructions`.
pub fn formula(expr: &Expr, instructions: usize) -> Option<FormulaFirst> {
    let mut parts = expr.parts();
    // Anchors at the ends hold for any whole input.
    if let [first, rest @ ..] = parts
        && *first.kind() == Kind::Look(Look::Start)
    {
        parts = rest;
    }
    if let [rest @ .., last] = parts
        && *last.kind() == Kind::Look(Look::End)
    {
        parts = rest;
    }
    let mut writer = Writer { classes: Vec::new(), instructions };
    let formula = Formula::Then(writer.each(parts)?);
    let classes: Vec<_> = writer.classes.iter().map(|class| columns(&class.rows()[..8])).collect();
    (!classes.is_empty()).then_some(FormulaFirst { formula, classes })
}

struct Writer {
    classes: Vec<ByteSet>,
    /// Those that are left to spend.
    instructions: usize,
}

impl Writer {
    fn each(&mut self, parts: &[Expr]) -> Option<Vec<Formula>> {
        parts.iter().map(|part| self.formula(part)).collect()
    }

    fn formula(&mut self, expr: &Expr) -> Option<Formula> {
        match expr.kind() {
            Kind::Empty => Some(Formula::Then(Vec::new())),
            Kind::Class(class) => self.run(class, 1, 1),
            Kind::Concat(parts) => self.each(parts).map(Formula::Then),
            Kind::Alternate(parts) => {
                self.spend(parts.len() - 1).and_then(|()| self.each(parts)).map(Formula::Or)
            }
            Kind::Repeat(Repeat { min, max, .. }, body) if let Kind::Class(class) = body.kind() => {
                self.run(class, *min, max.map_or(SHORT_INPUT, |max| max.min(SHORT_INPUT)))
            }
            Kind::Repeat(Repeat { min, max: Some(max), .. }, body) => {
                let round = |count| {
                    let round = self.spend(1).and_then(|()| self.formula(body))?;
                    Some(if count < *min {
                        round
                    } else {
                        Formula::Or(vec![Formula::Then(Vec::new()), round])
                    })
                };
                (0..*max).map(round).collect::<Option<_>>().map(Formula::Then)
            }
            _ => None,
        }
    }

    fn run(&mut self, class: &UnitSet, min: u32, max: u32) -> Option<Formula> {
        let class = ByteSet::narrow(class) & ByteSet::ASCII;
        let doubling = |count: u32| 2 * count.next_power_of_two().ilog2() as usize;
        let optional = match max.checked_sub(min)? {
            _ if max == SHORT_INPUT => 4,
            0 => 0,
            1 => 3,
            spare => 5 + doubling(spare + 1),
        };
        self.spend(optional + if min > 0 { 2 + doubling(min) } else { 0 })?;
        let known = self.classes.iter().position(|&known| known == class);
        if known.is_none() {
            self.spend(CLASS_INSTRUCTIONS).filter(|()| self.classes.len() < MOST_CLASSES)?;
            self.classes.push(class);
        }
        Some(Formula::Run { class: known.unwrap_or(self.classes.len() - 1), min, max })
    }

    fn spend(&mut self, instructions: usize) -> Option<()> {
        self.instructions.checked_sub(instructions).map(|left| self.instructions = left)
    }
}
