//! Anchors, word boundaries and look-around, as tests of the neighbouring codes.
//!
//! `\b` is "a word code behind and none ahead, or the reverse". What one code on each side cannot
//! settle becomes a probe.
//!
//! Invariant: an assertion reads nothing. Cost: a few states each.

use regex_macro_format::code;

use super::{Builder, Neighbour, NfaState, Node, Probe};
use crate::alphabet::{ByteSet, CharCodes};
use crate::syntax::Direction::{self, Ahead, Behind};
use crate::syntax::{Around, Boundary, Expr, Kind, Look, Word, unicode_class};

const LF: ByteSet = ByteSet::of(b'\n');
const CR: ByteSet = ByteSet::of(b'\r');

/// The codes that pass a test, and whether the edge of the input does.
type Test = (ByteSet, bool);

impl Builder<'_> {
    pub(super) fn look(&mut self, look: Look, next: NfaState) -> NfaState {
        let any = (ByteSet::ALL, true);
        match look {
            Look::Start => self.assert(Behind, ByteSet::EMPTY, true, next),
            Look::End => self.assert(Ahead, ByteSet::EMPTY, true, next),
            Look::LineStart => self.assert(Behind, LF, true, next),
            Look::LineEnd => self.assert(Ahead, LF, true, next),
            Look::CrlfLineStart => self.between(&[((LF, true), any), ((CR, false), (!LF, true))], next),
            Look::CrlfLineEnd => self.between(&[(any, (CR, true)), ((!CR, true), (LF, false))], next),
            Look::Word(boundary, Word::Ascii) => {
                let letters = ByteSet::range(b'a', b'z') | ByteSet::range(b'A', b'Z');
                let word = letters | ByteSet::range(b'0', b'9') | ByteSet::of(b'_');
                self.boundary(boundary, [word; 2], [ByteSet::ALL; 2], next)
            }
            Look::Word(boundary, Word::Unicode) => match self.encoding.codes(&unicode_class(r"\w")) {
                Some(word) => {
                    let words = [word | ByteSet::of(code::STRAY_AFTER_WORD), word];
                    self.boundary(boundary, words, [!ByteSet::of(code::INVALID), !CharCodes::NOT_CHARS], next)
                }
                None => self.probe(Ahead, Expr::new(Kind::Look(look)), true, next),
            },
        }
    }

    /// `word` and `valid` each give the codes behind and then the codes ahead. Boundaries that can
    /// hold with no word character near need valid neighbours, or they would split characters.
    fn boundary(
        &mut self,
        boundary: Boundary,
        word: [ByteSet; 2],
        valid: [ByteSet; 2],
        next: NfaState,
    ) -> NfaState {
        let any = (ByteSet::ALL, true);
        let inside = word.map(|word| (word, false));
        let outside = word.map(|word| (!word, true));
        let gap = [0, 1].map(|side| (valid[side] & !word[side], true));
        let (start, end) = ((outside[0], inside[1]), (inside[0], outside[1]));
        match boundary {
            Boundary::Either => self.between(&[start, end], next),
            Boundary::Neither => self.between(&[(inside[0], inside[1]), (gap[0], gap[1])], next),
            Boundary::Start => self.between(&[start], next),
            Boundary::End => self.between(&[end], next),
            Boundary::StartHalf => self.between(&[(gap[0], any)], next),
            Boundary::EndHalf => self.between(&[(any, gap[1])], next),
        }
    }

    pub(super) fn around(&mut self, around: Around, body: &Expr, next: NfaState) -> NfaState {
        if let Kind::Class(class) = body.kind()
            && let Some(codes) = self.encoding.codes(class)
        {
            return self.assert(
                around.direction,
                if around.negated { !codes } else { codes },
                around.negated,
                next,
            );
        }
        self.probe(around.direction, body.clone(), !around.negated, next)
    }

    pub(super) fn probe(
        &mut self,
        direction: Direction,
        body: Expr,
        wanted: bool,
        next: NfaState,
    ) -> NfaState {
        let probe = Probe { direction, body };
        let index = self.probes.iter().position(|known| *known == probe).unwrap_or_else(|| {
            self.probes.push(probe);
            self.probes.len() - 1
        });
        self.push(Node::Probe(index as u32, wanted, next))
    }

    /// Goes on where any pair of a test behind and a test ahead passes.
    fn between(&mut self, pairs: &[(Test, Test)], next: NfaState) -> NfaState {
        let starts = pairs.iter().map(|&(behind, ahead)| {
            let second = self.assert(Ahead, ahead.0, ahead.1, next);
            self.assert(Behind, behind.0, behind.1, second)
        });
        let starts = starts.collect();
        self.split(starts)
    }

    pub(super) fn assert(
        &mut self,
        direction: Direction,
        codes: ByteSet,
        edge: bool,
        next: NfaState,
    ) -> NfaState {
        if edge && codes == ByteSet::ALL {
            return next;
        }
        let class = self.class(codes);
        self.push(Node::Assert(Neighbour { direction, class, edge }, next))
    }
}
