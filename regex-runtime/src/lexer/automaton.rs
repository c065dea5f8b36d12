//! The longest match of any rule, found by running their common DFA.
//!
//! Input: the input and an offset. Output: the action and the end of the last match that the DFA
//! reports before it dies. Cost: linear in what is read, which may reach past the match.
//!
//! With the rules `a` and `axb`, the input `ax` reports `a` at 1 and ends with nothing better. If more
//! input may follow, nothing is settled, because the DFA was still alive at the end.

use regex_macro_format::action;

use crate::engine::{Dfa, Probe, Reader, Step, flag, record};

/// A stretch of input, and what to do with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// [`NONE`](Self::NONE), [`SKIP`](Self::SKIP), or a number that the derive chose.
    pub action: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Lexeme {
    /// No rule matches. The lexeme is empty.
    pub const NONE: usize = action::NONE as usize;
    /// A `skip` rule matches.
    pub const SKIP: usize = action::SKIP as usize;
}

/// The DFA of all the rules of a scanner.
#[derive(Clone, Copy)]
pub struct Automaton<T> {
    /// The DFA.
    pub dfa: Dfa<T>,
    /// For each state, the action of a match that ends there and of one that ended a code before.
    /// Each is two bytes, little-endian.
    pub actions: &'static [u8],
}

impl<T: Step> Automaton<T> {
    /// The action and the end of the lexeme at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn longest(&self, input: &[u8], start: usize) -> (usize, usize) {
        let walk = self.dfa.forward(input, start, false);
        walk.matched.map_or((Lexeme::NONE, start), |end| (self.action(walk.witness), end))
    }

    /// The lexeme at `start`, unless the input ends there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&self, input: &[u8], start: usize) -> Option<Lexeme> {
        (start < input.len()).then(|| {
            let (action, end) = self.longest(input, start);
            Lexeme { action, start, end }
        })
    }

    /// The lexeme at `start`, if it is the same whatever follows the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn settled(&self, input: &[u8], start: usize) -> Option<Lexeme> {
        input.get(start)?;
        let matched = settled_match(&self.dfa, input, start, false)?;
        let (action, end) =
            matched.map_or((Lexeme::NONE, start), |(witness, end)| (self.action(witness), end));
        Some(Lexeme { action, start, end })
    }

    /// `lexeme`, but if no rule matches it has all that a rule could still have gone on from.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_long_error(&self, input: &[u8], lexeme: Option<Lexeme>) -> Option<Lexeme> {
        lexeme.map(|lexeme| {
            if lexeme.action == Lexeme::NONE {
                Lexeme { end: self.dead_end(input, lexeme.start), ..lexeme }
            } else {
                lexeme
            }
        })
    }

    /// The offset of the code at which the DFA dies, or the end of the input.
    #[cold]
    fn dead_end(&self, input: &[u8], start: usize) -> usize {
        let walk = self.dfa.forward(input, start, false);
        let last = self.dfa.reader.behind(input, walk.stopped).filter(|_| walk.state == 0);
        last.map_or(walk.stopped, |(_, len)| walk.stopped - len).max(start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn action(&self, witness: usize) -> usize {
        u16::from_le_bytes(record(self.actions, witness)).into()
    }
}

/// The last match of `dfa` from `at`, as its witness and offset. The outer `None` says that the run
/// asked about the end of the input, which may yet move.
#[cfg_attr(not(debug_assertions), inline(always))]
fn settled_match<T: Step>(
    dfa: &Dfa<T>,
    input: &[u8],
    mut at: usize,
    backward: bool,
) -> Option<Option<(usize, usize)>> {
    let read = |at, backward| match backward {
        true => Some(dfa.reader.behind(input, at)),
        false => settled_code(dfa.reader, input, at).map(Some),
    };
    let mut state = dfa.start;
    if let Some(entry) = dfa.entry
        && let Some((code, _)) = read(at, !backward)?
    {
        state = dfa.step.step(entry, code);
    }
    let (mut matched, mut previous) = (None, at);
    loop {
        let flags = dfa.flags(state);
        if flags & flag::BEFORE != 0 {
            matched = Some((2 * state + 1, previous));
        }
        if flags & flag::PROBE != 0 {
            state = dfa.step.step(state, settled_probe(dfa.probe(state)?, input, at)?.into());
            continue;
        }
        if flags & flag::HERE != 0 {
            matched = Some((2 * state, at));
        }
        if flags & flag::STOP != 0 {
            return Some(matched);
        }
        let Some((code, len)) = read(at, backward)? else {
            return Some(if flags & flag::AT_END != 0 { Some((2 * state, at)) } else { matched });
        };
        state = dfa.step.step(state, code);
        (previous, at) = (at, if backward { at - len } else { at + len });
    }
}

/// Calls nest only as deep as the look-arounds of a rule do.
fn settled_probe(probe: &Probe, input: &[u8], at: usize) -> Option<bool> {
    if let Some(reach) = probe.nest {
        let (holds, seen) = probe.holds_in_nest(reach, input, at);
        let is_cut = |back| {
            input.len().checked_sub(back).is_some_and(|start| start < seen && is_cut_char(input, start))
        };
        return (seen <= input.len() && !(1..4).any(is_cut)).then_some(holds);
    }
    settled_match(&probe.dfa, input, at, probe.backward).map(|matched| matched.is_some())
}

/// The code at `at` and its length, unless the input ends before its last byte.
#[cfg_attr(not(debug_assertions), inline(always))]
fn settled_code(reader: Reader, input: &[u8], at: usize) -> Option<(u8, usize)> {
    if matches!(reader, Reader::Chars(_)) && is_cut_char(input, at) { None } else { reader.ahead(input, at) }
}

/// Whether the input ends inside a character that begins at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_cut_char(input: &[u8], at: usize) -> bool {
    let Some(rest @ [0xC0..=0xFF, ..]) = input.get(at..) else { return false };
    rest.len() < 4
        && str::from_utf8(rest).is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
}

/// The code at `at` and its length. ASCII is read in place, and all else by a call of `decode`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ascii_or(
    input: &[u8],
    at: usize,
    decode: impl Fn(&[u8], usize) -> Option<(u8, usize)>,
) -> Option<(u8, usize)> {
    match *input.get(at)? {
        ascii @ ..0x80 => Some((ascii, 1)),
        _ => decode(input, at),
    }
}
