//! Random patterns by each engine against the naive matcher, and that against a backtracking engine.

use regex_macro_impl::compile::compile;
use regex_macro_impl::limits::Refusal;
use regex_macro_impl::options::{Engine, Optimize, Options};
use regex_macro_impl::syntax::{self, ErrorKind, Haystack, Reading, Syntax};
use regex_macro_tests::Form;
use regex_macro_tests::compare::Engines;
use regex_macro_tests::generate::tree::{Maker, Tree, haystacks, sample};
use regex_macro_tests::generate::{Rng, seeds};
use regex_macro_tests::load::Loaded;
use regex_macro_tests::reference::{Backtracking, IS_PCRE2, Naive};

fn searches(haystacks: &[String]) -> impl Iterator<Item = Naive<'_>> {
    haystacks.iter().flat_map(|haystack| {
        (0..=haystack.len())
            .filter(|&at| haystack.is_char_boundary(at))
            .map(|start| Naive { haystack, start })
    })
}

/// Compares one build with the naive matcher, unless it is refused for a documented reason.
fn compare(tree: &Tree, count: usize, haystacks: &[String], options: Options) -> Option<()> {
    let (text, polynomial) = (tree.text(), options.polynomial);
    let pattern =
        match syntax::parse_as(&text, Reading { polynomial, ..Reading::new(Haystack::Str, Syntax::Regex) }) {
            Ok(pattern) => pattern,
            Err(error) => match error.kind() {
                ErrorKind::OptionalGroupInLookAround | ErrorKind::SharedGroupInLookAround => return None,
                ErrorKind::UnboundedLookAhead(_) | ErrorKind::UnboundedLookBehind if !polynomial => {
                    return None;
                }
                _ => panic!("{error}"),
            },
        };
    let ours = match compile(&pattern, options, &[]) {
        Err(Refusal::AtomicUnbounded | Refusal::ProbeInAtomic | Refusal::ProbeInProduct) if !polynomial => {
            return None;
        }
        plan => Loaded::new(&plan.unwrap_or_else(|refusal| panic!("{text}: {refusal}")), count),
    };
    for naive @ Naive { haystack, start } in searches(haystacks) {
        let (bytes, context) =
            (haystack.as_bytes(), format_args!("{text} on {haystack:?} from {start}, {options:?}"));
        let found = ours.captures(bytes, start).map(|(span, groups)| [vec![Some(span)], groups].concat());
        assert_eq!(found, naive.captures(tree, count, |_| true), "{context}");
        assert_eq!(ours.is_match(bytes, start), found.is_some(), "{context}");
        assert_eq!(ours.find(bytes, start), found.as_ref().and_then(|groups| groups[0]), "{context}");
        for (index, group) in found.iter().flatten().enumerate() {
            assert!(group.is_some() || !pattern.always_takes_part(index), "group {index}: {context}");
        }
        if start == 0 {
            let all = (0, bytes.len());
            let whole =
                ours.is_full_match(bytes).then(|| [vec![Some(all)], ours.groups(bytes, all)].concat());
            assert_eq!(whole, naive.captures(tree, count, |span| span == all), "whole: {context}");
        }
    }
    Some(())
}

#[test]
fn each_engine_agrees_with_the_naive_matcher() {
    let (mut linear, mut polynomial) = (0, 0);
    for seed in seeds(300) {
        let (tree, count, haystacks) = sample(seed);
        let auto = Options::default();
        let other = Rng::new(!seed).pick(&[
            Options { engine: Engine::Backtrack, ..auto },
            Options { engine: Engine::Nfa, ..auto },
            Options { optimize: Optimize::Size, ..auto },
        ]);
        for options in [auto, other] {
            linear += compare(&tree, count, &haystacks, options).iter().count();
            polynomial +=
                compare(&tree, count, &haystacks, Options { polynomial: true, ..options }).iter().count();
        }
    }
    assert!(
        linear > 200 && polynomial > 550 && polynomial > linear + 100,
        "{linear} and {polynomial} were compared"
    );
}

#[test]
fn the_naive_matcher_agrees_with_a_backtracking_engine() {
    let mut compared = 0;
    for seed in seeds(300) {
        let (tree, count, haystacks) = sample(seed);
        let text = tree.text();
        // fancy-regex runs a look-behind of varying length in its own way.
        let theirs = Backtracking::new(&text, Form::Str).filter(|_| IS_PCRE2 || !text.contains("(?<"));
        let Some(theirs) = theirs else { continue };
        for naive @ Naive { haystack, start } in searches(&haystacks) {
            let expected = theirs.captures_at(haystack, start);
            assert_eq!(
                naive.captures(&tree, count, |_| true),
                expected,
                "{text} on {haystack:?} from {start}"
            );
        }
        compared += 1;
    }
    assert!(compared > 100, "{compared} were compared");
}

/// The naive matcher has no empty rounds, so here the group's body is the judge.
#[test]
fn an_atomic_group_takes_the_preferred_match_of_any_body() {
    let load = |text: String, count| {
        let reading = Reading { polynomial: true, ..Reading::new(Haystack::Str, Syntax::Regex) };
        let pattern = syntax::parse_as(&text, reading).ok()?;
        match compile(&pattern, Options { polynomial: true, ..Options::default() }, &[]) {
            Err(Refusal::AtomicTooLong | Refusal::AtomicTooLarge(_) | Refusal::ProbeTooLarge(_)) => None,
            plan => Some(Loaded::new(&plan.unwrap_or_else(|refusal| panic!("{text}: {refusal}")), count)),
        }
    };
    let (mut compared, mut too_large) = (0, 0);
    for seed in seeds(300) {
        let rng = &mut Rng::new(seed);
        let haystacks = haystacks(rng);
        let mut maker = Maker { rng, groups: 0, has_empty_rounds: true };
        let body = Tree::Row(vec![maker.row(3, true), maker.row(2, true)]).text();
        let Some(plain) = load(format!("^{body}"), maker.groups) else { continue };
        let Some(atomic) = load(format!("^(?>{body})(?=b)"), maker.groups) else {
            too_large += 1;
            continue;
        };
        for haystack in haystacks.iter().map(String::as_bytes) {
            let expected =
                plain.captures(haystack, 0).filter(|((_, end), _)| haystack.get(*end) == Some(&b'b'));
            assert_eq!(atomic.captures(haystack, 0), expected, "{body} on {haystack:?}");
        }
        compared += 1;
    }
    assert!(compared > 200 && 100 * too_large < compared, "{compared} were compared, {too_large} too large");
}
