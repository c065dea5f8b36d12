//! The set of units that a literal, a dot or a class stands for.
//!
//! Input: a leaf of the `regex-syntax` tree and the flags in force. Output: its set. Invariant: the set
//! is the one that `regex-syntax` gives, and equal large sets are stored once. Cost: linear in the
//! ranges of each distinct spelling, but for sorting.
//!
//! Unicode brackets and case folding are worked out here, because `regex-syntax` folds code point by
//! code point: `(?i)[\s\S]` would take a million unoptimised steps. Folding distributes over union and
//! the set operations keep a set folded, so it is enough to fold the cased characters of each item.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Flag};
use regex_syntax::hir::{self, Hir, HirKind, translate::TranslatorBuilder};

use super::diagnose::{bytes_of, leaf_error};
use super::flags::Flags;
use super::{Error, ErrorKind, Expr, Haystack, Kind, Limit, MAX_CLASS_RANGES, Syntax, UnitSet};
use crate::order;

/// A set with more ranges than this is worth a search for an equal one.
const LARGE: usize = 16;

/// Every character that simple case folding relates to another is in this class.
pub(super) const CASED: &str = r"\p{Changes_When_Casemapped}";

/// The set of a class that the compiler itself names, such as `\w`. It is cached for the thread.
///
/// # Panics
///
/// If `class` is not a class. It must not come from a user.
pub fn unicode_class(class: &'static str) -> UnitSet {
    thread_local!(static CACHE: RefCell<HashMap<&'static str, UnitSet>> = RefCell::default());
    let build = || units_of(&regex_syntax::parse(class).expect("the compiler's own classes are valid"));
    CACHE.with_borrow_mut(|cache| cache.entry(class).or_insert_with(build).clone())
}

/// The set of a translated leaf, which is a class or, if that has one member, a literal.
fn units_of(leaf: &Hir) -> UnitSet {
    match leaf.kind() {
        HirKind::Class(hir::Class::Unicode(class)) => chars_of(class),
        HirKind::Class(hir::Class::Bytes(class)) => {
            UnitSet::bytes(class.iter().map(|r| (r.start(), r.end())))
        }
        HirKind::Literal(hir::Literal(bytes)) => match str::from_utf8(bytes) {
            Ok(text) => UnitSet::chars(text.chars().map(|c| (c, c))),
            Err(_) => UnitSet::bytes(bytes.iter().map(|&byte| (byte, byte))),
        },
        other => unreachable!("{other:?} is not a class"),
    }
}

fn chars_of(class: &hir::ClassUnicode) -> UnitSet {
    UnitSet::chars(class.ranges().iter().map(|range| (range.start(), range.end())))
}

fn negate(set: &UnitSet) -> UnitSet {
    set.complement().intersection(&UnitSet::any_char())
}

/// The classes of one pattern.
pub(super) struct Classes<'t> {
    text: &'t str,
    haystack: Haystack,
    syntax: Syntax,
    by_spelling: HashMap<(Flags, &'t str), UnitSet>,
    large: HashSet<UnitSet>,
    /// The ranges handled so far.
    work: usize,
}

impl<'t> Classes<'t> {
    pub(super) fn new(text: &'t str, haystack: Haystack, syntax: Syntax) -> Self {
        Self { text, haystack, syntax, by_spelling: HashMap::new(), large: HashSet::new(), work: 0 }
    }

    /// The node for a literal, a dot or a class.
    pub(super) fn lower(&mut self, leaf: &Ast, flags: Flags) -> Result<Expr, Error> {
        let set = match leaf {
            Ast::Literal(literal)
                if !flags.has(Flag::CaseInsensitive)
                    && (flags.has(Flag::Unicode) || literal.c.is_ascii()) =>
            {
                UnitSet::of(literal.c.into())
            }
            _ => self.cached(leaf, flags)?,
        };
        Ok(Expr::new(Kind::Class(set)))
    }

    fn cached(&mut self, leaf: &Ast, flags: Flags) -> Result<UnitSet, Error> {
        let key = (flags, &self.text[bytes_of(leaf.span())]);
        if let Some(set) = self.by_spelling.get(&key) {
            return Ok(set.clone());
        }
        let mut set = self.build(leaf, flags)?;
        if set.ranges().len() > LARGE {
            set = self.large.get(&set).cloned().unwrap_or(set);
            self.large.insert(set.clone());
        }
        self.by_spelling.insert(key, set.clone());
        Ok(set)
    }

    fn build(&mut self, leaf: &Ast, flags: Flags) -> Result<UnitSet, Error> {
        match leaf {
            _ if !flags.has(Flag::Unicode) => self.translate(leaf, flags),
            Ast::ClassBracketed(class) => self.bracketed(class, flags),
            Ast::ClassPerl(class) => Ok(unicode_class(match (&class.kind, class.negated) {
                (ast::ClassPerlKind::Digit, false) => r"\d",
                (ast::ClassPerlKind::Digit, true) => r"\D",
                (ast::ClassPerlKind::Space, false) => r"\s",
                (ast::ClassPerlKind::Space, true) => r"\S",
                (ast::ClassPerlKind::Word, false) => r"\w",
                (ast::ClassPerlKind::Word, true) => r"\W",
            })),
            Ast::ClassUnicode(_) if self.syntax == Syntax::Pcre => self.translate(leaf, Flags::DEFAULT),
            Ast::ClassUnicode(class) if flags.has(Flag::CaseInsensitive) => {
                // A class is folded before it is negated.
                let sign = |set| if class.is_negated() { negate(&set) } else { set };
                let positive = sign(self.translate(leaf, Flags::DEFAULT)?);
                Ok(sign(self.fold(positive, leaf.span())?))
            }
            _ => self.translate(leaf, flags),
        }
    }

    fn translate(&mut self, leaf: &Ast, flags: Flags) -> Result<UnitSet, Error> {
        let translated = TranslatorBuilder::new()
            .utf8(self.haystack == Haystack::Str)
            .unicode(flags.has(Flag::Unicode))
            .case_insensitive(flags.has(Flag::CaseInsensitive))
            .dot_matches_new_line(flags.has(Flag::DotMatchesNewLine))
            .crlf(flags.has(Flag::CRLF))
            .build()
            .translate(self.text, leaf);
        let set = units_of(&translated.map_err(|error| leaf_error(self.text, &error))?);
        self.charge(set.ranges().len(), leaf.span())?;
        Ok(set)
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed, flags: Flags) -> Result<UnitSet, Error> {
        let set = self.operation(&class.kind, flags)?;
        Ok(if class.negated { negate(&set) } else { set })
    }

    fn operation(&mut self, set: &ClassSet, flags: Flags) -> Result<UnitSet, Error> {
        let operation = match set {
            ClassSet::Item(item) => return self.union(item, flags),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (left, right) = (self.operation(&operation.lhs, flags)?, self.operation(&operation.rhs, flags)?);
        self.charge(left.ranges().len() + right.ranges().len(), &operation.span)?;
        Ok(match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersection(&right),
            ClassSetBinaryOpKind::Difference => left.intersection(&right.complement()),
            ClassSetBinaryOpKind::SymmetricDifference => {
                left.union(&right).intersection(&left.intersection(&right).complement())
            }
        })
    }

    fn union(&mut self, union: &ClassSetItem, flags: Flags) -> Result<UnitSet, Error> {
        let items = match union {
            ClassSetItem::Union(union) => &union.items,
            item => std::slice::from_ref(item),
        };
        let (mut written, mut ranges) = (Vec::new(), Vec::new());
        for item in items {
            let set = match item {
                ClassSetItem::Empty(_) => continue,
                ClassSetItem::Literal(ast::Literal { c, .. }) => {
                    written.push((*c, *c));
                    continue;
                }
                ClassSetItem::Range(range) => {
                    written.push((range.start.c, range.end.c));
                    continue;
                }
                ClassSetItem::Ascii(class) => {
                    let kind = ClassSet::Item(item.clone());
                    let alone = ast::ClassBracketed { span: class.span, negated: false, kind };
                    self.translate(&Ast::class_bracketed(alone), flags)?
                }
                ClassSetItem::Perl(class) => self.cached(&Ast::class_perl(class.clone()), flags)?,
                ClassSetItem::Unicode(class) => self.cached(&Ast::class_unicode(class.clone()), flags)?,
                ClassSetItem::Bracketed(class) => self.bracketed(class, flags)?,
                ClassSetItem::Union(_) => self.union(item, flags)?,
            };
            self.charge(set.ranges().len(), item.span())?;
            ranges.extend_from_slice(set.ranges());
        }
        let mut written = UnitSet::chars(written);
        if flags.has(Flag::CaseInsensitive) {
            written = self.fold(written, union.span())?;
        }
        ranges.extend_from_slice(written.ranges());
        // The stable sort merges sorted runs in linear time, where `UnitSet::new` would start afresh.
        order::sort(&mut ranges);
        Ok(UnitSet::new(ranges))
    }

    /// Closes `set` under simple case folding.
    fn fold(&mut self, set: UnitSet, span: &ast::Span) -> Result<UnitSet, Error> {
        let cased = if set.has_wide_chars() { set.intersection(&unicode_class(CASED)) } else { set.clone() };
        self.charge(cased.len(), span)?;
        let mut class = hir::ClassUnicode::new(cased.ranges().iter().filter_map(|&(low, high)| {
            Some(hir::ClassUnicodeRange::new(char::from_u32(low)?, char::from_u32(high)?))
        }));
        class.case_fold_simple();
        Ok(set.union(&chars_of(&class)))
    }

    fn charge(&mut self, ranges: usize, span: &ast::Span) -> Result<(), Error> {
        self.work += ranges;
        if self.work > MAX_CLASS_RANGES {
            return Err(Error::new(ErrorKind::Limit(Limit::ClassRanges), self.text, bytes_of(span)));
        }
        Ok(())
    }
}
