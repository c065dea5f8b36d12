//! Gets look-around and atomic groups past a parser that refuses them.
//!
//! Input: the text of a pattern. Output: its `regex-syntax` tree, in which each of those is a
//! non-capturing group, and the list of those groups. Invariant: a rewrite keeps every offset, so all
//! spans refer to the original text. Cost: one parse without look-around, three with any amount.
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

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, parse::ParserBuilder};

use super::{Around, Direction, Error, MAX_NESTING, diagnose};

/// The `(?=` of a look-around, one of its three relatives, or a `(?>`.
#[derive(Clone, Copy)]
pub(super) struct Opener {
    /// The offset of the `(`.
    pub(super) start: usize,
    /// The offset of the `?`. Under `(?x)`, space and comments may come before it.
    mark: usize,
    /// The look-around, or `None` for an atomic group.
    pub(super) around: Option<Around>,
}

/// Parses `text`. The openers are in order.
pub(super) fn parse(text: &str) -> Result<(Ast, Vec<Opener>), Error> {
    let explain = |error: ast::Error| diagnose::parse_error(text, &error);
    let parser = |nesting| ParserBuilder::new().nest_limit(nesting).build();
    match parser(MAX_NESTING).parse(text) {
        Err(error)
            if *error.kind() == ast::ErrorKind::UnsupportedLookAround || is_at_atomic_group(text, &error) => {
        }
        result => return Ok((result.map_err(explain)?, Vec::new())),
    }

    let candidates = text.match_indices('?').map(|(mark, _)| mark).filter(|&mark| {
        text[..mark].ends_with(|c: char| c == '(' || c.is_whitespace()) && operator(&text[mark..]).is_some()
    });
    let probe = overwrite(text, candidates.map(|mark| (mark, "_")));
    // The probe's stand-ins add levels. It is parsed, visited and dropped without recursion.
    let probe = parser(u32::MAX).parse(&probe).map_err(explain)?;
    let Ok(openers) = ast::visit(&probe, Finder { text, group: None, openers: Vec::new() });

    let plain = openers.iter().map(|opener| match opener.around.map(|around| around.direction) {
        None | Some(Direction::Ahead) => (opener.mark, "?:"),
        Some(Direction::Behind) => (opener.mark, "?u:"),
    });
    Ok((parser(MAX_NESTING).parse(&overwrite(text, plain)).map_err(explain)?, openers))
}

fn is_at_atomic_group(text: &str, error: &ast::Error) -> bool {
    *error.kind() == ast::ErrorKind::FlagUnrecognized && text[..error.span().end.offset].ends_with("?>")
}

/// The operator whose `?` starts `text`, as [`Opener::around`] has it.
fn operator(text: &str) -> Option<Option<Around>> {
    let (direction, sign) = match text.as_bytes() {
        [b'?', b'>', ..] => return Some(None),
        [b'?', b'<', sign, ..] => (Direction::Behind, sign),
        [b'?', sign, ..] => (Direction::Ahead, sign),
        _ => return None,
    };
    matches!(sign, b'=' | b'!').then_some(Some(Around { direction, negated: *sign == b'!' }))
}

fn overwrite(text: &str, patches: impl Iterator<Item = (usize, &'static str)>) -> String {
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
    openers: Vec<Opener>,
}

impl ast::Visitor for Finder<'_> {
    type Output = Vec<Opener>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let offset = ast.span().start.offset;
        match (ast, self.group.take()) {
            (Ast::Group(group), _) if matches!(group.kind, ast::GroupKind::CaptureIndex(_)) => {
                self.group = Some(offset);
            }
            (Ast::Alternation(_) | Ast::Concat(_), group) => self.group = group,
            (Ast::Literal(_), Some(start)) => {
                let around = operator(&self.text[offset..]);
                self.openers.extend(around.map(|around| Opener { start, mark: offset, around }));
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<Vec<Opener>, Infallible> {
        Ok(self.openers)
    }
}
