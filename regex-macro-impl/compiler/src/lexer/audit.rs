//! Finds the rules that are mistakes.
//!
//! Input: the DFA that knows every rule that matches. Output: the rules that match the empty string or
//! win in no state. Invariant: states are visited breadth first, so an example is a shortest one. Both
//! answers of a probe count as possible. Cost: linear in the DFA.
//!
//! After `[a-z]+`, the rule `if|in` is in two outcomes and wins neither. The first is reached by `if`.

use super::{starts, winner};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Dfa, DfaState, Outcome, Role};
use crate::order;
use crate::syntax::{Haystack, Rule};

/// What is wrong with a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It can match the empty string, and would then do so for ever.
    Empty,
    /// It matches no input.
    Impossible,
    /// Other rules take all that it matches.
    Shadowed {
        /// The index of the rule that takes the example.
        by: usize,
        /// An input that both match.
        example: Vec<u8>,
    },
}

/// The flawed rules by index. An empty match is reported alone, as such a rule tends to shadow others.
pub(super) fn flaws(
    dfa: &Dfa,
    rules: &[Rule],
    encoding: &Encoding,
    haystack: Haystack,
) -> Vec<(usize, Flaw)> {
    let empty = empty_matches(dfa);
    if !empty.is_empty() {
        return empty.into_iter().map(|rule| (rule as usize, Flaw::Empty)).collect();
    }
    let paths = Paths::new(dfa, encoding.possible_codes(haystack));
    let (mut wins, mut first_loss) = (vec![false; rules.len()], vec![None; rules.len()]);
    for &state in &paths.order {
        let label = dfa.label(state);
        for outcome in [label.here, label.before, label.at_end] {
            // A match that ends here is longer than one that ended before.
            let longest = if label.here == Outcome::NONE { outcome } else { label.here };
            let Some(by) = winner(matched(dfa, longest), rules) else { continue };
            wins[by] = true;
            for &rule in matched(dfa, outcome) {
                first_loss[rule as usize].get_or_insert((by, state));
            }
        }
    }
    let flaw = |rule: usize| match first_loss[rule] {
        Some((by, state)) => Flaw::Shadowed { by, example: paths.input(state, encoding) },
        None => Flaw::Impossible,
    };
    (0..rules.len()).filter(|&rule| !wins[rule]).map(|rule| (rule, flaw(rule))).collect()
}

fn matched(dfa: &Dfa, outcome: Outcome) -> &[u32] {
    &dfa.outcomes[outcome.0 as usize]
}

/// The rules that match before anything is read, in order.
fn empty_matches(dfa: &Dfa) -> Vec<u32> {
    let (mut rules, mut pending) = (Vec::new(), starts(dfa));
    while let Some(state) = pending.pop() {
        if dfa.label(state).role == Role::Reads {
            rules.extend(matched(dfa, dfa.label(state).at_end));
            rules.extend(dfa.row(state).iter().flat_map(|&next| matched(dfa, dfa.label(next).before)));
        } else {
            pending.extend(&dfa.row(state)[..2]);
        }
    }
    order::sort(&mut rules);
    rules.dedup();
    rules
}

/// A shortest path to each state that some input reaches.
struct Paths {
    /// The states, nearest first.
    order: Vec<DfaState>,
    /// The state before each, and the codes read in between. A probe reads none.
    last_step: Vec<Option<(DfaState, ByteSet)>>,
}

impl Paths {
    fn new(dfa: &Dfa, possible: ByteSet) -> Self {
        let mut order: Vec<_> = [dfa.start].into_iter().chain(dfa.entry).collect();
        let mut last_step = vec![None; dfa.labels.len()];
        let mut visited = 0;
        while let Some(&state) = order.get(visited) {
            let reads = dfa.label(state).role == Role::Reads;
            for (codes, next) in dfa.edges(state) {
                if next != dfa.start && last_step[next.index()].is_none() && !(codes & possible).is_empty() {
                    last_step[next.index()] =
                        Some((state, if reads { codes & possible } else { ByteSet::EMPTY }));
                    order.push(next);
                }
            }
            visited += 1;
        }
        Self { order, last_step }
    }

    /// An input that leads to `state`, as easy to read as it can be.
    fn input(&self, state: DfaState, encoding: &Encoding) -> Vec<u8> {
        let steps =
            std::iter::successors(self.last_step[state.index()], |step| self.last_step[step.0.index()]);
        let units: Vec<_> = steps.filter_map(|(_, codes)| sample(codes, encoding)).collect();
        units.into_iter().rev().flatten().collect()
    }
}

/// The bytes of one unit among `codes`.
fn sample(codes: ByteSet, encoding: &Encoding) -> Option<Vec<u8>> {
    let liked = [(b'a', b'z'), (b'0', b'9'), (b' ', b'~'), (0, 0xFF)];
    let code = liked.into_iter().find_map(|(first, last)| (codes & ByteSet::range(first, last)).first())?;
    let character = encoding.units(ByteSet::of(code)).iter().find_map(char::from_u32);
    Some(character.map_or(vec![code], |character| character.to_string().into_bytes()))
}
