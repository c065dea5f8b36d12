//! Finds an assertion that keeps a pattern from ever matching, as the `^` does in `/^a+$/i`.
//!
//! Input: the tree of a whole pattern. Output: that assertion. Invariant: a pattern that can match has none; one that
//! cannot may still go unnoticed. Cost: one walk of the tree, with no automaton.
//!
//! The walk keeps the pairs of neighbours that the current position can have: the kind of byte behind it, and the
//! kind ahead. After `/` the byte behind is punctuation, `^` keeps only the pairs with the edge behind, and none is left.

use super::{Around, Boundary, Direction, Expr, Kind, Look, UnitSet, Word};

/// A set of kinds of neighbour.
type Kinds = u32;
/// A set of pairs: for each kind behind, five bits with the kinds that can then be ahead.
type Pairs = u32;

const EDGE: Kinds = 1;
const NEWLINE: Kinds = 2;
const ASCII_WORD: Kinds = 4;
const OTHER_ASCII: Kinds = 8;
const NOT_ASCII: Kinds = 16;
const ANY: Kinds = 31;
/// The first bit of each five. Times a set of kinds, it gives the pairs that have one of those ahead.
const ANY_BEHIND: Pairs = 0b00001_00001_00001_00001_00001;

/// An assertion that cannot hold where it stands, if that leaves `expr` no match and does not look intended.
pub fn impossible_assertion(expr: &Expr) -> Option<&Expr> {
    let blame = |sees_words| {
        let mut walk = Walk { sees_words, blamed: None };
        (walk.after(expr, pairs(ANY, ANY)) == 0).then_some(walk.blamed).flatten()
    };
    if !expr.any(&|node| matches!(node.kind(), Kind::Look(_))) {
        return None;
    }
    let blamed = blame(true).filter(|_| !is_idiom(expr))?;
    // In `a$\bb` the last assertion is `\b`, but the `$` is at fault.
    blame(false).or(Some(blamed))
}

/// Whether `expr` is a way to say "nothing": `\b\B`, or assertions and at most one character, as in `a^` and `$.`.
/// The walk does not see through `(?!)` and `[^\s\S]` in the first place.
fn is_idiom(expr: &Expr) -> bool {
    let boundary = |part: &Expr| match *part.kind() {
        Kind::Look(Look::Word(boundary, _)) => Some(boundary),
        _ => None,
    };
    let contradicts = |[a, b]: &[Expr; 2]| {
        let both = [boundary(a), boundary(b)];
        both.contains(&Some(Boundary::Either)) && both.contains(&Some(Boundary::Neither))
    };
    characters(expr) <= 1 || expr.any(&|node| node.parts().array_windows().any(contradicts))
}

/// The classes that `expr` reads. One that is repeated counts twice.
fn characters(expr: &Expr) -> usize {
    match expr.kind() {
        Kind::Class(_) => 1,
        Kind::Around(..) => 0,
        Kind::Repeat(_, body) => 2 * characters(body).min(1),
        kind => kind.children().iter().map(characters).sum(),
    }
}

struct Walk<'e> {
    /// Whether word boundaries count. If not, they always hold.
    sees_words: bool,
    /// The last assertion that took a pair away.
    blamed: Option<&'e Expr>,
}

impl<'e> Walk<'e> {
    /// The pairs that are possible after `expr`, given those before it.
    fn after(&mut self, expr: &'e Expr, before: Pairs) -> Pairs {
        let after_any_byte = const { pairs(ANY & !EDGE, ANY) };
        let narrowed = match expr.kind() {
            _ if before == 0 => return 0,
            Kind::Class(set) => return pairs(ahead(before) & kinds(set), ANY),
            Kind::Look(Look::Word(..)) if !self.sees_words => before,
            Kind::Look(look) => before & allowed(*look),
            // Each kind ahead is tried alone, so that PCRE's `$`, which is `(?=\n?\z)`, leaves only two.
            Kind::Around(Around { direction: Direction::Ahead, negated: false, .. }, body)
                if !body.any(&|node| matches!(node.kind(), Kind::Around(..))) =>
            {
                let mut inner = Walk { blamed: None, ..*self };
                let each = (0..5).map(|kind| before & ANY_BEHIND << kind);
                each.filter(|&some| inner.after(body, some) != 0).sum()
            }
            Kind::Empty | Kind::Around(..) => before,
            Kind::Group(_, body) | Kind::Atomic(body) => return self.after(body, before),
            Kind::Repeat(repeat, body) => {
                let once = self.after(body, before);
                let again = match body.kind() {
                    _ if once == 0 || repeat.max == Some(1) => 0,
                    Kind::Class(set) => pairs(kinds(set), ANY),
                    _ => after_any_byte,
                };
                return once | again | if repeat.min == 0 { before } else { 0 };
            }
            Kind::Concat(parts) => return parts.iter().fold(before, |at, part| self.after(part, at)),
            Kind::Alternate(parts) => {
                return parts.iter().fold(0, |all, part| all | self.after(part, before));
            }
            Kind::Intersect(parts) => {
                return parts.iter().fold(!0, |all, part| all & self.after(part, before));
            }
            Kind::Complement(_) => return before | after_any_byte,
        };
        if narrowed != before {
            self.blamed = Some(expr);
        }
        narrowed
    }
}

/// Each of `behind` with each of `ahead`.
const fn pairs(behind: Kinds, ahead: Kinds) -> Pairs {
    let firsts =
        behind & 1 | (behind & 2) << 4 | (behind & 4) << 8 | (behind & 8) << 12 | (behind & 16) << 16;
    firsts * ahead
}

/// The kinds that are ahead in some pair.
fn ahead(pairs: Pairs) -> Kinds {
    (pairs | pairs >> 5 | pairs >> 10 | pairs >> 15 | pairs >> 20) & ANY
}

/// The kinds of the members of `set`. An empty class is empty on purpose, so it passes for any.
fn kinds(set: &UnitSet) -> Kinds {
    let mut kinds = if set.is_empty() { ANY & !EDGE } else { 0 };
    for &(low, high) in set.ranges() {
        let mut unit = low;
        while unit <= high && unit < 0x80 {
            kinds |= match unit as u8 {
                b'\n' => NEWLINE,
                b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => ASCII_WORD,
                _ => OTHER_ASCII,
            };
            unit += 1;
        }
        if high >= 0x80 {
            return kinds | NOT_ASCII;
        }
    }
    kinds
}

/// The pairs between which `look` may hold.
fn allowed(look: Look) -> Pairs {
    let (boundary, word) = match look {
        Look::Start => return pairs(EDGE, ANY),
        Look::SearchStart => return pairs(ANY, ANY),
        Look::End => return pairs(ANY, EDGE),
        Look::LineStart => return pairs(EDGE | NEWLINE, ANY),
        Look::LineEnd => return pairs(ANY, EDGE | NEWLINE),
        Look::CrlfLineStart => return pairs(EDGE | NEWLINE | OTHER_ASCII, ANY),
        Look::CrlfLineEnd => return pairs(ANY, EDGE | NEWLINE | OTHER_ASCII),
        Look::Word(boundary, Word::Ascii) => (boundary, ASCII_WORD),
        // A byte beyond ASCII may be part of a word, or not.
        Look::Word(boundary, Word::Unicode) => (boundary, ASCII_WORD | NOT_ASCII),
    };
    let gap = ANY & !ASCII_WORD;
    match boundary {
        Boundary::Either => pairs(gap, word) | pairs(word, gap),
        Boundary::Neither => pairs(word, word) | pairs(gap, gap),
        Boundary::Start => pairs(gap, word),
        Boundary::End => pairs(word, gap),
        Boundary::StartHalf => pairs(gap, ANY),
        Boundary::EndHalf => pairs(ANY, gap),
    }
}
