//! The choice between reading bytes and reading characters.
//!
//! Over UTF-8 bytes `\w` alone is some 300 states, and `\b` cannot be decided from one byte on
//! each side. So a pattern with a large class or a Unicode word boundary reads a character at a
//! time. All others read bytes, which needs no decoding.
//!
//! Invariant: characters are read only if no match can begin or end inside one. Cost: linear in the tree.

use std::rc::Rc;

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::{ByteSet, CharCodes};
use crate::syntax::{Boundary, Direction, Expr, Haystack, Kind, Look, UnitSet, Word, unicode_class};

/// A class with more UTF-8 sequences than this is not worth spelling out in bytes.
const MOST_SEQUENCES: usize = 6;

/// How the input becomes the codes that automata read.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Encoding {
    /// Each byte is its own code.
    #[default]
    Bytes,
    /// Each character, and each byte outside one, gives one code.
    Chars(Rc<CharCodes>),
}

impl Encoding {
    /// The encoding for automata that search with `exprs`.
    pub fn for_search(exprs: &[Expr], haystack: Haystack) -> Self {
        if haystack == Haystack::Bytes
            && exprs.iter().any(|expr| needs_every_offset(expr) || looks_back_at_wide_char(expr))
        {
            return Self::Bytes;
        }
        Self::for_anchored(exprs, haystack)
    }

    /// The encoding that reads characters however small the classes of `expr` are, if it can search
    /// with one. Every look-around at one character is then a test of one code.
    pub fn of_chars(expr: &Expr, haystack: Haystack) -> Option<Self> {
        let mut census = Census::default();
        census.visit(expr);
        if haystack == Haystack::Bytes && needs_every_offset(expr) { None } else { census.chars(haystack) }
    }

    /// The encoding for a program, in which a class is one instruction only if each member is one code.
    pub fn for_bytecode(exprs: &[Expr], haystack: Haystack) -> Self {
        let mut census = Census::default();
        exprs.iter().for_each(|expr| census.visit(expr));
        let must_read_bytes = |expr| needs_every_offset(expr) || looks_back_at_wide_char(expr);
        if census.wide.is_empty() || haystack == Haystack::Bytes && exprs.iter().any(must_read_bytes) {
            return Self::Bytes;
        }
        census.chars(haystack).unwrap_or_default()
    }

    /// The encoding for automata that try `exprs` at one given offset.
    pub fn for_anchored(exprs: &[Expr], haystack: Haystack) -> Self {
        let mut census = Census::default();
        exprs.iter().for_each(|expr| census.visit(expr));
        let is_large = |set: &UnitSet| utf8_sequences(set).nth(MOST_SEQUENCES).is_some();
        if !(census.boundary || census.wide.iter().any(is_large)) {
            return Self::Bytes;
        }
        census.chars(haystack).unwrap_or_default()
    }

    /// These codes with a table that finds them faster, where that pays.
    pub fn with_pages(self) -> Self {
        if let Self::Chars(codes) = self { Self::Chars(codes.with_pages()) } else { self }
    }

    /// The codes of a class of the pattern, if each member is one code.
    pub fn codes(&self, class: &UnitSet) -> Option<ByteSet> {
        let narrow = ByteSet::narrow(class);
        match self {
            _ if !class.has_wide_chars() => Some(narrow),
            Self::Bytes => None,
            Self::Chars(codes) => Some(narrow | codes.of_class(class)),
        }
    }

    /// The codes that a haystack can give.
    pub fn possible_codes(&self, haystack: Haystack) -> ByteSet {
        match (self, haystack) {
            (Self::Bytes, _) => ByteSet::ALL,
            (Self::Chars(codes), Haystack::Str) => codes.valid(),
            (Self::Chars(codes), Haystack::Bytes) => codes.valid() | CharCodes::NOT_CHARS,
        }
    }

    /// The units that a set of codes stands for. Under `Bytes` those above ASCII are raw bytes.
    pub fn units(&self, codes: ByteSet) -> UnitSet {
        match self {
            Self::Bytes => UnitSet::bytes(codes.ranges()),
            Self::Chars(chars) => {
                UnitSet::bytes((codes & ByteSet::ASCII).ranges()).union(&chars.units(codes))
            }
        }
    }
}

/// Whether a search of bytes with `expr` has to stop inside characters too.
fn needs_every_offset(expr: &Expr) -> bool {
    splits_characters(expr) || expr.any(&|node| matches!(node.kind(), Kind::Complement(_)))
}

/// A search of bytes may start inside a character. Reading characters, it would take the rest of that
/// one for invalid bytes, and a look-behind just after it would miss it.
fn looks_back_at_wide_char(expr: &Expr) -> bool {
    expr.any(&|node| match node.kind() {
        Kind::Around(around, body) if around.direction == Direction::Behind => {
            matches!(body.kind(), Kind::Class(class) if class.has_wide_chars())
        }
        _ => false,
    })
}

/// Whether `expr` might match the empty string inside a character but not at its start.
pub fn splits_characters(expr: &Expr) -> bool {
    use Boundary::{EndHalf, Neither, StartHalf};
    expr.min_len() == 0
        && expr.any(&|node| match node.kind() {
            Kind::Look(look) => matches!(look, Look::Word(Neither | StartHalf | EndHalf, Word::Ascii)),
            Kind::Around(around, _) => around.negated,
            Kind::Complement(_) => true,
            _ => false,
        })
}

/// The UTF-8 forms of the characters of several bytes in `class`, in order.
pub fn utf8_sequences(class: &UnitSet) -> impl Iterator<Item = Utf8Sequence> {
    let wide = class.ranges().iter().filter(|range| range.1 >= 0x80);
    let chars = wide.filter_map(|&(first, last)| char::from_u32(first.max(0x80)).zip(char::from_u32(last)));
    chars.flat_map(|(first, last)| Utf8Sequences::new(first, last))
}

/// What in a pattern bears on its encoding.
#[derive(Default)]
struct Census {
    wide: Vec<UnitSet>,
    raw_bytes: bool,
    boundary: bool,
}

impl Census {
    /// The encoding that reads characters, if the pattern allows one.
    fn chars(self, haystack: Haystack) -> Option<Encoding> {
        if self.raw_bytes {
            return None;
        }
        let marks_strays = self.boundary && haystack == Haystack::Bytes;
        CharCodes::new(self.wide, marks_strays).map(|codes| Encoding::Chars(Rc::new(codes)))
    }

    fn visit(&mut self, expr: &Expr) {
        match expr.kind() {
            Kind::Class(class) if class.has_wide_chars() => self.wide.push(class.clone()),
            Kind::Class(class) => self.raw_bytes |= class.has_raw_bytes(),
            Kind::Look(Look::Word(_, Word::Unicode)) if !self.boundary => {
                self.boundary = true;
                self.wide.push(unicode_class(r"\w"));
            }
            Kind::Complement(_) => self.wide.push(UnitSet::any_char()),
            _ => {}
        }
        expr.kind().children().iter().for_each(|child| self.visit(child));
    }
}
