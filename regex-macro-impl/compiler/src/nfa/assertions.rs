//! Anchors, word boundaries and look-around, as tests of the neighbouring codes.
//!
//! `\b` is "a word code behind and none ahead, or the reverse". What one code on each side cannot
//! settle becomes a probe.
//!
//! Invariant: an assertion reads nothing. Cost: a few states each.

use regex_macro_format::code;

use super::{Body, Builder, Neighbour, NfaState, Node, Probe};
use crate::alphabet::{ByteSet, CharCodes, Encoding};
use crate::syntax::Direction::{self, Ahead, Behind};
use crate::syntax::{Boundary, Expr, Kind, Look, Word, unicode_class};

const LF: ByteSet = ByteSet::of(b'\n');
const CR: ByteSet = ByteSet::of(b'\r');

/// What may lie on one side of an offset.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    /// The codes that pass.
    pub codes: ByteSet,
    /// Whether the edge of the input passes.
    pub edge: bool,
}

impl Side {
    /// Anything.
    pub const ANY: Self = Self::or_edge(ByteSet::ALL);

    const fn only(codes: ByteSet) -> Self {
        Self { codes, edge: false }
    }

    const fn or_edge(codes: ByteSet) -> Self {
        Self { codes, edge: true }
    }

    /// The sides behind and ahead, of which this is the one in `direction` and the other is free.
    pub fn towards(self, direction: Direction) -> [Self; 2] {
        if direction == Behind { [self, Self::ANY] } else { [Self::ANY, self] }
    }
}

/// An assertion as pairs of the sides behind and ahead, one of which must pass. `None` if it needs a probe.
pub fn neighbours(assertion: &Expr, encoding: &Encoding) -> Option<Vec<[Side; 2]>> {
    let (only, or_edge, any) = (Side::only, Side::or_edge, Side::ANY);
    let look = match assertion.kind() {
        Kind::Look(look) => *look,
        Kind::Around(around, body) if let Kind::Class(class) = body.kind() => {
            let codes = encoding.codes(class)?;
            return Some(vec![
                if around.negated { or_edge(!codes) } else { only(codes) }.towards(around.direction),
            ]);
        }
        _ => return None,
    };
    Some(match look {
        Look::Start | Look::SearchStart => vec![[or_edge(ByteSet::EMPTY), any]],
        Look::End => vec![[any, or_edge(ByteSet::EMPTY)]],
        Look::LineStart => vec![[or_edge(LF), any]],
        Look::LineEnd => vec![[any, or_edge(LF)]],
        Look::CrlfLineStart => vec![[or_edge(LF), any], [only(CR), or_edge(!LF)]],
        Look::CrlfLineEnd => vec![[any, or_edge(CR)], [or_edge(!CR), only(LF)]],
        Look::Word(kind, Word::Ascii) => {
            let letters = ByteSet::range(b'a', b'z') | ByteSet::range(b'A', b'Z');
            let word = letters | ByteSet::range(b'0', b'9') | ByteSet::of(b'_');
            boundary(kind, [word; 2], [ByteSet::ALL; 2])
        }
        Look::Word(kind, Word::Unicode) => {
            let word = encoding.codes(&unicode_class(r"\w"))?;
            let words = [word | ByteSet::of(code::STRAY_AFTER_WORD), word];
            boundary(kind, words, [!ByteSet::of(code::INVALID), !CharCodes::NOT_CHARS])
        }
    })
}

/// `word` and `valid` each give the codes behind and then the codes ahead. Boundaries that can
/// hold with no word character near need valid neighbours, or they would split characters.
fn boundary(kind: Boundary, word: [ByteSet; 2], valid: [ByteSet; 2]) -> Vec<[Side; 2]> {
    let inside = word.map(Side::only);
    let outside = word.map(|word| Side::or_edge(!word));
    let gap = [0, 1].map(|side| Side::or_edge(valid[side] & !word[side]));
    let (start, end) = ([outside[0], inside[1]], [inside[0], outside[1]]);
    match kind {
        Boundary::Either => vec![start, end],
        Boundary::Neither => vec![inside, gap],
        Boundary::Start => vec![start],
        Boundary::End => vec![end],
        Boundary::StartHalf => vec![[gap[0], Side::ANY]],
        Boundary::EndHalf => vec![[Side::ANY, gap[1]]],
    }
}

impl Probe {
    /// The probe of an assertion that has no [`neighbours`], and the answer that makes it hold.
    pub fn of(assertion: &Expr) -> (Self, bool) {
        match assertion.kind() {
            Kind::Around(around, body) => {
                (Self { direction: around.direction, body: Body::Pattern(body.clone()) }, !around.negated)
            }
            _ => (Self { direction: Ahead, body: Body::Pattern(assertion.clone()) }, true),
        }
    }
}

impl Builder<'_> {
    /// The state that goes on to `next` where an anchor, a boundary or a look-around holds.
    pub(super) fn assertion(&mut self, assertion: &Expr, next: NfaState) -> NfaState {
        let Some(pairs) = neighbours(assertion, self.encoding) else {
            let (probe, wanted) = Probe::of(assertion);
            return self.probe(probe, wanted, next);
        };
        let starts = pairs.into_iter().map(|[behind, ahead]| {
            let second = self.assert(Ahead, ahead.codes, ahead.edge, next);
            self.assert(Behind, behind.codes, behind.edge, second)
        });
        let starts = starts.collect();
        self.split(starts)
    }

    pub(super) fn probe(&mut self, probe: Probe, wanted: bool, next: NfaState) -> NfaState {
        let index = self.probes.iter().position(|known| *known == probe).unwrap_or_else(|| {
            self.probes.push(probe);
            self.probes.len() - 1
        });
        self.push(Node::Probe(index as u32, wanted, next))
    }

    /// The node that goes on to `no` or to `yes`, as `probe` answers.
    pub(super) fn ask(&mut self, probe: Probe, [no, yes]: [NfaState; 2]) -> Node {
        Node::Split(vec![self.probe(probe.clone(), false, no), self.probe(probe, true, yes)])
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
