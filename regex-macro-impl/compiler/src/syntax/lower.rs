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
use super::names::{Numbering, shares_look_around};
use super::openers::{self, Opener, Operator};
use super::readings::{possessed, two_readings};
use super::references::{self, Names};
use super::rewrite::reading_on;
use super::{
    Around, Direction, Error, ErrorKind, Expr, Fragment, Haystack, Kind, Limit, Look, MAX_SIZE, Reading,
    Repeat, Span, Syntax, atomic, empty_loops, simplify,
};

/// Lowers `text`, which is in our own syntax.
pub(super) fn lower(
    text: &str,
    Reading { haystack, syntax, raw_bytes, names, merges, ignores_case, .. }: Reading,
) -> Result<Fragment, Error> {
    let disguised = names.map(|_| references::disguise(text));
    let (ast, openers) = openers::parse(disguised.as_deref().unwrap_or(text))
        .map_err(|error| Error::new(error.kind().clone(), text, error.span()))?;
    let is_like_pcre =
        openers.iter().any(|opener| matches!(opener.operator, Operator::Around(_) | Operator::Atomic));
    let warnings = if syntax == Syntax::Regex { two_readings(text, &ast, is_like_pcre) } else { Vec::new() };
    let mut lowering = Lowering {
        syntax,
        text,
        haystack,
        raw_bytes,
        names,
        borrowed: 0,
        openers,
        merger: if merges { simplify::Merger::default() } else { simplify::Merger::idle() },
        classes: Classes::new(text, haystack, syntax),
        flags: if ignores_case { Flags::DEFAULT.with(Flag::CaseInsensitive) } else { Flags::DEFAULT },
        is_negated: false,
        has_atomic: false,
        groups: Numbering::default(),
        marks: Vec::new(),
        empty_loops: Vec::new(),
        oversized: None,
        warnings,
    };
    let mut expr = lowering.lower(&ast)?;
    if !lowering.empty_loops.is_empty()
        && Limit::passed_by(&expr).is_none()
        && let Some(body) = empty_loops::first_that_matters(&expr)
    {
        let place = lowering.empty_loops.iter().find(|(own, _)| own.is(body));
        lowering
            .warnings
            .extend(place.map(|(_, span)| Error::new(ErrorKind::EmptyRound, text, span.clone())));
    }
    if lowering.has_atomic && Limit::passed_by(&expr).is_none() {
        expr = atomic::resolve(&expr);
    }
    if let Some(limit) = Limit::passed_by(&expr) {
        return Err(Error::new(ErrorKind::Limit(limit), text, lowering.oversized.unwrap_or(0..text.len())));
    }
    let group_names = lowering.groups.names(&expr).map_err(|(kind, span)| Error::new(kind, text, span))?;
    Ok(Fragment { expr, group_names, warnings: lowering.warnings, marks: lowering.marks })
}

struct Lowering<'t> {
    text: &'t str,
    haystack: Haystack,
    syntax: Syntax,
    raw_bytes: &'t [usize],
    names: Option<Names<'t>>,
    /// The nodes that references have brought in.
    borrowed: usize,
    openers: Vec<Opener<'t>>,
    merger: simplify::Merger,
    classes: Classes<'t>,
    flags: Flags,
    /// Whether a negative look-around is open. What matches in there is never part of a match.
    is_negated: bool,
    has_atomic: bool,
    groups: Numbering,
    marks: Vec<(Expr, Span)>,
    /// In PCRE's syntax, the body of each loop that can match the empty string, and the place of the loop.
    empty_loops: Vec<(Expr, Span)>,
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
            Ast::Assertion(assertion) => {
                let is_search_start = &self.text[bytes_of(&assertion.span)] == r"\G";
                let look = if is_search_start { Look::SearchStart } else { self.flags.look(&assertion.kind) };
                self.marked(Kind::Look(look), &assertion.span)
            }
            Ast::Literal(_) if self.is_filler(ast) => Expr::new(Kind::Empty),
            Ast::Repetition(repetition) if self.is_filler(&repetition.ast) => {
                let kind = ErrorKind::Syntax(ast::ErrorKind::RepetitionMissing);
                return Err(Error::new(kind, self.text, bytes_of(&repetition.op.span)));
            }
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

    /// Whether `ast` stands in for a part of a repeated group name.
    fn is_filler(&self, ast: &Ast) -> bool {
        let offset = ast.span().start.offset;
        let next = self.openers.partition_point(|opener| opener.span().end <= offset);
        self.openers.get(next).is_some_and(|opener| opener.span().contains(&offset))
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
        if self.syntax == Syntax::Pcre
            && let Some(inner) = possessed(repetition)
        {
            let body = self.repetition(inner)?;
            let greedy = match body.kind() {
                Kind::Repeat(repeat, round) if self.flags.has(Flag::SwapGreed) && !is_once(inner) => {
                    simplify::repeat(Repeat { greedy: true, ..*repeat }, round.clone())
                }
                _ => body,
            };
            return Ok(self.atomic(greedy, &repetition.span));
        }
        let (groups, marks, oversized) =
            (self.groups.written.len(), self.marks.len(), self.oversized.clone());
        let body = self.lower(&repetition.ast)?;
        if max == Some(0) {
            // The `regex` crate forgets these groups: they lose their names and, if last, their numbers.
            self.groups.written.truncate(if self.syntax == Syntax::Regex { groups } else { usize::MAX });
            self.marks.truncate(marks);
            self.oversized = oversized;
        }
        if self.syntax == Syntax::Pcre && max.is_none() && body.min_len() == 0 {
            self.empty_loops.push((body.clone(), bytes_of(&repetition.span)));
        }
        let greedy = repetition.greedy != self.flags.has(Flag::SwapGreed);
        Ok(simplify::repeat(Repeat { min, max, greedy }, body))
    }

    fn group(&mut self, group: &ast::Group) -> Result<Expr, Error> {
        if let Some((names, name)) = self.names.zip(references::name_at(self.text, group.span.start.offset)) {
            // Its disguise is a capture group, and takes a number.
            self.groups.last += 1;
            return self.reference(names(name), bytes_of(&group.span));
        }
        let outer_flags = self.flags;
        let opener = self.openers.binary_search_by_key(&group.span.start.offset, |opener| opener.start);
        let expr = match (opener.map(|found| self.openers[found].operator), &group.kind) {
            (Ok(Operator::Around(around)), _) => self.look_around(group, around),
            (Ok(Operator::Atomic), _) => self.lower(&group.ast).map(|body| self.atomic(body, &group.span)),
            (Ok(Operator::BranchReset), _) => self.branch_reset(group),
            (Ok(Operator::Named(name)), _) => self.capture(group, Some(name)),
            (_, GroupKind::CaptureIndex(_)) => self.capture(group, None),
            (_, GroupKind::CaptureName { name, .. }) => self.capture(group, Some(&name.name)),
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

    fn branch_reset(&mut self, group: &ast::Group) -> Result<Expr, Error> {
        let Ast::Alternation(alternation) = &*group.ast else { return self.lower(&group.ast) };
        let (before, mut branches) = (self.groups.last, Vec::new());
        // The last number that any branch has, and the last that two have.
        let (mut last, mut shared) = (before, before);
        for ast in &alternation.asts {
            self.groups.last = before;
            branches.push(self.lower(ast)?);
            (last, shared) = (last.max(self.groups.last), shared.max(last.min(self.groups.last)));
        }
        self.groups.last = last;
        if branches.iter().any(|branch| shares_look_around(branch, shared)) {
            return Err(Error::new(ErrorKind::SharedGroupInLookAround, self.text, bytes_of(&group.span)));
        }
        Ok(self.merger.alternate(branches))
    }

    fn capture(&mut self, group: &ast::Group, name: Option<&str>) -> Result<Expr, Error> {
        let index = self.groups.open(name, bytes_of(&group.span));
        let body = self.lower(&group.ast)?;
        Ok(if self.is_negated { body } else { Expr::new(Kind::Group(index, body)) })
    }

    fn atomic(&mut self, body: Expr, span: &ast::Span) -> Expr {
        self.has_atomic = true;
        self.marked(Kind::Atomic(body), span)
    }

    fn look_around(&mut self, group: &ast::Group, around: Around) -> Result<Expr, Error> {
        let outer = self.is_negated;
        self.is_negated |= around.negated;
        let body = match around.direction {
            Direction::Ahead => reading_on(&self.lower(&group.ast)?, self.syntax == Syntax::Pcre),
            Direction::Behind => self.branches_behind(&group.ast)?,
        };
        self.is_negated = outer;
        Ok(self.marked(Kind::Around(around, body), &group.span))
    }

    /// The body of a look-behind. Its groups come from the first of its own branches that matches, at that branch's
    /// longest. So `(?<=(a)|(aa))` sets the first group after `aa`, but `(?<=(?:(a)|(aa)))` sets the second.
    fn branches_behind(&mut self, body: &Ast) -> Result<Expr, Error> {
        let mut branches = match body {
            Ast::Alternation(alternation) => self.each(&alternation.asts)?,
            only => vec![self.lower(only)?],
        };
        if branches.iter().any(Expr::has_groups) {
            // A `{1}` keeps an inner alternation from passing for the look-behind's own.
            let once = Repeat { min: 1, max: Some(1), greedy: true };
            let has_branches = |node: &Expr| matches!(node.kind(), Kind::Alternate(_) | Kind::Atomic(_));
            for branch in branches.iter_mut().filter(|branch| branch.any(&has_branches)) {
                *branch = Expr::new(Kind::Repeat(once, branch.clone()));
            }
        }
        Ok(self.merger.alternate(branches))
    }

    /// A node whose place an error may need.
    fn marked(&mut self, kind: Kind, span: &ast::Span) -> Expr {
        let expr = Expr::new(kind);
        self.marks.push((expr.clone(), bytes_of(span)));
        expr
    }
}

fn is_once(repetition: &ast::Repetition) -> bool {
    matches!(
        repetition.op.kind,
        RepetitionKind::Range(RepetitionRange::Exactly(1) | RepetitionRange::Bounded(1, 1))
    )
}
