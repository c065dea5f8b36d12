//! Groups inside look-around.
//!
//! The engine for the pattern gives each such group the offset at which its look-around held. The body is then run
//! from there. Invariant: a look-around comes before those inside it, whose offsets its own body gives.

use super::{Capture, Goal, Interpret, Query};
use crate::generated::{Span, UNSET};

/// An engine for groups, some of which are in look-arounds.
pub struct LookArounds<C> {
    /// Finds the other groups.
    pub outer: C,
    /// The look-arounds.
    pub inner: &'static [Capturing],
}

/// A look-around with groups.
pub struct Capturing {
    /// The indices of its groups.
    pub groups: &'static [usize],
    /// The body of a look-ahead, or each branch of a look-behind, in order.
    pub bodies: &'static [Body],
}

/// A program to run at a look-around.
pub struct Body {
    /// Its engine.
    pub engine: &'static dyn Interpret,
    /// For a look-behind, the fewest and the most bytes of a match. The longest is preferred.
    pub behind: Option<(usize, usize)>,
}

impl Body {
    /// The bounds of the group `index` in the match at `at`, if there is one.
    fn group(&self, haystack: &[u8], at: usize, index: usize) -> Option<[usize; 2]> {
        let run = |start, goal| {
            let mut bounds = [UNSET; 2];
            self.engine.run(&Query { haystack, start, goal, first_slot: 2 * index }, &mut bounds).ok()?;
            Some(bounds)
        };
        let Some((fewest, most)) = self.behind else { return run(at, Goal::Attempt) };
        (at.saturating_sub(most)..=at.checked_sub(fewest)?).find_map(|start| run(start, Goal::Exact(at)))
    }
}

impl<C> LookArounds<C> {
    fn resolve(&self, haystack: &[u8], first: usize, groups: &mut [[usize; 2]]) {
        for Capturing { groups: indices, bodies } in self.inner {
            for &index in *indices {
                if let Some(bounds) =
                    groups.get_mut(index.wrapping_sub(first)).filter(|bounds| bounds[0] != UNSET)
                {
                    *bounds = bodies
                        .iter()
                        .find_map(|body| body.group(haystack, bounds[0], index))
                        .unwrap_or([UNSET; 2]);
                }
            }
        }
    }
}

impl<C: Capture> Capture for LookArounds<C> {
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        self.outer
            .groups(haystack, span, first, groups)
            .then(|| self.resolve(haystack, first, groups))
            .is_some()
    }

    fn search(&self, haystack: &[u8], start: usize, groups: &mut [[usize; 2]]) -> Option<Span> {
        self.outer.search(haystack, start, groups).inspect(|_| self.resolve(haystack, 1, groups))
    }
}
