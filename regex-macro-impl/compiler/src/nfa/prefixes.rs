//! Sharing the first classes of many alternatives, as a trie does.
//!
//! A list of words has thousands of branches, and every closure would visit them all. Branches that
//! begin with the same class share one state for it instead. A branch may only move up past others
//! that cannot match where it does, so priorities are kept: in `ab|cd|ae` the `a` is shared, and in
//! `ab|[ac]d|ae` it is not. Nothing but single classes is shared, since a shared loop such as the
//! `b*` of `ab*b|ab*c` would change which match is preferred.
//!
//! In a program, branches that begin with a small choice are first spelt out, so that they can share too:
//! `(?:www\.)?name` is `www\.name` and then `name`.
//!
//! Invariant: the preferred match is that of the plain alternation. Cost: linear in the branches' classes.

use super::{Builder, NfaState, Node};
use crate::limits::Refusal;
use crate::syntax::{Expr, Kind, Repeat, UnitSet};

/// Fewer branches than this are built one by one.
const FEWEST_BRANCHES: usize = 8;

/// The most nodes of a choice that is spelt out.
const MOST_SPELT: usize = 24;
/// The most ways to begin that one branch is spelt as.
const MOST_SPELLINGS: usize = 8;
/// The classes after such a choice that each spelling has a copy of. They tell most branches apart.
const COPIED: usize = 3;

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
        let opens_with_choice = |(parts, _): &&Branch| spellings(&parts[..parts.len().min(1)]).len() > 1;
        if self.counting.is_some() && branches.iter().filter(opens_with_choice).count() >= FEWEST_BRANCHES {
            let spelt = self.spelt_out(branches)?;
            return self.trie(spelt.iter().map(|(parts, next)| (&parts[..], *next)).collect());
        }
        self.trie(branches)
    }

    /// A branch for each way in which one of `branches` begins.
    fn spelt_out(&mut self, branches: Vec<Branch>) -> Result<Vec<(Vec<Expr>, NfaState)>, Refusal> {
        let mut spelt = Vec::new();
        for (parts, next) in branches {
            let classes =
                parts.iter().skip(1).take(COPIED).take_while(|part| matches!(part.kind(), Kind::Class(_)));
            let (head, rest) = parts.split_at(parts.len().min(1 + classes.count()));
            match spellings(head) {
                heads if (2..=MOST_SPELLINGS).contains(&heads.len()) => {
                    let shared = self.row(rest, next)?;
                    spelt.extend(heads.into_iter().map(|head| (head, shared)));
                }
                _ => spelt.push((parts.to_vec(), next)),
            }
        }
        Ok(spelt)
    }

    fn trie(&mut self, branches: Vec<Branch>) -> Result<NfaState, Refusal> {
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

/// The rows that `parts` is a choice of, in order of preference, if it begins with a small choice. Else it is one row.
fn spellings(parts: &[Expr]) -> Vec<Vec<Expr>> {
    let ways = match parts
        .first()
        .filter(|first| first.size() <= MOST_SPELT && !first.has_groups())
        .map(Expr::kind)
    {
        Some(Kind::Alternate(branches)) => branches.iter().map(Expr::parts).collect(),
        Some(Kind::Repeat(Repeat { min: 0, max: Some(1), greedy: true }, body)) => vec![body.parts(), &[]],
        _ => return vec![parts.to_vec()],
    };
    ways.into_iter().flat_map(spellings).map(|way| [&way[..], &parts[1..]].concat()).collect()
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
