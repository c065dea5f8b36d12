//! The struct that `caps.groups()` gives, with a field for each named group.

use std::collections::HashSet;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::syntax::{Haystack, Pattern};

/// The words that are reserved in some edition and can be raw identifiers.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct \
    trait true try type typeof unsafe unsized use virtual where while yield";

/// The words that cannot be identifiers even when raw.
const NEVER_RAW: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// The struct and the `impl` that fills it in, if the pattern of the type `name` has named groups.
pub(super) fn items(krate: &TokenStream, pattern: &Pattern, name: &Ident) -> Option<TokenStream> {
    let groups = pattern.group_names.iter().enumerate();
    let (indices, names): (Vec<usize>, Vec<&str>) =
        groups.filter_map(|(index, name)| Some((index, name.as_deref()?))).unzip();
    if names.is_empty() {
        return None;
    }
    let fields: Vec<Ident> = spellings(&names).iter().map(|spelling| field(spelling)).collect();
    let text = match pattern.haystack {
        Haystack::Str => quote!(&'h str),
        Haystack::Bytes => quote!(&'h [u8]),
    };
    let (types, values): (Vec<_>, Vec<_>) = indices
        .into_iter()
        .map(|index| {
            let required = pattern.always_takes_part(index);
            let index = Literal::usize_unsuffixed(index);
            if required {
                (text.clone(), quote!(__rt::api::required_group(__captures, #index)))
            } else {
                (quote!(Option<#text>), quote!(__rt::api::optional_group(__captures, #index)))
            }
        })
        .unzip();
    let docs = names.iter().map(|name| format!("The group `{name}`."));
    Some(quote! {
        mod __named {
            use #krate::__private::core::prelude::v1::*;
            /// The named groups of a match.
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct Groups<'h> {
                #(#[doc = #docs] pub #fields: #types,)*
            }
        }
        impl __rt::api::NamedGroups for #name {
            type Groups<'h> = __named::Groups<'h>;
            #[inline]
            fn named_groups<'h>(__captures: &__rt::api::Captures<'h, Self::Haystack>) -> Self::Groups<'h> {
                __named::Groups { #(#fields: #values),* }
            }
        }
    })
}

/// A distinct identifier for each of the distinct `names`. A name that is one already is kept,
/// whatever comes before it; the others gain underscores until they are free.
fn spellings(names: &[&str]) -> Vec<String> {
    let mut taken: HashSet<String> = names.iter().chain(&NEVER_RAW).map(|&name| name.to_owned()).collect();
    let spell = |&name: &&str| {
        let fits = |offset, c| if offset == 0 { is_xid_start(c) } else { is_xid_continue(c) };
        let mut spelling: String =
            name.char_indices().map(|(offset, c)| if fits(offset, c) { c } else { '_' }).collect();
        if spelling != name || NEVER_RAW.contains(&name) {
            while !taken.insert(spelling.clone()) {
                spelling.push('_');
            }
        }
        spelling
    };
    names.iter().map(spell).collect()
}

fn field(spelling: &str) -> Ident {
    if KEYWORDS.split(' ').any(|keyword| keyword == spelling) {
        Ident::new_raw(spelling, Span::call_site())
    } else {
        Ident::new(spelling, Span::call_site())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fields(names: &[&str]) -> Vec<String> {
        spellings(names).iter().map(|spelling| field(spelling).to_string()).collect()
    }

    #[test]
    fn identifiers_are_kept_and_keywords_are_raw() {
        assert_eq!(fields(&["_a", "Year", "año", "type", "gen"]), ["_a", "Year", "año", "r#type", "r#gen"]);
    }

    #[test]
    fn other_names_are_respelt() {
        assert_eq!(fields(&["self", "_", "a.b", "a[0]", "x²"]), ["self_", "__", "a_b", "a_0_", "x_"]);
    }

    #[test]
    fn a_respelt_name_gives_way() {
        assert_eq!(fields(&["a.b", "a[b", "a_b"]), ["a_b_", "a_b__", "a_b"]);
        assert_eq!(fields(&["self", "self_"]), ["self__", "self_"]);
    }
}
