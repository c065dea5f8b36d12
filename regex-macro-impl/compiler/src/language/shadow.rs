//! Finds the patterns that can never win, where the first of several to match is taken.
//!
//! Input: the patterns in order. Output: each that matches nothing but what the earlier ones do, with a shortest input that
//! an earlier one takes from it. After `[a-z]+` and `[0-9]+`, the pattern `if|42` is shadowed by the first, on `if`.
//!
//! Invariant: a pattern that is reported wins neither on a whole input nor in a search. In a search, an assertion can fail
//! where the same text matches as a whole: after `^a`, the pattern `a` still wins in `ba`. So an earlier pattern counts only if
//! its assertions are at its ends, and the later one has them too.
//!
//! Cost: two DFAs for each pattern that begins as an earlier one does. If they are large, the pattern is not judged.

use super::{Error, Language, Witness};
use crate::layout::head;
use crate::syntax::{Expr, Haystack, Kind, Pattern, without_groups};

/// The most states of a DFA here. The check only finds mistakes, so it is not worth a slow build.
const STATE_LIMIT: usize = 2_000;

/// Why a pattern can never win.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Loss {
    /// It matches no input.
    Impossible,
    /// Earlier patterns take all that it matches.
    Shadowed {
        /// The index of the pattern that takes the example.
        by: usize,
        /// An input that both match.
        example: Witness,
    },
}

/// The patterns that can never win, by index.
pub fn losers(patterns: &[Pattern]) -> Vec<(usize, Loss)> {
    let shapes: Vec<_> = patterns.iter().map(Shape::new).collect();
    let loss = |(index, own): (usize, &Option<Shape>)| {
        let own = own.as_ref()?;
        let earlier =
            shapes[..index].iter().enumerate().filter_map(|(by, shape)| Some((by, shape.as_ref()?)));
        let rivals: Vec<_> = earlier.filter(|(_, shape)| shape.may_shadow(own)).collect();
        Some((index, own.loss(&rivals).ok()??))
    };
    shapes.iter().enumerate().filter_map(loss).collect()
}

/// A pattern as the assertions that open it, a body without any, and the assertions that close it.
struct Shape {
    opening: Vec<Expr>,
    body: Expr,
    closing: Vec<Expr>,
    /// The first bytes of every match, as in the runtime's `Head`.
    head: [u8; 4],
    haystack: Haystack,
}

impl Shape {
    fn new(pattern: &Pattern) -> Option<Self> {
        let is_assertion = |expr: &Expr| matches!(expr.kind(), Kind::Look(_) | Kind::Around(..));
        let expr = without_groups(&pattern.expr);
        let parts = expr.parts();
        let (opening, rest) = parts.split_at(parts.iter().take_while(|part| is_assertion(part)).count());
        let (body, closing) =
            rest.split_at(rest.iter().rposition(|part| !is_assertion(part)).map_or(0, |last| last + 1));
        let body = Expr::concat(body.to_vec());
        // Where an atomic group ends depends on the text after it.
        let looks_around = body.any(&|node| is_assertion(node) || matches!(node.kind(), Kind::Atomic(_)));
        (!looks_around).then(|| Self {
            opening: opening.to_vec(),
            closing: closing.to_vec(),
            head: head(&body).to_le_bytes(),
            haystack: pattern.haystack,
            body,
        })
    }

    /// Whether the two can begin alike, and the assertions of `self` hold wherever those of `later` do.
    fn may_shadow(&self, later: &Self) -> bool {
        let within = |own: &[Expr], others: &[Expr]| own.iter().all(|assertion| others.contains(assertion));
        self.head.into_iter().zip(later.head).all(|(own, other)| own == other || own == 0 || other == 0)
            && within(&self.opening, &later.opening)
            && within(&self.closing, &later.closing)
    }

    fn loss(&self, rivals: &[(usize, &Self)]) -> Result<Option<Loss>, Error> {
        let may_be_empty = self.body.any(&|node| match node.kind() {
            Kind::Class(class) => class.ranges().is_empty(),
            kind => matches!(kind, Kind::Intersect(_) | Kind::Complement(_)),
        });
        if rivals.is_empty() && !may_be_empty {
            return Ok(None);
        }
        let all_rivals = Expr::alternate(rivals.iter().map(|(_, rival)| rival.body.clone()).collect());
        if self.example(&all_rivals, false)?.is_some() {
            return Ok(None);
        }
        for &(by, rival) in rivals {
            if let Some(example) = self.example(&rival.body, true)? {
                return Ok(Some(Loss::Shadowed { by, example }));
            }
        }
        Ok(Some(Loss::Impossible))
    }

    /// A shortest match of the body on which `other` has this verdict.
    fn example(&self, other: &Expr, verdict: bool) -> Result<Option<Witness>, Error> {
        let [own, other] = [&self.body, other].map(|expr| Pattern {
            text: String::new(),
            haystack: self.haystack,
            expr: expr.clone(),
            group_names: vec![None],
        });
        let [own, other] = Language::pair([&own, &other], Some(STATE_LIMIT))?;
        Ok(own.witness(&other, &[[true, verdict]])?.map(|(example, _)| example))
    }
}
