//! A pattern as a formula over the masks of its classes.
//!
//! Input: a tree without groups. Output: its formula and classes, if only single classes repeat without a bound.
//! Invariant: the formula matches the same inputs of at most [`SHORT_INPUT`] codes. Cost: linear in the output.
//!
//! `[a-z]+(?:-[0-9]{2})?` is a run of class 0, and then either nothing or runs of classes 1 and 2.

use regex_macro_format::SHORT_INPUT;

use super::bytecode::columns;
use crate::alphabet::{ByteSet, Encoding};
use crate::syntax::{Expr, Kind, Look, Repeat};

/// The runtime has a bit of two bytes for each class.
const MOST_CLASSES: usize = 16;
/// The instructions that find the mask of a class.
const CLASS_INSTRUCTIONS: usize = 3;

/// A formula and its classes.
#[derive(Clone, Debug)]
pub struct Bitwise {
    /// The pattern.
    pub formula: Formula,
    /// The codes below `0x80` of each class.
    pub ascii: Vec<[u8; 16]>,
    /// The classes of each other code.
    pub high: Vec<u8>,
    /// How it reads the input.
    pub encoding: Encoding,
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
pub fn bitwise(expr: &Expr, encoding: impl FnOnce() -> Encoding, instructions: usize) -> Option<Bitwise> {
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
    let encoding = encoding();
    let codes =
        |class: &&Expr| if let Kind::Class(class) = class.kind() { encoding.codes(class) } else { None };
    let classes: Vec<ByteSet> = writer.classes.iter().map(codes).collect::<Option<_>>()?;
    let mut high = Vec::new();
    for (index, &class) in classes.iter().enumerate() {
        for code in (class & !ByteSet::ASCII).iter() {
            let place = 2 * usize::from(code & 0x7F);
            high.resize(high.len().max(place + 2), 0);
            high[place + index / 8] |= 1 << (index % 8);
        }
    }
    let ascii: Vec<_> = classes.iter().map(|class| columns(&class.rows()[..8])).collect();
    (!ascii.is_empty()).then_some(Bitwise { formula, ascii, high, encoding })
}

struct Writer<'e> {
    classes: Vec<&'e Expr>,
    /// Those that are left to spend.
    instructions: usize,
}

impl<'e> Writer<'e> {
    fn each(&mut self, parts: &'e [Expr]) -> Option<Vec<Formula>> {
        parts.iter().map(|part| self.formula(part)).collect()
    }

    fn formula(&mut self, expr: &'e Expr) -> Option<Formula> {
        match expr.kind() {
            Kind::Empty => Some(Formula::Then(Vec::new())),
            Kind::Class(_) => self.run(expr, 1, 1),
            Kind::Concat(parts) => self.each(parts).map(Formula::Then),
            Kind::Alternate(parts) => {
                self.spend(parts.len() - 1).and_then(|()| self.each(parts)).map(Formula::Or)
            }
            Kind::Repeat(Repeat { min, max, .. }, body) if let Kind::Class(_) = body.kind() => {
                self.run(body, *min, max.map_or(SHORT_INPUT, |max| max.min(SHORT_INPUT)))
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

    fn run(&mut self, class: &'e Expr, min: u32, max: u32) -> Option<Formula> {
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
