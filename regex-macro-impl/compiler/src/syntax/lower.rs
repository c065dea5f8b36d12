//! Lowers the tree of `regex-syntax` into ours.
//!
//! Input: the text of a pattern. Output: a tree without flags, and its group names. Invariant: the
//! tree means what the `regex` crate makes of the text, and is within the limits. Cost: linear in the
//! text; the parser's nesting limit bounds the recursion.
//!
//! `(?i)(a|b)c{1}` becomes `Concat[Group(1, Class[ABab]), Class[Cc]]`.

use regex_syntax::ast::{self, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};

use super::classes::Classes;
use super::diagnose::bytes_of;
use super::flags::Flags;
use super::openers::{self, Opener};
use super::references::{self, Names};
use super::{
    Around, Error, ErrorKind, Expr, Haystack, Kind, Limit, MAX_LENGTH, MAX_SIZE, Repeat, Span, simplify,
};

/// A pattern that may become part of a larger one, so its look-arounds are not yet judged.
pub struct Fragment {
    /// Its tree.
    pub expr: Expr,
    /// The names of the groups from 1 on.
    pub group_names: Vec<Option<String>>,
    /// The likely mistakes.
    pub warnings: Vec<Error>,
    arounds: Vec<(Expr, Span)>,
}

impl Fragment {
    /// Parses `text`. The escapes at the sorted offsets `raw_bytes` are bytes, whatever the flags say.
    pub fn parse(text: &str, haystack: Haystack, raw_bytes: &[usize]) -> Result<Self, Error> {
        Self::parse_among(text, haystack, raw_bytes, None)
    }

    /// The same, where `(?&name)` is one of `names`, if they are given.
    pub fn parse_among(
        text: &str,
        haystack: Haystack,
        raw_bytes: &[usize],
        names: Option<Names>,
    ) -> Result<Self, Error> {
        Self::parse_with(simplify::Merger::default(), text, haystack, raw_bytes, names)
    }

    pub(super) fn parse_with(
        merger: simplify::Merger,
        text: &str,
        haystack: Haystack,
        raw_bytes: &[usize],
        names: Option<Names>,
    ) -> Result<Self, Error> {
        if text.len() > MAX_LENGTH {
            let excess = text.floor_char_boundary(MAX_LENGTH)..text.len();
            return Err(Error::new(ErrorKind::Limit(Limit::Length), text, excess));
        }
        let (ast, openers) = match names {
            Some(_) => openers::parse(&references::disguise(text))
                .map_err(|error| Error::new(error.kind().clone(), text, error.span()))?,
            None => openers::parse(text)?,
        };
        let mut lowering = Lowering {
            text,
            haystack,
            raw_bytes,
            names,
            borrowed: 0,
            openers,
            merger,
            classes: Classes::new(text, haystack),
            flags: Flags::DEFAULT,
            within: Within::Pattern,
            groups: Vec::new(),
            arounds: Vec::new(),
            oversized: None,
            warnings: Vec::new(),
        };
        let expr = lowering.lower(&ast)?;
        if let Some(limit) = Limit::passed_by(&expr) {
            return Err(Error::new(
                ErrorKind::Limit(limit),
                text,
                lowering.oversized.unwrap_or(0..text.len()),
            ));
        }
        let mut group_names = Vec::new();
        for (index, name) in lowering.groups {
            group_names.resize(index - 1, None);
            group_names.push(name);
        }
        Ok(Self { expr, group_names, warnings: lowering.warnings, arounds: lowering.arounds })
    }

    /// Where this very look-around node was written, if it came from this fragment.
    pub fn span_of(&self, around: &Expr) -> Option<Span> {
        let (_, span) = self.arounds.iter().find(|(own, _)| std::ptr::eq(own.kind(), around.kind()))?;
        Some(span.clone())
    }
}

/// What surrounds a node, as far as a capture group cares.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Within {
    Pattern,
    PositiveLookAround,
    /// At any depth: what matches in here is never part of a match.
    NegativeLookAround,
}

struct Lowering<'t> {
    text: &'t str,
    haystack: Haystack,
    raw_bytes: &'t [usize],
    names: Option<Names<'t>>,
    /// The nodes that references have brought in.
    borrowed: usize,
    openers: Vec<Opener>,
    merger: simplify::Merger,
    classes: Classes<'t>,
    flags: Flags,
    within: Within,
    /// The index and the name of each group so far, in order.
    groups: Vec<(usize, Option<String>)>,
    arounds: Vec<(Expr, Span)>,
    /// The first node that is too large. It is no error yet, as `{0}` may drop it.
    oversized: Option<Span>,
    warnings: Vec<Error>,
}

impl Lowering<'_> {
    fn lower(&mut self, ast: &Ast) -> Result<Expr, Error> {
        let expr = match ast {
            Ast::Empty(_) => Expr::new(Kind::Empty),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Expr::new(Kind::Empty)
            }
            Ast::Assertion(assertion) => Expr::new(Kind::Look(self.flags.look(&assertion.kind))),
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => {
                if let (Some(_), Ast::ClassBracketed(class)) = (self.names, ast) {
                    let found = references::within(self.text, bytes_of(&class.span));
                    self.warnings
                        .extend(found.map(|span| Error::new(ErrorKind::SubpatternInClass, self.text, span)));
                }
                return self.classes.lower(ast, self.flags_of_leaf(ast.span()));
            }
            Ast::Repetition(repetition) => self.repetition(repetition)?,
            Ast::Group(group) => self.group(group)?,
            Ast::Alternation(alternation) => {
                let branches = self.each(&alternation.asts)?;
                self.merger.alternate(branches)
            }
            Ast::Concat(concat) => {
                let parts = self.each(&concat.asts)?;
                if self.haystack == Haystack::Bytes
                    && parts.iter().any(|part| simplify::raw_byte(part).is_some())
                {
                    simplify::concat_decoding(parts)
                } else {
                    Expr::concat(parts)
                }
            }
        };
        if expr.size() > MAX_SIZE {
            self.oversized.get_or_insert(bytes_of(ast.span()));
        }
        Ok(expr)
    }

    /// A leaf that holds a raw byte is about bytes, not characters.
    fn flags_of_leaf(&self, span: &ast::Span) -> Flags {
        let next = self.raw_bytes.partition_point(|&offset| offset < span.start.offset);
        match self.raw_bytes.get(next) {
            Some(&offset) if offset < span.end.offset => self.flags.without(Flag::Unicode),
            _ => self.flags,
        }
    }

    fn each(&mut self, asts: &[Ast]) -> Result<Vec<Expr>, Error> {
        let mut parts = Vec::with_capacity(asts.len());
        for ast in asts {
            parts.push(self.lower(ast)?);
        }
        Ok(parts)
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<Expr, Error> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let (groups, oversized) = (self.groups.len(), self.oversized.clone());
        let body = self.lower(&repetition.ast)?;
        if max == Some(0) {
            // The `regex` crate forgets these groups: they lose their names and, if last, their numbers.
            self.groups.truncate(groups);
            self.oversized = oversized;
        }
        let greedy = repetition.greedy != self.flags.has(Flag::SwapGreed);
        Ok(simplify::repeat(Repeat { min, max, greedy }, body))
    }

    fn group(&mut self, group: &ast::Group) -> Result<Expr, Error> {
        if let Some((names, name)) = self.names.zip(references::name_at(self.text, group.span.start.offset)) {
            return self.reference(names(name), bytes_of(&group.span));
        }
        let outer_flags = self.flags;
        let opener = self.openers.binary_search_by_key(&group.span.start.offset, |opener| opener.start);
        let expr = match (opener, &group.kind) {
            (Ok(found), _) => self.look_around(group, self.openers[found].around),
            (_, GroupKind::CaptureIndex(index)) => self.capture(group, *index, None),
            (_, GroupKind::CaptureName { name, .. }) => self.capture(group, name.index, Some(&name.name)),
            (_, GroupKind::NonCapturing(flags)) => {
                self.flags.apply(flags);
                self.lower(&group.ast)
            }
        };
        self.flags = outer_flags;
        expr
    }

    fn reference(&mut self, named: Option<Expr>, span: Span) -> Result<Expr, Error> {
        self.borrowed += named.as_ref().map_or(0, Expr::size);
        match named {
            // Joining parts copies their children, so it must not start on too many.
            Some(_) if self.borrowed > MAX_SIZE => {
                Err(Error::new(ErrorKind::Limit(Limit::Size), self.text, span))
            }
            named => named.ok_or_else(|| Error::new(ErrorKind::UnknownSubpattern, self.text, span)),
        }
    }

    fn capture(&mut self, group: &ast::Group, index: u32, name: Option<&str>) -> Result<Expr, Error> {
        let index = index as usize;
        self.groups.push((index, name.map(str::to_owned)));
        match self.within {
            Within::Pattern => Ok(Expr::new(Kind::Group(index, self.lower(&group.ast)?))),
            Within::NegativeLookAround => self.lower(&group.ast),
            Within::PositiveLookAround => {
                Err(Error::new(ErrorKind::GroupInLookAround, self.text, bytes_of(&group.span)))
            }
        }
    }

    fn look_around(&mut self, group: &ast::Group, around: Around) -> Result<Expr, Error> {
        let outer = self.within;
        self.within =
            outer.max(if around.negated { Within::NegativeLookAround } else { Within::PositiveLookAround });
        let expr = Expr::new(Kind::Around(around, self.lower(&group.ast)?));
        self.within = outer;
        self.arounds.push((expr.clone(), bytes_of(&group.span)));
        Ok(expr)
    }
}
