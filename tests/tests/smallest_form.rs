//! The forms that `optimize = "size"` gives a DFA.

use regex_macro::__private::engine;
use regex_macro::regex;
use regex_macro_impl::compile::compile;
use regex_macro_impl::dfa::Dfa;
use regex_macro_impl::layout::{self, Sparse, Step};
use regex_macro_impl::optimization::Optimization;
use regex_macro_impl::options::{Optimize, Options};
use regex_macro_impl::plan::{Plan, Search, Whole};
use regex_macro_impl::syntax::{self, Haystack};
use regex_macro_tests::generate::{self, Rng, pattern};

fn plan(pattern: &str) -> Plan {
    let options = Options { optimize: Optimize::Size, ..Options::default() };
    compile(&syntax::parse(pattern, Haystack::Bytes).unwrap(), options, &[Optimization::Prediction]).unwrap()
}

/// Checks every step of the lists of `dfa`, and gives the size of their nodes.
fn check_lists(dfa: &Dfa, pattern: &str) -> usize {
    let Sparse { nodes, node_size } = layout::sparse(dfa).unwrap();
    let nodes = nodes.leak();
    for state in dfa.states() {
        for (code, symbol) in (0..=u8::MAX).zip(dfa.symbols.by_code()) {
            let next = match node_size {
                4 => engine::Sparse::<4>(nodes).next(state.index(), code),
                _ => engine::Sparse::<6>(nodes).next(state.index(), code),
            };
            assert_eq!(next, dfa.row(state)[usize::from(symbol)].index(), "{pattern:?}: {state:?} on {code}");
        }
    }
    node_size
}

#[test]
fn lists_of_ranges_take_the_steps_of_their_dfa() {
    for seed in 0..100 {
        let pattern = pattern::any(&mut Rng::new(seed), generate::Form::Bytes);
        let plan = plan(&pattern);
        if let Some(whole) = &plan.language {
            check_lists(whole, &pattern);
        }
        if let Search::TwoPass(forward, _) = plan.search.engine.core() {
            check_lists(&forward.automaton, &pattern);
        }
    }
}

#[test]
fn links_widen_past_256_nodes() {
    // A node for each state, the dead one included, and the lists all end in that of the dead state.
    for (pattern, node_size) in [("a{255}", 6), ("a{254}", 4), ("[ac]{200}", 6)] {
        assert_eq!(check_lists(&plan(pattern).language.unwrap(), pattern), node_size, "{pattern:?}");
    }
}

#[test]
fn a_small_dfa_is_a_match_and_a_larger_one_is_lists() {
    assert!(matches!(
        plan("[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+[.][a-zA-Z0-9.-]+").whole.engine,
        Whole::Listing(_)
    ));
    assert!(matches!(plan("[0-9]{60}").whole.engine, Whole::Dfa(dfa) if matches!(dfa.step, Step::Sparse(_))));
}

#[test]
fn lists_serve_every_method() {
    // With a `state_limit` no program takes the place of a DFA, however large.
    regex! {
        struct Narrow = "([0-9]{30,60})-([a-f]+)", optimize = "size", state_limit = 1000;
        struct Wide = "([0-9]{30,300})-([a-f]+)", optimize = "size", state_limit = 1000;
    }
    for (text, node_size) in [(Narrow.as_str(), 4), (Wide.as_str(), 6)] {
        let options = Options { optimize: Optimize::Size, state_limit: Some(1000), ..Options::default() };
        let plan = compile(&syntax::parse(text, Haystack::Str).unwrap(), options, &[]).unwrap();
        let Whole::Dfa(dfa) = &plan.whole.engine else { panic!("{text} has no DFA") };
        assert!(matches!(&dfa.step, Step::Sparse(lists) if lists.node_size == node_size), "{text}");
    }
    assert!(
        Narrow.is_full_match(&TEXT[1..46]) && Wide.is_full_match(&TEXT[1..46]) && !Wide.is_full_match(TEXT)
    );
    const TEXT: &str = "x0123456789012345678901234567890123456789-beefy";
    const _: () = assert!(Narrow.is_match_const(TEXT) && !Narrow.is_full_match_const(TEXT));
    const _: () = assert!(Wide.is_match_const(TEXT) && !Wide.is_full_match_const(TEXT));
    for captures in [Narrow.captures(TEXT).unwrap(), Wide.captures(TEXT).unwrap()] {
        assert!(captures.iter().map(|group| group.unwrap().range()).eq([1..46, 1..41, 42..46]));
    }
    let (mut narrow, mut wide) = (Narrow.stream(), Wide.stream());
    assert_eq!([narrow.feed(&TEXT[1..46]), wide.feed(&TEXT[1..46])], [regex_macro::Status::Accepting; 2]);
}

#[test]
fn a_program_serves_where_a_dfa_takes_more_flash() {
    let options = Options { optimize: Optimize::Size, ..Options::default() };
    let whole =
        |text| compile(&syntax::parse(text, Haystack::Bytes).unwrap(), options, &[]).unwrap().whole.engine;
    assert!(matches!(whole("[a-z]{1,9}-[0-9]{4}"), Whole::Listing(_)));
    assert!(matches!(whole("[a-z]{1,300}-[0-9]{4}"), Whole::Interpreter(_)));
}
