//! Patterns composed in Rust tokens, by recursive descent.
//!
//! ```text
//! alternation   =  intersection ("|" intersection)*
//! intersection  =  sequence ("&" sequence)*
//! sequence      =  complement+
//! complement    =  "!"* repetition
//! repetition    =  operand ("*" | "+" | "?" | "{n,m}")*
//! operand       =  string | name | path "!" "(" … ")" | "(" alternation ")"
//! ```
//!
//! Input: tokens and the definitions in scope. Output: one tree. Invariant: each subtree is within the
//! limits as soon as it is built, and an operand's groups get their final numbers as it is read. Cost:
//! linear in the tokens and in the definitions that they name.
//!
//! `"(a)" "(b)"+` becomes `Concat[Group(1, a), Repeat(Group(2, b))]`.

use std::rc::Rc;

use proc_macro2::{Delimiter, Ident, Span};
use syn::buffer::Cursor;
use syn::parse::ParseStream;
use syn::{Error, Result};

use super::calls::{Call, Joined, NOT_AT_RUN_TIME};
use super::literal::Literal;
use super::repetition::{self, after};
use super::{Definitions, limit_error, options, parse_tokens};
use crate::syntax::simplify::{self, Merger};
use crate::syntax::{ErrorKind, Expr, Kind, Limit, MAX_SIZE, clashing_group};

/// A parsed composition, which may still become part of another.
pub(super) struct Composition {
    pub(super) expr: Expr,
    /// The groups from 1 on.
    pub(super) groups: Vec<Group>,
    /// The tokens, evenly spaced.
    pub(super) text: String,
    /// The strings among the tokens.
    pub(super) literals: Vec<Rc<Literal>>,
    /// The definitions that the tokens name.
    pub(super) uses: Vec<usize>,
    /// The operators among the tokens, juxtaposition included.
    operators: usize,
}

/// A capture group, with the token that brought it in.
pub(super) struct Group {
    pub(super) name: Option<String>,
    span: Span,
}

impl Composition {
    pub(super) fn empty() -> Self {
        let (groups, literals, uses) = Default::default();
        Self { expr: Expr::new(Kind::Empty), groups, text: String::new(), literals, uses, operators: 0 }
    }

    /// That of one string.
    pub(super) fn of(literal: Literal) -> Self {
        let groups = literal
            .fragment
            .group_names
            .iter()
            .map(|name| Group { name: name.clone(), span: literal.span })
            .collect();
        Self {
            expr: literal.fragment.expr.clone(),
            groups,
            text: format!("{:?}", literal.text),
            literals: vec![Rc::new(literal)],
            ..Self::empty()
        }
    }

    /// The string, if the tokens are nothing else.
    pub(super) fn lone_literal(&self) -> Option<&Literal> {
        self.literals.first().filter(|_| self.operators == 0).map(Rc::as_ref)
    }
}

/// Parses a composition, which is the value of `defining` if that is given.
pub(super) fn parse(
    definitions: &Definitions,
    defining: Option<&Ident>,
    input: ParseStream,
) -> Result<Composition> {
    input.step(|cursor| {
        let mut parser = Parser {
            definitions,
            defining,
            cursor: *cursor,
            merger: Merger::default(),
            out: Composition::empty(),
        };
        parser.out.expr = parser.alternation()?;
        let names: Vec<_> = parser.out.groups.iter().map(|group| group.name.as_deref()).collect();
        if let Some(index) = clashing_group(&parser.out.expr, &names) {
            let (name, help) =
                (names[index - 1].unwrap_or_default(), ErrorKind::NameUsedTwice.mend().unwrap_or_default());
            let message = format!("the group name `{name}` is used twice in this pattern\nhelp: {help}");
            return Err(Error::new(parser.out.groups[index - 1].span, message));
        }
        Ok((parser.out, parser.cursor))
    })
}

/// The span of the next token, seen through the invisible groups of `macro_rules!`.
pub(super) fn first_span(mut cursor: Cursor) -> Span {
    while let Some((inside, Delimiter::None, ..)) = cursor.any_group() {
        cursor = inside;
    }
    cursor.span()
}

struct Parser<'d, 'c> {
    definitions: &'d Definitions,
    defining: Option<&'d Ident>,
    cursor: Cursor<'c>,
    merger: Merger,
    out: Composition,
}

impl<'c> Parser<'_, 'c> {
    fn alternation(&mut self) -> Result<Expr> {
        let start = first_span(self.cursor);
        let branches = self.list(Self::intersection, |parser| parser.eat('|', " | "))?;
        within_limits(self.merger.alternate(branches), start)
    }

    fn intersection(&mut self) -> Result<Expr> {
        let (start, groups) = (first_span(self.cursor), self.out.groups.len());
        let mut parts = self.list(Self::sequence, |parser| parser.eat('&', " & "))?;
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let expr = within_limits(Expr::new(Kind::Intersect(parts)), start)?;
        self.check_language(&expr, '&', start, groups).map(|()| expr)
    }

    fn sequence(&mut self) -> Result<Expr> {
        let start = first_span(self.cursor);
        let parts = self.list(Self::complement, |parser| {
            let goes_on = starts_operand(parser.cursor);
            if goes_on {
                parser.write_operator(" ");
            }
            goes_on
        })?;
        within_limits(Expr::concat(parts), start)
    }

    fn complement(&mut self) -> Result<Expr> {
        let (start, groups) = (first_span(self.cursor), self.out.groups.len());
        let signs = std::iter::from_fn(|| self.eat('!', "!").then_some(())).count();
        let mut expr = self.repetition()?;
        if signs > 0 {
            self.check_language(&expr, '!', start, groups)?;
        }
        for _ in 0..signs {
            expr = within_limits(Expr::new(Kind::Complement(expr)), start)?;
        }
        Ok(expr)
    }

    fn repetition(&mut self) -> Result<Expr> {
        let mut expr = self.operand()?;
        while let Some((repeat, text, rest)) = repetition::parse(self.cursor)? {
            expr = within_limits(simplify::repeat(repeat, expr), self.cursor.span())?;
            self.write_operator(&text);
            self.cursor = rest;
        }
        Ok(expr)
    }

    fn operand(&mut self) -> Result<Expr> {
        if let Some((inside, delimiter @ (Delimiter::Parenthesis | Delimiter::None), _, rest)) =
            self.cursor.any_group()
        {
            self.parenthesized(inside, delimiter, rest)
        } else if let Some((token, rest)) = self.cursor.literal() {
            self.cursor = rest;
            self.out.text.push_str(&token.to_string());
            let literal = Literal::parse(token, self.definitions)?;
            let expr = self.adopt(&literal.fragment.expr, literal.fragment.group_names.iter(), literal.span);
            self.out.literals.push(Rc::new(literal));
            expr
        } else if let Some((call, rest)) =
            Call::at(self.cursor).filter(|(call, _)| !self.is_defined_here(call))
        {
            self.cursor = rest;
            self.call(&call)
        } else if let Some((name, rest)) = self.cursor.ident() {
            self.cursor = rest;
            let (index, value) = self.definitions.get(&name).ok_or_else(|| self.unknown(&name))?;
            self.definitions.failures.get(&index).cloned().map_or(Ok(()), Err)?;
            self.out.text.push_str(&name.to_string());
            self.out.uses.push(index);
            self.adopt(&value.expr, value.groups.iter().map(|group| &group.name), name.span())
        } else {
            let span = self.cursor.span();
            let help = if after('&', self.cursor).is_some() {
                format!("\nhelp: {NOT_AT_RUN_TIME}")
            } else {
                String::new()
            };
            Err(Error::new(
                span,
                format!("expected a pattern: a string literal, a name defined by `let`, or `(…)`{help}"),
            ))
        }
    }

    /// Whether `call` is no call, but a definition and then a complement.
    fn is_defined_here(&self, call: &Call) -> bool {
        call.name == call.path.to_string() && self.definitions.get(&call.name).is_some()
    }

    fn call(&mut self, call: &Call) -> Result<Expr> {
        let (definitions, span) = (self.definitions, call.name.span());
        let value = match call.is_standard() {
            true => Composition::of(Literal::new(
                Joined::of(call, &definitions.imports)?,
                &[],
                span,
                definitions,
            )?),
            false => {
                parse_tokens(call.definition(&definitions.imports)?, |input| parse(definitions, None, input))?
            }
        };
        self.out.text += &if value.operators > 0 { format!("({})", value.text) } else { value.text };
        self.out.operators += value.operators;
        self.out.literals.extend(value.literals);
        self.adopt(&value.expr, value.groups.iter().map(|group| &group.name), span)
    }

    /// What a `macro_rules!` passes as `$p:expr` is one operand too, in invisible parentheses.
    fn parenthesized(&mut self, inside: Cursor<'c>, delimiter: Delimiter, rest: Cursor<'c>) -> Result<Expr> {
        let (start, operators) = (self.out.text.len(), self.out.operators);
        self.cursor = inside;
        let expr = self.alternation()?;
        if !self.cursor.eof() {
            return Err(Error::new(self.cursor.span(), "expected an operator, another pattern or `)`"));
        }
        if delimiter == Delimiter::Parenthesis || self.out.operators > operators {
            self.out.text.insert(start, '(');
            self.out.text.push(')');
        }
        self.cursor = rest;
        Ok(expr)
    }

    /// One `part`, and another for as long as `more` says so.
    fn list(
        &mut self,
        part: fn(&mut Self) -> Result<Expr>,
        more: fn(&mut Self) -> bool,
    ) -> Result<Vec<Expr>> {
        let (mut parts, mut size) = (Vec::new(), 0);
        while parts.is_empty() || more(self) {
            let span = first_span(self.cursor);
            let expr = part(self)?;
            // Joining the parts copies their children, so it must not start on too many.
            size += expr.size();
            if size > MAX_SIZE {
                return Err(limit_error(Limit::Size, span));
            }
            parts.push(expr);
        }
        Ok(parts)
    }

    fn eat(&mut self, sign: char, text: &str) -> bool {
        let Some(rest) = after(sign, self.cursor) else { return false };
        self.cursor = rest;
        self.write_operator(text);
        true
    }

    fn write_operator(&mut self, text: &str) {
        self.out.text.push_str(text);
        self.out.operators += 1;
    }

    /// Numbers the groups of the operand at `span` after those that came before it.
    fn adopt<'n>(
        &mut self,
        expr: &Expr,
        names: impl Iterator<Item = &'n Option<String>>,
        span: Span,
    ) -> Result<Expr> {
        let before = self.out.groups.len();
        self.out.groups.extend(names.map(|name| Group { name: name.clone(), span }));
        // A group under `{0}` keeps its number but has no node, so the size of the tree does not bound them.
        if self.out.groups.len() > MAX_SIZE {
            return Err(limit_error(Limit::Size, span));
        }
        Ok(if before == 0 || before == self.out.groups.len() { expr.clone() } else { renumber(expr, before) })
    }

    /// Checks that `expr`, read since there were `groups` groups, is a plain language, as `sign` needs.
    fn check_language(&self, expr: &Expr, sign: char, start: Span, groups: usize) -> Result<()> {
        if let Some(group) = self.out.groups.get(groups) {
            let help = format!("write `(?:…)`, or capture in a string outside the `{sign}`");
            Err(Error::new(group.span, format!("a group cannot capture under `{sign}`\nhelp: {help}")))
        } else if let Some(around) = far_look(expr) {
            let located = self.definitions.strings(&self.out).error_at(around, &ErrorKind::FarLookInProduct);
            let help = format!("move it outside the `{sign}`, or say the same with `&` and `!`");
            let cause = format!("look-around of more than one character cannot stand under `{sign}`");
            Err(located.unwrap_or_else(|| Error::new(start, format!("{cause}\nhelp: {help}"))))
        } else {
            Ok(())
        }
    }

    fn unknown(&self, name: &Ident) -> Error {
        let message = if self.defining == Some(name) {
            format!("`{name}` cannot be used in its own definition\nhelp: repeat with `*`, `+` or `{{n,m}}`")
        } else if self.definitions.of_scanner {
            format!(
                "unknown sub-pattern `{name}`\nhelp: define it first, with `#[lexer(subpattern {name} = \"…\")]`"
            )
        } else {
            format!(
                "`{name}` is neither a string literal nor defined by an earlier `let` in this macro, and a constant or a variable cannot be read\nhelp: {NOT_AT_RUN_TIME}"
            )
        };
        Error::new(name.span(), message)
    }
}

/// The first look-around in `expr` that looks at more than one character.
fn far_look(expr: &Expr) -> Option<&Expr> {
    match expr.kind() {
        Kind::Around(_, body) if !matches!(body.kind(), Kind::Class(_)) => Some(expr),
        kind => kind.children().iter().find_map(far_look),
    }
}

fn starts_operand(cursor: Cursor) -> bool {
    if let Some((inside, delimiter, ..)) = cursor.any_group() {
        // An empty invisible group is the `$v:vis` of the next item.
        return delimiter == Delimiter::Parenthesis || (delimiter == Delimiter::None && !inside.eof());
    }
    match cursor.ident() {
        Some((word, _)) => word != "let" && word != "pub" && word != "struct" && !options::start_at(cursor),
        None => cursor.literal().is_some() || after('!', cursor).is_some() || Call::at(cursor).is_some(),
    }
}

fn within_limits(expr: Expr, span: Span) -> Result<Expr> {
    Limit::passed_by(&expr).map_or(Ok(expr), |limit| Err(limit_error(limit, span)))
}

fn renumber(expr: &Expr, by: usize) -> Expr {
    match expr.kind() {
        Kind::Group(index, body) => Expr::new(Kind::Group(index + by, renumber(body, by))),
        // An error finds the literal of a look-around by the node's identity.
        Kind::Around(..) | Kind::Intersect(_) | Kind::Complement(_) if !expr.has_groups() => expr.clone(),
        _ => expr.map(|child| renumber(child, by)),
    }
}
