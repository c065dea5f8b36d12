//! Gets look-around, atomic groups, `(?|…)`, `\G` and repeated group names past a parser that refuses them.
//!
//! Input: the text of a pattern. Output: its `regex-syntax` tree, in which the first three are
//! non-capturing groups, and the list of the groups that were rewritten. A `\G` is a `\A` there, and a group with the name
//! of an earlier one has none: `(?<y>a)` becomes `(____a)`, whose filler lowering drops. Invariant: a rewrite keeps every offset, so all
//! spans refer to the original text. Cost: one parse without any such group, three with any number.
//!
//! Only the parser knows whether `(?=` opens a group or stands in a class, in a comment or after a
//! backslash. So a probe replaces the `?` of every candidate with `_`, which is harmless in all those
//! places, and the candidates that then begin a group are the real ones:
//!
//! ```text
//! text    [(?=](?<!a)
//! probe   [(_=](_<!a)
//! final   [(?=](?u:a)
//! ```

use std::collections::{HashMap, HashSet};
use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, parse::ParserBuilder};

use super::{Around, Direction, Error, MAX_NESTING, Span, diagnose};

/// The beginning of a group that the parser refuses.
#[derive(Clone, Copy)]
pub(super) struct Opener<'t> {
    /// The offset of the `(`.
    pub(super) start: usize,
    /// The offset of the `?`. Under `(?x)`, space and comments may come before it.
    mark: usize,
    /// The offset after the opener.
    end: usize,
    pub(super) operator: Operator<'t>,
}

/// What an [`Opener`] opens.
#[derive(Clone, Copy)]
pub(super) enum Operator<'t> {
    Around(Around),
    Atomic,
    /// `(?|…)`, whose branches number their groups from the same start.
    BranchReset,
    /// A capture group with the name of an earlier one.
    Named(&'t str),
}

impl Opener<'_> {
    /// Where it was written, from its `?` on.
    pub(super) fn span(&self) -> Span {
        self.mark..self.end
    }
}

/// Parses `text`. The openers are in order.
pub(super) fn parse(text: &str) -> Result<(Ast, Vec<Opener<'_>>), Error> {
    let explain = |error: ast::Error| diagnose::parse_error(text, &error);
    let parser = |nesting| ParserBuilder::new().nest_limit(nesting).build();
    let anchored = &without_search_starts(text);
    match parser(MAX_NESTING).parse(anchored) {
        Err(error) if is_at_opener(text, &error) => {}
        result => return Ok((result.map_err(explain)?, Vec::new())),
    }

    let mut candidates: Vec<_> = (text.match_indices('?').map(|(mark, _)| mark))
        .filter(|&mark| text[..mark].ends_with(|c: char| c == '(' || c.is_whitespace()))
        .filter_map(|mark| Some((mark, operator(&text[mark..])?.0)))
        .collect();
    let mut uses = HashMap::new();
    for (_, operator) in &candidates {
        if let Operator::Named(name) = operator {
            *uses.entry(*name).or_insert(0) += 1;
        }
    }
    candidates.retain(|(_, operator)| !matches!(operator, Operator::Named(name) if uses[name] == 1));
    let probe = overwrite(anchored, candidates.iter().map(|&(mark, _)| (mark, "_")));
    // The probe's stand-ins add levels. It is parsed, visited and dropped without recursion.
    let probe = parser(u32::MAX).parse(&probe).map_err(explain)?;
    let Ok(mut openers) = ast::visit(&probe, Finder { text, group: None, openers: Vec::new() });
    // The first group of a name keeps it, so that the parser judges its spelling.
    let mut seen = HashSet::new();
    openers.retain(|opener| !matches!(opener.operator, Operator::Named(name) if seen.insert(name)));

    let filler = "_".repeat(openers.iter().map(|opener| opener.span().len()).max().unwrap_or(0));
    let plain = openers.iter().map(|opener| match opener.operator {
        Operator::Around(Around { direction: Direction::Behind, .. }) => (opener.mark, "?u:"),
        Operator::Around(_) | Operator::Atomic | Operator::BranchReset => (opener.mark, "?:"),
        Operator::Named(_) => (opener.mark, &filler[..opener.span().len()]),
    });
    Ok((parser(MAX_NESTING).parse(&overwrite(anchored, plain)).map_err(explain)?, openers))
}

/// `text` with `\A` for each `\G`.
fn without_search_starts(text: &str) -> String {
    let is_escaped = |at: usize| text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
    overwrite(text, text.match_indices(r"\G").filter(|&(at, _)| !is_escaped(at)).map(|(at, _)| (at, r"\A")))
}

fn is_at_opener(text: &str, error: &ast::Error) -> bool {
    let read = &text[..error.span().end.offset];
    match error.kind() {
        ast::ErrorKind::UnsupportedLookAround | ast::ErrorKind::GroupNameDuplicate { .. } => true,
        ast::ErrorKind::FlagUnrecognized => read.ends_with("?>") || read.ends_with("?|"),
        _ => false,
    }
}

/// The operator whose `?` starts `text`, and its length.
fn operator(text: &str) -> Option<(Operator<'_>, usize)> {
    let around = |direction, sign| Operator::Around(Around::new(direction, sign == b'!'));
    Some(match *text.as_bytes() {
        [b'?', b'>', ..] => (Operator::Atomic, 2),
        [b'?', b'|', ..] => (Operator::BranchReset, 2),
        [b'?', sign @ (b'=' | b'!'), ..] => (around(Direction::Ahead, sign), 2),
        [b'?', b'<', sign @ (b'=' | b'!'), ..] => (around(Direction::Behind, sign), 3),
        _ => {
            let rest = text.strip_prefix("?<").or(text.strip_prefix("?P<"))?;
            let (name, rest) =
                rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && !"_.[]".contains(c))?);
            (Operator::Named(name), text.len() - rest.strip_prefix('>')?.len())
        }
    })
}

fn overwrite<'p>(text: &str, patches: impl Iterator<Item = (usize, &'p str)>) -> String {
    let mut patched = String::with_capacity(text.len());
    for (offset, patch) in patches {
        patched.push_str(&text[patched.len()..offset]);
        patched.push_str(patch);
    }
    patched.push_str(&text[patched.len()..]);
    patched
}

/// Finds the groups of the probe whose first leaf is a stand-in.
struct Finder<'t> {
    text: &'t str,
    /// The start of the group whose first leaf is yet to come.
    group: Option<usize>,
    openers: Vec<Opener<'t>>,
}

impl<'t> ast::Visitor for Finder<'t> {
    type Output = Vec<Opener<'t>>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let offset = ast.span().start.offset;
        match (ast, self.group.take()) {
            (Ast::Group(group), _) if matches!(group.kind, ast::GroupKind::CaptureIndex(_)) => {
                self.group = Some(offset);
            }
            (Ast::Alternation(_) | Ast::Concat(_), group) => self.group = group,
            (Ast::Literal(_), Some(start)) => {
                let found = operator(&self.text[offset..]);
                self.openers.extend(found.map(|(operator, len)| Opener {
                    start,
                    mark: offset,
                    end: offset + len,
                    operator,
                }));
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.openers)
    }
}
