//! What keeps the compiler and a search from taking far too long, checked by shape and not by clock.

use regex_macro_impl::compile::compile;
use regex_macro_impl::limits::Refusal;
use regex_macro_impl::options::Options;
use regex_macro_impl::plan::{Plan, Search};
use regex_macro_impl::syntax::{self, Haystack, Kind, Look, Normalized};

fn plan(pattern: &str) -> Result<Plan, Refusal> {
    compile(&syntax::parse(pattern, Haystack::Bytes).unwrap(), Options::default(), &[])
}

fn shape(pattern: &str) -> Normalized {
    Normalized::new(&syntax::parse(pattern, Haystack::Str).unwrap().expr)
}

#[test]
fn a_look_ahead_that_can_leave_its_line_is_no_probe() {
    assert_eq!(shape(r"(?m)^(?=\s*x)").tail.len(), 1);
    assert_eq!(shape(r"(?m)^(?=.*x)").tail.len(), 0);
}

#[test]
fn an_unbounded_probe_begins_with_its_anchor() {
    for (pattern, anchor) in
        [(r"(?m)(?:\A|^)(?=a*x)a+x", Look::LineStart), (r"(\A\b)(?=a*x)a|b", Look::Start)]
    {
        let anchored = |kind: &Kind| matches!(kind, Kind::Around(_, body) if *body.parts()[0].kind() == Kind::Look(anchor));
        assert!(shape(pattern).body.any(&|node| anchored(node.kind())), "{pattern}");
    }
}

#[test]
fn nested_loops_are_not_unrolled_for_the_prefilter() {
    let nested = format!("{}a{}", "(?:".repeat(60), "+)".repeat(60));
    assert!(matches!(plan(&nested).unwrap().search.engine, Search::Attempts(..)));
}

#[test]
fn a_class_spelt_out_in_bytes_too_often_is_refused() {
    assert_eq!(plan(r"(?-u:\xFF)\w{100000}").unwrap_err(), Refusal::NfaTooLarge);
}
