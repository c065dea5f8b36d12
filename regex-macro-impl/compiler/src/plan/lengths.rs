//! The lengths of input that are refused by a comparison, before any engine runs.

use super::{Interpreter, Optimization, Planner, Search, Whole};
use crate::layout::{Kernel, Prefilter, Stride};
use crate::prefilter::Scan;
use crate::syntax::Expr;
use regex_macro_format::SHORT_INPUT;

/// An engine gives up on fewer bytes than this as fast as a comparison does.
const LEAST_TESTED: usize = 8;

/// Many lines are shorter than this and many are longer, so a comparison with less is often mispredicted.
const LINE: usize = 32;

/// The fewest and the most bytes of an input, as far as they are worth testing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lengths {
    /// The fewest, or 0.
    pub least: usize,
    /// The most.
    pub most: Option<usize>,
}

impl Planner<'_> {
    /// Those of an input that is to match `expr` by the engine `whole`.
    pub fn whole_lengths(&self, expr: &Expr, whole: &Whole) -> Lengths {
        let Lengths { least, most } = self.lengths(expr);
        // Where the engine has no branch on the length, a comparison would add one that is mispredicted.
        let has_no_branch = match whole {
            Whole::Bitwise(bitwise, _) => bitwise.high.is_empty(),
            whole => matches!(whole, Whole::Kernel(Kernel { stride: Stride::Pairs { .. }, .. })),
        };
        Lengths {
            least,
            most: most.map(|most| if has_no_branch { most.max(SHORT_INPUT as usize) } else { most }),
        }
    }

    /// Those of an input in which `search` is to find `expr`.
    pub fn search_lengths(&self, expr: &Expr, search: &Search) -> Lengths {
        match search {
            Search::Whole(whole) => self.whole_lengths(expr, whole),
            Search::FinalNewline(own) => {
                let Lengths { least, most } = self.search_lengths(expr, &own.search);
                Lengths {
                    least,
                    most: most.and_then(|most| u32::try_from(most + 1).ok()).map(|most| most as usize),
                }
            }
            Search::Attempts(attempts) if is_as_cheap(&attempts.prefilter, expr) => Lengths::default(),
            Search::Interpreter(Interpreter::DepthFirst(own))
                if own.prefilter.as_ref().is_some_and(|prefilter| is_as_cheap(prefilter, expr)) =>
            {
                Lengths::default()
            }
            _ => Lengths { most: None, ..self.lengths(expr) },
        }
    }

    fn lengths(&self, expr: &Expr) -> Lengths {
        if !self.may_grow(Optimization::Anchors) {
            return Lengths::default();
        }
        // The bounds are capped so that they are the same on every host.
        let least = if expr.min_len() >= LEAST_TESTED { expr.min_len().min(u32::MAX as usize) } else { 0 };
        Lengths { least, most: expr.max_len().filter(|&most| u32::try_from(most).is_ok()) }
    }
}

/// Whether the scan of `prefilter` passes over a short input at less cost than a test of its length.
fn is_as_cheap(prefilter: &Prefilter, expr: &Expr) -> bool {
    matches!(prefilter.scan, Some(Scan::Bytes(_) | Scan::Nibbles(_))) && expr.min_len() < LINE
}
