//! The postfix operators of a composition: `*`, `+`, `?` and `{n,m}`, each lazy with a further `?`.

use proc_macro2::Delimiter;
use syn::buffer::Cursor;
use syn::{Error, Lit, Result};

use crate::syntax::Repeat;

/// What follows `sign`, if that comes next.
pub(super) fn after(sign: char, cursor: Cursor) -> Option<Cursor> {
    // `Cursor::punct` would look into a `$p:expr`, which must stay one operand.
    if cursor.any_group().is_some() {
        return None;
    }
    cursor.punct().filter(|(punct, _)| punct.as_char() == sign).map(|(_, rest)| rest)
}

/// The operator that comes next, its canonical text, and what follows it.
pub(super) fn parse(cursor: Cursor) -> Result<Option<(Repeat, String, Cursor)>> {
    let (min, max, mut text, rest) = if let Some(rest) = after('*', cursor) {
        (0, None, "*".to_owned(), rest)
    } else if let Some(rest) = after('+', cursor) {
        (1, None, "+".to_owned(), rest)
    } else if let Some(rest) = after('?', cursor) {
        (0, Some(1), "?".to_owned(), rest)
    } else if let Some((inside, Delimiter::Brace, span, rest)) = cursor.any_group() {
        let fail = |message| Err(Error::new(span.join(), message));
        let (min, max, text) = match counts(inside) {
            Some((min, Some(max))) if min > max => return fail("the smaller count must come first"),
            Some((min, Some(max))) if min == max => (min, Some(max), format!("{{{min}}}")),
            Some((min, Some(max))) => (min, Some(max), format!("{{{min},{max}}}")),
            Some((min, None)) => (min, None, format!("{{{min},}}")),
            None => {
                return fail("expected `{n}`, `{n,}` or `{n,m}`, with integer literals of at most 32 bits");
            }
        };
        (min, max, text, rest)
    } else {
        return Ok(None);
    };
    let lazy = after('?', rest);
    text.extend(lazy.map(|_| '?'));
    Ok(Some((Repeat { min, max, greedy: lazy.is_none() }, text, lazy.unwrap_or(rest))))
}

fn counts(inside: Cursor) -> Option<(u32, Option<u32>)> {
    let (min, rest) = count(inside)?;
    if rest.eof() {
        return Some((min, Some(min)));
    }
    let rest = after(',', rest)?;
    if rest.eof() {
        return Some((min, None));
    }
    let (max, rest) = count(rest)?;
    rest.eof().then_some((min, Some(max)))
}

fn count(cursor: Cursor) -> Option<(u32, Cursor)> {
    let (token, rest) = cursor.literal()?;
    let Lit::Int(number) = Lit::new(token) else { return None };
    Some((number.base10_parse().ok()?, rest))
}
