//! Composition: precedence, groups, text and limits.

use quote::format_ident;

use super::*;
use crate::syntax::Kind;

#[test]
fn operators_mean_what_they_mean_in_a_string() {
    for (tokens, text) in [
        (quote!("a" "b"* | "c"+ "d"?), "ab*|c+d?"),
        (quote!("ab"*? "c"+? "d"?? "e"{2,3}?), "(?:ab)*?c+?d??e{2,3}?"),
        (quote!("a"{2} "b"{2,} ("c" | "de"){0,3}), "a{2}b{2,}(?:c|de){0,3}"),
        (quote!("(?i)a" "a|bc"), "[Aa](?:a|bc)"),
        (quote!("^" "(?=.*a)" "b"), "^(?=.*a)b"),
    ] {
        assert_eq!(pattern(tokens).expr, tree(text), "{text}");
    }
    assert_refused(quote!("a"{,3}), "`{n,m}`");
    assert_refused(quote!("a"{3,2}), "smaller count");
    assert_refused(quote!("a" || "b"), "expected a pattern");
    assert_refused(quote!(("a", "b")), "`)`");
}

#[test]
fn precedence() {
    let not = Expr::new(Kind::Complement(tree("b*")));
    let both = Expr::new(Kind::Intersect(vec![Expr::concat([tree("a"), not, tree("c")]), tree("d")]));
    assert_eq!(pattern(quote!("a" !"b"* "c" & "d" | "e")).expr, Expr::alternate(vec![both, tree("e")]));
}

#[test]
fn a_macro_argument_is_one_operand() {
    let (literal, either, not) =
        (invisible(quote!(r"\d")), invisible(quote!("a" | "bc")), invisible(quote!(!"a")));
    assert_eq!(pattern(quote!(#literal)).text, r"\d");
    assert_eq!(pattern(quote!(#either+ #literal)).text, r#"("a" | "bc")+ r"\d""#);
    assert_eq!(pattern(quote!(#not*)).expr, pattern(quote!((!"a")*)).expr);
}

#[test]
fn groups_are_numbered_from_left_to_right() {
    let composed = pattern(quote!(let pair = "(a)" "(b)"; "(?<x>c)" (pair | pair)+ "(?!(d))(?<y>e)"));
    let whole = syntax::parse("(?<x>c)(?:(a)(b)|(a)(b))+(?!(d))(?<y>e)", Haystack::Str).unwrap();
    assert_eq!((composed.expr, composed.group_names), (whole.expr, whole.group_names));
}

#[test]
fn the_text_holds_the_definitions_in_use() {
    let tokens = quote! {
        let nat = "[0-9]+";
        let unused = "x";
        let signed = "[+-]"? nat;
        signed (r"\." nat){0,1} & !"0"
    };
    let text = r#"let nat = "[0-9]+"; let signed = "[+-]"? nat; signed (r"\." nat){0,1} & !"0""#;
    assert_eq!(pattern(tokens.clone()).text, text);
    assert_eq!(pattern(text.parse().unwrap()).expr, pattern(tokens).expr);
}

#[test]
fn names_and_groups_are_checked() {
    assert_refused(quote!(let a = b; let b = "b"; a), "`b` is neither");
    assert_refused(quote!(let a = "a" a?; a), "its own definition");
    assert_refused(quote!(let a = "a"; let a = "b"; a), "defined twice");
    assert_refused(quote!(let a = "(?<x>a)"; a a), "`x` is used twice");
    assert_refused(quote!("(a)" & "a"), "cannot capture under `&`");
    assert_refused(quote!(let a = "(a)"; !a), "cannot capture under `!`");
    assert_eq!(pattern(quote!("(a)" (!"b" & "c") "(d)")).group_names.len(), 3);
}

#[test]
fn look_around_is_judged_in_the_whole_pattern() {
    assert_refused(quote!(let ahead = "(b)(?=c+)"; "(a)" ahead "d"), "  (b)(?=c+)\n     ^^^^^^");
    assert_refused(quote!("^(?=a+)b"*), "unbounded");
    assert_refused(quote!("a(?=bc)" & "a"), "more than one character");
    assert!(matches!(pattern(quote!(!r"^\ba(?!b|c)")).expr.kind(), Kind::Complement(_)));
}

#[test]
fn limits_hold_across_definitions() {
    let chain = |first: TokenStream, step: fn(&syn::Ident) -> TokenStream| {
        let definitions = (0..400usize).map(|n| {
            let (name, value) = (format_ident!("d{}", n + 1), step(&format_ident!("d{n}")));
            quote!(let #name = #value;)
        });
        quote!(let d0 = #first; #(#definitions)* d400)
    };
    assert_refused(chain(quote!("a"), |last| quote!(#last #last)), "size limit");
    assert_refused(chain(quote!("(a)"{0}), |last| quote!(#last #last)), "size limit");
    assert_refused(chain(quote!("a"), |last| quote!(#last+)), "depth limit");
    assert_refused(quote!("a"{1000}{1000}{1000}), "size limit");
}

#[test]
fn deep_tokens_do_not_overflow_the_stack() {
    let nested = |levels| (0..levels).fold(quote!("a"), |inner, _| quote!((#inner)));
    assert_eq!(pattern(nested(250)).expr, tree("a"));
    assert_refused(nested(20_000), "nesting limit");
    assert_refused(format!("{}\"a\"", "!".repeat(20_000)).parse().unwrap(), "depth limit");
}
