//! The classic examples, and Hopcroft's algorithm against the obvious one.

mod random;

use std::collections::{BTreeMap, BTreeSet};

use quote::quote;
use random::Random;
use regex_macro_impl::alphabet::{ByteSet, Encoding, Symbols};
use regex_macro_impl::compile::compile;
use regex_macro_impl::dfa::{Budget, Dfa, DfaState, Goal, Label, Outcome, determinize, minimize};
use regex_macro_impl::input::{self, RegexInput};
use regex_macro_impl::nfa::{Builder, Nfa, Positions};
use regex_macro_impl::options::Options;
use regex_macro_impl::proof::{Claim, prove};
use regex_macro_impl::syntax::{Haystack, Pattern, Reading, Syntax, parse, parse_as};

fn minimal(pattern: &Pattern) -> Dfa {
    Dfa::clone(&compile(pattern, Options::default(), &[]).unwrap().language.unwrap())
}

fn accepts(dfa: &Dfa, text: &str) -> bool {
    let columns = dfa.symbols.by_code();
    let end = text.bytes().fold(dfa.start, |state, byte| dfa.row(state)[columns[byte as usize] as usize]);
    dfa.label(end).at_end != Outcome::NONE
}

fn thompson(pattern: Pattern) -> Nfa {
    Builder::new(&Encoding::Bytes, Haystack::Str, None).patterns(&[pattern.expr]).unwrap()
}

#[test]
fn minimal_dfas_have_the_known_sizes() {
    let cases: [(&str, usize, &[&str], &[&str]); 11] = [
        ("(a|b)*abb", 4, &["abb", "ababb"], &["ab", "abba", ""]),
        ("(a|)b*", 2, &["a", "bb", "abb"], &["aa", "ba"]),
        ("ab|a", 3, &["a", "ab"], &["b", "abb"]),
        ("a|ba*", 3, &["a", "b", "baa"], &["aa"]),
        ("(a|b)*a(a|b)b?", 5, &["aab", "aa"], &["ba", "bb"]),
        ("(a|b)*aaa(a|b)*", 4, &["aaab"], &["abaa"]),
        ("[a-zA-Z][a-zA-Z0-9]*", 2, &["x1"], &["1x"]),
        (r"[+-]?[0-9]+(\.[0-9]+)?(E[+-]?[0-9]+)?", 8, &["-1.5E+3", "7"], &["1.", "E3"]),
        ("0|[1-9][0-9]*", 3, &["0", "10"], &["01"]),
        ("", 1, &[""], &["a"]),
        ("[a&&b]", 0, &[], &["", "a"]),
    ];
    for (text, states, accepted, rejected) in cases {
        let dfa = minimal(&parse(text, Haystack::Str).unwrap());
        assert_eq!(dfa.live_states(), states, "{text}");
        assert!(accepted.iter().all(|input| accepts(&dfa, input)), "{text}");
        assert!(!rejected.iter().any(|input| accepts(&dfa, input)), "{text}");
    }
}

#[test]
fn berry_sethi_has_a_state_for_each_position() {
    // The start comes twice: at the edge of the input, and elsewhere.
    let states = |pattern| Positions::new(&thompson(pattern), usize::MAX).unwrap().0.len() - 1;
    let text = "(a|b)*a(a|b)b?";
    assert_eq!(
        states(
            parse_as(text, Reading { merges: false, ..Reading::new(Haystack::Str, Syntax::Regex) }).unwrap()
        ),
        7
    );
    assert_eq!(states(parse(text, Haystack::Str).unwrap()), 5, "each `a|b` is one class");
}

#[test]
fn known_identities_hold() {
    let (context, _) = input::split_prefix(quote!([facade] str hosted)).unwrap();
    let failure = |pair| {
        prove(Claim::Equivalent, &context, pair).unwrap_or_else(syn::Error::into_compile_error).to_string()
    };
    for pair in [
        quote!("(a|b)*", "(a*b*)*"),
        quote!("(ab)*a", "a(ba)*"),
        quote!("(|a)*", "a*"),
        quote!("[ac]*|[ac]*b[ac]*", "[ac]*b?[ac]*"),
        quote!("a*|a*b(|aa*b)*aaa*", "(a|b(ab|aa+b)*aa)*"),
        quote!("(a|c|ba|bc)*b?", "[abc]*" & !"[abc]*bb[abc]*"),
    ] {
        assert_eq!(failure(pair), "");
    }
    assert!(
        failure(quote!("(a|c|ba|bc)*b?", "([ac]|[ac]b)*b?")).contains(r#"only the first accepts \"ba\""#)
    );
}

#[test]
fn odd_counts_of_two_letters_take_four_states() {
    let call = quote!([facade] str hosted "b*a(?:b*ab*a)*b*" & "a*b(?:a*ba*b)*a*");
    let (context, tokens) = input::split_prefix(call).unwrap();
    let RegexInput::Expression(source) = input::regex(&context, tokens) else { panic!("not an expression") };
    let dfa = minimal(&source.unwrap().0.pattern);
    assert_eq!(dfa.live_states(), 4);
    assert!(accepts(&dfa, "abbb") && !accepts(&dfa, "abb") && !accepts(&dfa, "aab"));
}

/// Moore's algorithm: the block of each state, once no row tells two states of a block apart.
fn naive_blocks(dfa: &Dfa) -> Vec<usize> {
    let mut blocks = vec![0; dfa.labels.len()];
    loop {
        let mut numbers = BTreeMap::new();
        let refined = dfa.states().map(|state| {
            let row: Vec<_> = dfa.row(state).iter().map(|next| blocks[next.index()]).collect();
            let fresh = numbers.len();
            *numbers.entry((dfa.label(state), row)).or_insert(fresh)
        });
        let refined: Vec<_> = refined.collect();
        if refined == blocks {
            return blocks;
        }
        blocks = refined;
    }
}

/// Walks `dfa` and its minimal form in step: each reachable block must be exactly one state.
fn check_minimisation(dfa: &Dfa, case: &str) {
    let (minimal, blocks) = (minimize(dfa), naive_blocks(dfa));
    let mut pending = vec![(DfaState::DEAD, DfaState::DEAD), (dfa.start, minimal.start)];
    pending.extend(dfa.entry.zip(minimal.entry));
    let mut state_of = BTreeMap::new();
    while let Some((old, new)) = pending.pop() {
        assert_eq!(dfa.label(old), minimal.label(new), "{case}");
        match state_of.insert(blocks[old.index()], new) {
            Some(known) => assert_eq!(known, new, "a block is split in {case}"),
            None => pending.extend(dfa.row(old).iter().copied().zip(minimal.row(new).iter().copied())),
        }
    }
    assert_eq!(
        state_of.values().collect::<BTreeSet<_>>().len(),
        state_of.len(),
        "blocks are merged in {case}"
    );
    assert_eq!(minimal.labels.len(), state_of.len(), "{case}");
    assert_eq!(minimize(&minimal), minimal, "the numbering is not canonical in {case}");
}

#[test]
fn hopcroft_agrees_with_moore_on_random_dfas() {
    for seed in 0..3_000 {
        let mut random = Random(seed);
        let symbols = Symbols::new(&(0..random.below(4) as u8).map(ByteSet::of).collect::<Vec<_>>());
        // Copies of a smaller automaton's states give the minimiser much to merge.
        let (width, originals, copies) = (symbols.count(), 2 + random.below(12), 1 + random.below(4));
        let label =
            |outcome: usize| Label { at_end: Outcome(outcome.saturating_sub(2) as u32), ..Label::default() };
        let mut labels: Vec<_> = (0..originals).map(|_| label(random.below(5))).collect();
        let mut targets: Vec<_> = (0..originals * width).map(|_| random.below(originals)).collect();
        labels[0] = Label::default();
        targets[..width].fill(0);
        let next = targets.repeat(copies).into_iter().map(|target| target + originals * random.below(copies));
        let mut next: Vec<_> = next.map(|target| DfaState(target as u32)).collect();
        next[..width].fill(DfaState::DEAD);
        let (labels, outcomes) = (labels.repeat(copies), vec![vec![], vec![0], vec![1]]);
        let dfa = Dfa { symbols, width, next, labels, outcomes, start: DfaState(1), entry: None };
        check_minimisation(&dfa, &format!("seed {seed}"));
    }
}

#[test]
fn hopcroft_agrees_with_moore_on_random_patterns() {
    let leaves = ["a", "b", "c", "[ab]", "[^a]", "", r"(?-u:\b)", "(?m:$)"];
    for seed in 0..400 {
        let text = Random(seed).pattern(4, &leaves, &["("]);
        let nfa = thompson(parse(&text, Haystack::Str).unwrap());
        for goal in [Goal::Whole, Goal::First, Goal::All, Goal::Shortest] {
            let dfa = determinize(&nfa, goal, Budget::required(&nfa, None)).unwrap();
            check_minimisation(&dfa, &format!("{text} under {goal:?}"));
        }
    }
}
