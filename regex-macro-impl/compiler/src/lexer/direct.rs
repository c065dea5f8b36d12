//! Lays a scanner's DFA out as direct code: a block for each state, with no variable for the state.
//!
//! Input: a DFA whose outcomes are actions. Output: blocks that find the same lexeme or give up.
//! Invariant: a block finishes a token only where the DFA accepts and can go no further, so no earlier
//! match is remembered. Errors, going back, look-around and far-away states all give up, and the table
//! scans that token again. Cost: linear in the states that get a block.
//!
//! A token's time goes to mispredicted branches. So a loop is a vector scan, tokens of one byte share
//! one branch, and the likeliest first bytes are tested before the jump on the rest.

use super::{Keywords, starts, structure};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Dfa, DfaState, Outcome, Role};
use crate::order;
use crate::plan::Maker;
use crate::prefilter::Text;
use crate::syntax::Action;

/// The most blocks. They bound the work of `rustc`, which grows faster than the code.
const MOST_BLOCKS: usize = 200;
/// The most steps from the start to a block, which bounds how deep blocks nest.
const MOST_STEPS: usize = 24;
/// First bytes that are this common in text get a branch of their own.
const COMMON: f64 = 0.15;
/// A run over this few bytes, as blanks are, is often empty. One byte is tested before a vector.
const SMALL_CLASS: usize = 8;

/// A scanner as direct code.
#[derive(Clone, Debug)]
pub struct Direct {
    /// The blocks. Each token begins in the first, which nothing jumps to.
    pub blocks: Vec<Block>,
    /// What [`Exit::Keyword`] looks in.
    pub keywords: Option<Keywords>,
}

/// The code of one state.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// The bytes that it passes over first.
    pub run: Option<Run>,
    /// Whether it must decode characters above ASCII.
    pub decodes: bool,
    /// What it does on the next code, in the order of testing. The arms are disjoint.
    pub arms: Vec<Arm>,
    /// What it does on any other code, and at the end of the input.
    pub exit: Exit,
    /// Whether a [`Jump::Repeat`] leads to it.
    pub repeats: bool,
    /// The blocks that follow its arms and are reached by [`Jump::Join`], in order.
    pub joins: Vec<usize>,
}

/// A loop of a state, as a vector scan.
#[derive(Clone, Debug)]
pub struct Run {
    /// The ranges of bytes that are passed over.
    pub ranges: Vec<(u8, u8)>,
    /// The bytes that the scan passes, if one is to be tested before the scan.
    pub peek: Option<ByteSet>,
}

/// Some codes, and where reading one leads.
#[derive(Clone, Debug)]
pub struct Arm {
    /// The codes.
    pub codes: ByteSet,
    /// Whether it is tested on its own, before a jump on the code.
    pub early: bool,
    /// Where it leads.
    pub jump: Jump,
}

/// The ways to go on. All but the first name a block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Jump {
    /// The token ends.
    Finish(Exit),
    /// The token ends, with the action that this table has for the code.
    Lookup(Vec<u8>),
    /// The block has no other way in, and stands in the arm.
    Nest(usize),
    /// The block follows one that encloses the arm.
    Join(usize),
    /// The block encloses the arm.
    Repeat(usize),
}

/// The ways to end a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Exit {
    /// The table must scan it again.
    #[default]
    GiveUp,
    /// It has this action.
    Accept(Action),
    /// It has this action unless it is a keyword.
    Keyword(Action),
}

/// The direct code of `dfa`, from which `keywords` were taken, unless it would always give up.
pub(super) fn direct(maker: &Maker, dfa: &Dfa, keywords: Option<Keywords>) -> Option<Direct> {
    let (exits, possible) = (exits(dfa, keywords.as_ref()), maker.encoding.possible_codes(maker.haystack));
    let lookalikes = lookalikes(maker, dfa, keywords.as_ref());
    let mut block_of = vec![None; dfa.labels.len()];
    // The state of each block and its distance from the start, in breadth-first order.
    let mut states = vec![(DfaState::DEAD, 0)];
    let mut blocks = Vec::new();
    while let Some(&(state, steps)) = states.get(blocks.len()) {
        let mut edges = if blocks.is_empty() { first_edges(dfa) } else { dfa.edges(state) };
        let doubtful = lookalikes[if blocks.is_empty() { dfa.start } else { state }.index()];
        edges.iter_mut().for_each(|edge| edge.0 = edge.0 & !doubtful);
        // What no rule reads gives up anyway in the first block.
        edges.extend((!blocks.is_empty()).then_some((doubtful, DfaState::DEAD)));
        let run = edges
            .iter_mut()
            .find(|edge| edge.1 == state && !blocks.is_empty())
            .and_then(|edge| run_over(maker, &mut edge.0));
        let mut arms = Vec::new();
        for (codes, to) in edges.into_iter().filter(|edge| !(edge.0 & possible).is_empty()) {
            let jump = match (exits[to.index()], block_of[to.index()]) {
                _ if to == DfaState::DEAD => Jump::Finish(Exit::GiveUp),
                (_, Some(block)) => Jump::Nest(block),
                (Some(exit), _) if dfa.row(to).iter().all(|&next| next == DfaState::DEAD) => {
                    Jump::Finish(exit)
                }
                (Some(_), _) if steps < MOST_STEPS && states.len() < MOST_BLOCKS => {
                    block_of[to.index()] = Some(states.len());
                    states.push((to, steps + 1));
                    Jump::Nest(states.len() - 1)
                }
                _ => Jump::Finish(Exit::GiveUp),
            };
            let skips = action_of(dfa.label(to).here) == Action::SKIP;
            let early = blocks.is_empty() && (skips || Text::Ascii.share(codes & ByteSet::ASCII) >= COMMON);
            arms.push((!(early && skips), Arm { codes: codes & possible, early, jump }));
        }
        // What is skipped comes first, since it stands between the others.
        order::sort_by_key(&mut arms, |(later, arm)| (*later, !arm.early));
        let arms: Vec<_> = arms.into_iter().map(|(_, arm)| arm).collect();
        let is_wide = |arm: &Arm| !(arm.codes & !ByteSet::ASCII).is_empty();
        let decodes = matches!(maker.encoding, Encoding::Chars(_)) && arms.iter().any(is_wide);
        let exit = exits[state.index()].unwrap_or_default();
        blocks.push(Block { run, decodes, arms, exit, ..Block::default() });
    }
    share_one_branch(&mut blocks[0].arms);
    structure::arrange(&mut blocks);
    let finishes = blocks[0].arms.iter().any(|arm| arm.jump != Jump::Finish(Exit::GiveUp));
    finishes.then_some(Direct { blocks, keywords })
}

/// The vector scan for a loop over `codes`. Leaves in them the codes that it does not cover.
fn run_over(maker: &Maker, codes: &mut ByteSet) -> Option<Run> {
    let ranges = crate::layout::Ranges::commonest(maker.loop_bytes(*codes)).0;
    let bytes = ranges.iter().fold(ByteSet::EMPTY, |all, &(first, last)| all | ByteSet::range(first, last));
    *codes = *codes & !bytes;
    (!bytes.is_empty()).then(|| Run { ranges, peek: (bytes.len() <= SMALL_CLASS).then_some(bytes) })
}

/// The action of an outcome of a DFA whose winners have been chosen.
fn action_of(outcome: Outcome) -> Action {
    Action(outcome.0 as u16)
}

/// How a token that stops in each state ends. A state that takes part in look-around has no answer.
fn exits(dfa: &Dfa, keywords: Option<&Keywords>) -> Vec<Option<Exit>> {
    let exit = |state| match dfa.label(state) {
        label if label.role != Role::Reads || label.before != Outcome::NONE || label.at_end != label.here => {
            None
        }
        label if label.here == Outcome::NONE => Some(Exit::GiveUp),
        label => Some(Exit::Accept(action_of(label.here))),
    };
    let mut exits: Vec<_> = dfa.states().map(exit).collect();
    let columns = dfa.symbols.by_code();
    for word in keywords.iter().flat_map(|keywords| &keywords.words) {
        for state in word.states(dfa, &columns).and_then(|mut levels| levels.pop()).unwrap_or_default() {
            if let Some(Exit::Accept(action)) = exits[state.index()] {
                exits[state.index()] = Some(Exit::Keyword(action));
            }
        }
    }
    exits
}

/// For each state, the codes that may go on with a keyword in a spelling that its table lacks.
fn lookalikes(maker: &Maker, dfa: &Dfa, keywords: Option<&Keywords>) -> Vec<ByteSet> {
    let (mut codes, columns) = (vec![ByteSet::EMPTY; dfa.labels.len()], dfa.symbols.by_code());
    for word in
        keywords.iter().flat_map(|keywords| &keywords.words).filter(|word| !word.lookalikes.is_empty())
    {
        let leads = || {
            word.lookalikes
                .iter()
                .filter_map(char::from_u32)
                .map(|c| c.encode_utf8(&mut [0; 4]).as_bytes()[0])
                .collect()
        };
        let own = if let Encoding::Bytes = maker.encoding { leads() } else { !ByteSet::ASCII };
        word.states(dfa, &columns)
            .into_iter()
            .flatten()
            .flatten()
            .for_each(|state| codes[state.index()] |= own);
    }
    codes
}

/// The edges on which all the states that a token can begin in agree.
fn first_edges(dfa: &Dfa) -> Vec<(ByteSet, DfaState)> {
    let mut edges = dfa.edges(dfa.start);
    for start in starts(dfa) {
        let own = if dfa.label(start).role == Role::Reads { dfa.edges(start) } else { Vec::new() };
        for (codes, to) in &mut edges {
            *codes = *codes & own.iter().find(|edge| edge.1 == *to).map_or(ByteSet::EMPTY, |edge| edge.0);
        }
    }
    edges
}

/// Merges the arms that end a token at once into one, which looks the action up.
fn share_one_branch(arms: &mut Vec<Arm>) {
    let action = |arm: &Arm| match arm.jump {
        Jump::Finish(Exit::Accept(action)) if !arm.early => u8::try_from(action.0).ok(),
        _ => None,
    };
    if arms.iter().filter_map(action).count() < 2 {
        return;
    }
    let (mut codes, mut actions) = (ByteSet::EMPTY, vec![0; 256]);
    arms.retain(|arm| {
        let Some(action) = action(arm) else { return true };
        arm.codes.iter().for_each(|code| actions[usize::from(code)] = action);
        codes |= arm.codes;
        false
    });
    arms.insert(
        arms.partition_point(|arm| arm.early),
        Arm { codes, early: true, jump: Jump::Lookup(actions) },
    );
}
