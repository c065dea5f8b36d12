//! Tests of the forms that the macros take.

mod compose;

use proc_macro2::Group;
use quote::quote;

use super::*;
use crate::options::Engine;
use crate::syntax::{self, Expr};

fn context(haystack: Haystack) -> Context {
    Context { krate: quote!(krate), haystack, optimize: Optimize::Speed, imports: Rc::default() }
}

fn expression(haystack: Haystack, tokens: TokenStream) -> Result<Source> {
    match regex(&context(haystack), tokens) {
        RegexInput::Expression(source) => source.map(|(source, _)| source),
        items => panic!("{items:?}"),
    }
}

fn pattern(tokens: TokenStream) -> Pattern {
    expression(Haystack::Str, tokens).unwrap().pattern
}

fn tree(text: &str) -> Expr {
    syntax::parse(text, Haystack::Bytes).unwrap().expr
}

fn invisible(tokens: TokenStream) -> Group {
    Group::new(Delimiter::None, tokens)
}

#[track_caller]
fn assert_refused(tokens: TokenStream, words: &str) {
    let message =
        expression(Haystack::Str, tokens).map(|source| source.pattern.text).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

fn items(tokens: TokenStream) -> (Vec<Item>, Vec<Error>) {
    match regex(&context(Haystack::Str), tokens) {
        RegexInput::Items { items, errors, .. } => (items, errors),
        expression => panic!("{expression:?}"),
    }
}

#[test]
fn the_prefix_gives_the_context() {
    let (context, rest) = split_prefix(quote!([::facade] bytes bare "a")).unwrap();
    assert_eq!((context.krate.to_string(), context.haystack), (":: facade".into(), Haystack::Bytes));
    assert!(
        matches!(regex(&context, rest), RegexInput::Expression(Ok((s, _))) if s.options.optimize == Optimize::Size)
    );
    assert!(split_prefix(quote!("a")).is_err());
}

#[test]
fn options_follow_the_pattern() {
    let engine = invisible(quote!("nfa"));
    let tokens = quote!("a", engine = #engine, state_limit = 1_000, optimize = "size",);
    let expected =
        Options { engine: Engine::Nfa, optimize: Optimize::Size, state_limit: Some(1000), polynomial: false };
    assert_eq!(expression(Haystack::Str, tokens).unwrap().options, expected);

    assert_refused(quote!("a", speed = 1), "unknown option `speed`");
    assert_refused(quote!("a", case_insensitive = true), "(?i)");
    assert_refused(quote!("a", engine = "nfa", engine = "nfa"), "twice");
    assert_refused(quote!("a", engine = nfa), r#""auto", "match", "table", "backtrack", "nfa""#);
    assert_refused(quote!("a", state_limit = 0), "from 1");
    assert_refused(quote!("a", state_limit = -1), "from 1");
    assert_refused(quote!("a" engine = "nfa"), "expected `,`");
    assert_refused(quote!("a", "b"), "expected an option");
}

#[test]
fn only_string_literals_are_patterns() {
    assert_refused(quote!(), "expected a pattern");
    assert_refused(quote!(PATTERN), "a constant or a variable");
    assert_refused(quote!(format!("a{}", "b")), "`concat!`");
    assert_refused(quote!(&text), "expected a pattern");
    assert_refused(quote!(42), "expected a string literal");
    assert_refused(quote!('a'), "double quotes");
    assert_refused(quote!("a"i), "suffix");
    assert_refused(quote!(b"a"), "bytes::regex!");
}

#[test]
fn a_high_byte_of_a_byte_string_is_that_byte() {
    let bytes = |tokens| expression(Haystack::Bytes, tokens).unwrap().pattern;
    assert_eq!(bytes(quote!(b"\xFF+\\w[^\x80-\x90]")).expr, tree(r"(?-u:\xFF)+\w(?-u:[^\x80-\x90])"));
    assert_eq!(bytes(quote!(b"\\\xFF\\\\\xFE")).expr, tree(r"(?-u)\xFF\\\xFE"));
    assert_eq!(bytes(quote!(b"\\xE9\xE9")).expr, tree(r"é(?-u:\xE9)"));
    assert_eq!(bytes(quote!(b"a\xFF")).text, r"a\xFF");
}

#[test]
fn items_keep_their_attributes_and_visibility() {
    let (none, public) = (invisible(quote!()), invisible(quote!(pub)));
    let (items, errors) = items(quote! {
        #[cfg(test)] pub(crate) struct A = "a", engine = "table";
        let b = "b";
        #none struct B = b b;
        #[doc = "c"] #public struct C = "c"
    });
    assert!(errors.is_empty(), "{errors:?}");
    let heads: Vec<_> = items
        .iter()
        .map(|Item { attributes, visibility, name, .. }| {
            quote!(#attributes #visibility #name).to_string().replace(' ', "")
        })
        .collect();
    assert_eq!(heads, ["#[cfg(test)]pub(crate)A", "B", "#[doc=\"c\"]pubC"]);
    assert_eq!(items[0].source.as_ref().unwrap().options.engine, Engine::Table);
    assert_eq!(items[1].source.as_ref().unwrap().pattern.expr, tree("bb"));
}

#[test]
fn each_mistake_among_items_is_reported_once() {
    let (items, errors) = items(quote! {
        let broken = "(";
        struct A = broken "a";
        struct B = ("[" "b"), engine = "nfa";
        enum C = "c";
        struct D = broken;
        struct E;
    });
    let sound: Vec<_> = items.iter().map(|item| (item.name.to_string(), item.source.is_ok())).collect();
    assert_eq!(
        sound,
        [("A", true), ("B", false), ("D", true), ("E", false)].map(|(name, ok)| (name.to_owned(), ok))
    );
    assert_eq!(errors.len(), 2, "{errors:?}");
}

#[test]
fn sets_and_pairs() {
    let context = context(Haystack::Str);
    let texts = |patterns: &[Pattern]| patterns.iter().map(|p| p.text.clone()).collect::<Vec<_>>();
    assert!(set(&context, quote!()).unwrap().0.patterns.is_empty());
    assert_eq!(
        texts(&set(&context, quote!("(?<x>a)", "(?<x>b)",)).unwrap().0.patterns),
        ["(?<x>a)", "(?<x>b)"]
    );
    let input = set(&context, quote!(let a = "a"; a+, "b", engine = "nfa")).unwrap().0;
    assert_eq!(texts(&input.patterns), [r#"let a = "a"; a+"#, "b"]);
    assert_eq!(input.options.engine, Engine::Nfa);
    assert!(set(&context, quote!("a"; "b")).is_err());

    assert_eq!(
        texts(&pair(&context, quote!(let a = "a"; "b", !a,)).unwrap().0.patterns.map(|(pattern, _)| pattern)),
        ["b", r#"let a = "a"; !a"#]
    );
    assert_eq!(pair(&context, quote!("a", "b", state_limit = 9)).unwrap().0.state_limit, Some(9));
    assert!(pair(&context, quote!("a", "b", engine = "nfa")).is_err());
    assert!(pair(&context, quote!("a")).is_err());
    assert!(pair(&context, quote!("a", "b", "c")).is_err());
}
