//! Which group fills each field.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Error, Result};

use super::item::{Case, Field};
use crate::input::tokens::{is_sign, is_word, stream, trees};
use crate::input::{Source, unquoted};

/// How one pattern fills one field.
#[derive(Clone, Debug)]
pub struct Filling {
    /// The field.
    pub field: Field,
    /// The index of its group, or of each that has its name. Group 0 is the whole match.
    pub groups: Vec<usize>,
    /// Whether the group can be absent, here or in another pattern of the same variant. A `with` function so has one
    /// meaning for all of them.
    pub is_optional: bool,
    /// The function that makes its value, if it has one.
    pub with: Option<TokenStream>,
}

/// For each of `sources`, how it fills the fields of `case`.
pub(super) fn fillings(case: &Case, sources: &[Source]) -> Result<Vec<Vec<Filling>>> {
    let groups = sources.iter().map(|source| groups(case, source)).collect::<Result<Vec<_>>>()?;
    let mut fillings = vec![Vec::new(); sources.len()];
    for (index, field) in case.fields.iter().enumerate() {
        let with = with(field)?;
        let is_optional = sources
            .iter()
            .zip(&groups)
            .any(|(source, groups)| !source.pattern.one_takes_part(&groups[index]));
        for (fillings, groups) in fillings.iter_mut().zip(&groups) {
            fillings.push(Filling {
                field: field.clone(),
                groups: groups[index].clone(),
                is_optional,
                with: with.clone(),
            });
        }
    }
    Ok(fillings)
}

/// The groups of each field.
fn groups(case: &Case, source: &Source) -> Result<Vec<Vec<usize>>> {
    if case.fields.iter().all(|field| matches!(field.member, TokenTree::Ident(_))) {
        return case
            .fields
            .iter()
            .map(|field| named_groups(case, field, &source.pattern.group_names))
            .collect();
    }
    let (groups, fields) = (source.pattern.group_names.len() - 1, case.fields.len());
    let help = match (groups, fields) {
        (0, 1) => return Ok(vec![vec![0]]),
        _ if groups == fields => return Ok((1..=groups).map(|group| vec![group]).collect()),
        _ if groups > fields => "write `(?:…)` for a group that fills no field",
        _ => "put `(…)` around the text of each field",
    };
    let [groups, fields] = [(groups, "group"), (fields, "field")]
        .map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }));
    Err(Error::new(
        source.span,
        format!("this pattern has {groups}, but `{}` has {fields}\nhelp: {help}", case.name),
    ))
}

fn named_groups(case: &Case, field: &Field, names: &[Option<String>]) -> Result<Vec<usize>> {
    let name = field.name();
    let indices: Vec<_> = (0..names.len()).filter(|&index| names[index].as_ref() == Some(&name)).collect();
    if !indices.is_empty() {
        return Ok(indices);
    }
    let unused =
        names.iter().flatten().filter(|group| case.fields.iter().all(|field| field.name() != **group));
    let help = match unused.min_by_key(|group| edit_distance(group, &name)) {
        Some(nearest) => {
            format!("the nearest name is `{nearest}`: rename one of the two, or add `(?<{name}>…)`")
        }
        None => format!("name one with `(?<{name}>…)`"),
    };
    let message = format!("a pattern of `{}` has no group for the field `{name}`\nhelp: {help}", case.name);
    Err(Error::new(field.member.span(), message))
}

/// The fewest bytes to insert, remove or replace that turn `from` into `to` (Levenshtein's distance).
fn edit_distance(from: &str, to: &str) -> usize {
    // The distances from the part of `from` that has been read to each prefix of `to`.
    let mut row: Vec<_> = (0..=to.len()).collect();
    for old in from.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, new) in to.bytes().enumerate() {
            let replaced = diagonal + usize::from(old != new);
            diagonal = row[index + 1];
            row[index + 1] = replaced.min(diagonal + 1).min(row[index] + 1);
        }
    }
    row[to.len()]
}

/// The function in the field's `#[regex(with = …)]`.
fn with(field: &Field) -> Result<Option<TokenStream>> {
    let mut function = None;
    for meta in field.attributes.0.iter().filter(|meta| meta.is("regex")) {
        let mut tokens = trees(meta.arguments().unwrap_or_default());
        tokens.pop_if(|last| is_sign(last, ','));
        let message = match &tokens[..] {
            [name, equals, value @ ..]
                if is_word(name, "with") && is_sign(equals, '=') && !value.is_empty() =>
            {
                if function.replace(unquoted(&stream(value))).is_none() {
                    continue;
                }
                "`with` is given twice"
            }
            _ => {
                "a field takes only `#[regex(with = function)]`\nhelp: its pattern is a group in that of the struct or the variant"
            }
        };
        return Err(Error::new(meta.span(), message));
    }
    Ok(function)
}
