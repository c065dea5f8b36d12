//! Sharing the first classes of many alternatives, as a trie does.
//!
//! A list of words has thousands of branches, and every closure would visit them all. Branches that
//! begin with the same class share one state for it instead. A branch may only move up past others
//! that cannot match where it does, so priorities are kept: in `ab|cd|ae` the `a` is shared, and in
//! `ab|[ac]d|ae` it is not. Nothing but single classes is shared, since a shared loop such as the
//! `b*` of `ab*b|ab*c` would change which match is preferred.
//!
//! Invariant: the preferred match is that of the plain alternation. Cost: linear in the branches' classes.

use super::{Builder, NfaState, Node};
use crate::limits::Refusal;
use crate::syntax::{Expr, Kind, UnitSet};

/// Fewer branches than this are built one by one.
const FEWEST_BRANCHES: usize = 8;

/// What is left of an alternative, and the state that follows it.
pub(super) type Branch<'e> = (&'e [Expr], NfaState);

impl Builder<'_> {
    /// The state that takes any of `branches`, the earlier preferred.
    pub(super) fn choice(&mut self, branches: Vec<Branch>) -> Result<NfaState, Refusal> {
        if branches.len() < FEWEST_BRANCHES {
            let starts =
                branches.into_iter().map(|(parts, next)| self.row(parts, next)).collect::<Result<_, _>>()?;
            return Ok(self.split(starts));
        }
        let root = self.reserve();
        let mut pending = vec![(root, branches)];
        while let Some((state, branches)) = pending.pop() {
            let mut starts = Vec::new();
            for family in families(branches) {
                let (parts, next) = family[0];
                starts.push(if family.len() == 1 {
                    self.row(parts, next)?
                } else {
                    let fork = self.reserve();
                    pending.push((fork, family.iter().map(|&(parts, next)| (&parts[1..], next)).collect()));
                    self.expr(&parts[0], fork)?
                });
            }
            self.define(state, Node::Split(starts));
        }
        Ok(root)
    }
}

/// The branches in groups that begin with the same class.
fn families(branches: Vec<Branch>) -> Vec<Vec<Branch>> {
    /// Looking further back for a family would make this quadratic.
    const MOST_PASSED: usize = 128;
    let mut families: Vec<Vec<Branch>> = Vec::new();
    for branch in branches {
        let joined = head(&branch).and_then(|class| {
            let apart = |other: &UnitSet| {
                // A raw byte can be the start of a character.
                let comparable = !(class.has_raw_bytes() && other.has_wide_chars()
                    || class.has_wide_chars() && other.has_raw_bytes());
                !class.ranges().iter().any(|&(first, last)| other.meets(first, last)) && comparable
            };
            let mut recent = families.iter_mut().rev().take(MOST_PASSED);
            recent
                .find(|family| !head(&family[0]).is_some_and(apart))
                .filter(|family| head(&family[0]) == Some(class))
        });
        match joined {
            Some(family) => family.push(branch),
            None => families.push(vec![branch]),
        }
    }
    families
}

fn head<'e>(branch: &Branch<'e>) -> Option<&'e UnitSet> {
    if let Kind::Class(class) = branch.0.first()?.kind() { Some(class) } else { None }
}
