//! The struct that `caps.groups()` gives, with a field for each named group.

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use unicode_ident::{is_xid_continue, is_xid_start};

use super::emitter::number;
use super::pattern::haystack_type;
use crate::syntax::Pattern;

/// The words that are reserved in some edition and can be raw identifiers.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct \
    trait true try type typeof unsafe unsized use virtual where while yield";

/// The words that cannot be identifiers even when raw.
const NEVER_RAW: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// The struct and the `impl` that fills it in, if `pattern` has named groups.
pub(super) fn items(pattern: &Pattern) -> Option<TokenStream> {
    let (names, indices): (Vec<&str>, Vec<Vec<usize>>) = pattern.names().into_iter().unzip();
    if names.is_empty() {
        return None;
    }
    let fields: Vec<Ident> = spellings(&names).iter().map(|spelling| field(spelling)).collect();
    let haystack = haystack_type(pattern.haystack);
    let typed = |indices: Vec<usize>| {
        let (is_always_set, value) = read(pattern, &quote!(groups), &indices);
        (if is_always_set { quote!(&'h #haystack) } else { quote!(Option<&'h #haystack>) }, value)
    };
    let (types, values): (Vec<_>, Vec<_>) = indices.into_iter().map(typed).unzip();
    let docs = names.iter().map(|name| format!("The group `{name}`."));
    Some(quote! {
        /// The named groups of a match.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Groups<'h> {
            #(#[doc = #docs] pub #fields: #types,)*
        }
        impl NamedGroups<#haystack> for Regex {
            type Groups<'h> = Groups<'h>;
            #[inline]
            fn named_groups<'h>(groups: &mut Fields<'_, 'h, #haystack>) -> Groups<'h> {
                Groups { #(#fields: #values),* }
            }
        }
    })
}

/// Whether the name with these `indices` is set in every match, and the call on `groups` that gives its text.
pub(super) fn read(pattern: &Pattern, groups: &TokenStream, indices: &[usize]) -> (bool, TokenStream) {
    let is_always_set = pattern.one_takes_part(indices);
    let method = if is_always_set { quote!(required) } else { quote!(optional) };
    let call = match &indices.iter().copied().map(number).collect::<Vec<_>>()[..] {
        [index] => quote!(#groups.#method(#index)),
        all => quote!({ let __index = #groups.which([#(#all),*]); #groups.#method(__index) }),
    };
    (is_always_set, call)
}

/// A distinct identifier for each of the distinct `names`. A name that is one already is kept,
/// whatever comes before it; the others gain underscores until they are free.
fn spellings(names: &[&str]) -> Vec<String> {
    let valid = |name: &str| {
        let fits = |offset, c| if offset == 0 { is_xid_start(c) } else { is_xid_continue(c) };
        let spelling: String =
            name.char_indices().map(|(offset, c)| if fits(offset, c) { c } else { '_' }).collect();
        // rustc takes identifiers that are equal under NFC for one, and gives back that form.
        if spelling.is_ascii() { spelling } else { Ident::new(&spelling, Span::call_site()).to_string() }
    };
    let mut taken: HashSet<String> = names.iter().chain(&NEVER_RAW).map(|&name| name.to_owned()).collect();
    let spell = |&name: &&str| {
        let mut spelling = valid(name);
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
