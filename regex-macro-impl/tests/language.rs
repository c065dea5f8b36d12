//! Languages, witnesses and proofs, against the definition of each operator.

mod random;

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;
use random::Random;
use regex_macro_impl::input::split_prefix;
use regex_macro_impl::language::Language;
use regex_macro_impl::proof::{Claim, prove};
use regex_macro_impl::syntax::{Boundary, Direction, Expr, Haystack, Kind, Look, Pattern, Word, parse};

const LETTERS: [char; 4] = ['a', 'b', 'é', '-'];
const LEAVES: [&str; 11] =
    ["a", "b", "é", "[ab-]", "[aé]", "[abé-]", "[abé-]*", r"\b", r"(?-u:\B)", "^", "$"];
const OPENERS: [&str; 4] = ["(?=", "(?!", "(?<=", "(?<!"];

/// Where the matches of `expr` that begin at `start` end.
fn ends(expr: &Expr, text: &[char], start: usize) -> BTreeSet<usize> {
    let after = |starts: &BTreeSet<usize>, part| starts.iter().flat_map(|&at| ends(part, text, at)).collect();
    let here_if = |holds: bool| holds.then_some(start).into_iter().collect();
    match expr.kind() {
        Kind::Empty => here_if(true),
        Kind::Class(set) => {
            text.get(start).filter(|&&c| set.contains(c.into())).map(|_| start + 1).into_iter().collect()
        }
        Kind::Look(Look::Start) => here_if(start == 0),
        Kind::Look(Look::End) => here_if(start == text.len()),
        Kind::Look(Look::Word(boundary, word)) => {
            let is_word = |at| {
                text.get(at)
                    .is_some_and(|c: &char| c.is_alphabetic() && (c.is_ascii() || *word == Word::Unicode))
            };
            here_if((is_word(start.wrapping_sub(1)) != is_word(start)) == (*boundary == Boundary::Either))
        }
        Kind::Around(around, body) => here_if(
            around.negated
                != match around.direction {
                    Direction::Ahead => !ends(body, text, start).is_empty(),
                    Direction::Behind => (0..=start).any(|from| ends(body, text, from).contains(&start)),
                },
        ),
        Kind::Repeat(repeat, body) => {
            let mut all = (0..repeat.min).fold(here_if(true), |starts, _| after(&starts, body));
            for _ in repeat.min..repeat.max.unwrap_or(repeat.min + text.len() as u32) {
                all = &all | &after(&all, body);
            }
            all
        }
        Kind::Concat(parts) => parts.iter().fold(here_if(true), |starts, part| after(&starts, part)),
        Kind::Alternate(parts) => parts.iter().flat_map(|part| ends(part, text, start)).collect(),
        other => panic!("{other:?} is not generated"),
    }
}

fn matches(pattern: &Pattern, text: &[char]) -> bool {
    ends(&pattern.expr, text, 0).contains(&text.len())
}

/// Every string of up to four letters, the shorter first.
fn short_strings() -> Vec<Vec<char>> {
    let spell = |length, number: usize| (0..length).map(|place| LETTERS[number >> (2 * place) & 3]).collect();
    (0..=4).flat_map(|length| (0..1 << (2 * length)).map(move |number| spell(length, number))).collect()
}

/// A pattern that the front end takes, with look-around in a loop, inside another, or unbounded.
fn with_look_around(random: &mut Random) -> Pattern {
    loop {
        let [body, rest] = [2, 2].map(|depth| random.pattern(depth, &LEAVES, &OPENERS));
        let (opener, inner) = (OPENERS[random.below(4)], OPENERS[random.below(4)]);
        let text = match random.below(5) {
            0 => format!("^{opener}{body}){rest}[abé-]*"),
            1 => format!("(?:{opener}{body})[abé-])*"),
            2 => format!("[abé-]*{opener}{body}{inner}{rest}))[abé-]*"),
            3 => format!("{rest}[abé-]*{opener}{body})"),
            _ => format!("[abé-]?{opener}{inner}{rest}){body})[abé-]*"),
        };
        if let Ok(pattern) = parse(&text, Haystack::Str) {
            return pattern;
        }
    }
}

#[test]
fn look_around_has_exactly_its_language() {
    let (strings, mut telling) = (short_strings(), 0);
    for seed in 0..200 {
        let pattern = with_look_around(&mut Random(seed));
        let language = Language::new(&pattern, None).unwrap();
        let (dfa, mut verdicts) = (&language.dfa, BTreeSet::new());
        let holds = |c: char| {
            dfa.symbols.iter().position(|s| language.encoding.units(dfa.symbols.codes(s)).contains(c.into()))
        };
        let columns = LETTERS.map(|c| holds(c).unwrap());
        for text in &strings {
            let column = |c: &char| columns[LETTERS.iter().position(|letter| letter == c).unwrap()];
            let end = text.iter().fold(dfa.start, |state, c| dfa.row(state)[column(c)]);
            assert_eq!(language.accepts(end), matches(&pattern, text), "{} on {text:?}", pattern.text);
            verdicts.insert(language.accepts(end));
        }
        telling += verdicts.len() - 1;
    }
    assert!(telling > 100, "only {telling} patterns accept some strings and reject others");
}

#[test]
fn a_witness_is_right_and_shortest() {
    let strings = short_strings();
    for seed in 0..40 {
        let mut random = Random(seed);
        let patterns = [with_look_around(&mut random), with_look_around(&mut random)];
        let verdicts = |text: &[char]| patterns.each_ref().map(|pattern| matches(pattern, text));
        let [first, second] = Language::pair(patterns.each_ref(), None).unwrap();
        for wanted in [[true, false], [false, true], [true, true]] {
            let found = first.witness(&second, &[wanted]).unwrap();
            let found = found
                .map(|(witness, _)| String::from_utf8(witness.bytes).unwrap().chars().collect::<Vec<_>>());
            assert!(found.iter().all(|text| verdicts(text) == wanted), "seed {seed}: {found:?}");
            let shortest = strings.iter().find(|text| verdicts(text) == wanted).map(Vec::len);
            assert_eq!(found.map(|text| text.len()).filter(|&length| length <= 4), shortest, "seed {seed}");
        }
    }
}

/// The message of a proof, which is empty if it holds.
fn verdict(claim: Claim, haystack: TokenStream, arguments: TokenStream) -> String {
    let (context, tokens) = split_prefix(quote!([facade] #haystack hosted #arguments)).unwrap();
    prove(claim, &context, tokens).err().map_or_else(String::new, |error| error.to_string())
}

#[test]
fn witnesses_are_readable() {
    let shared = |arguments| verdict(Claim::Disjoint, quote!(str), arguments);
    assert!(shared(quote!("(?s)...", "[^a-z][^a-z0-9](?s).")).ends_with(r#"both accept "0Aa""#));
    assert!(shared(quote!(r"[^\x00-\x7F]", ".")).ends_with(r#""ª""#));
    assert!(shared(quote!("[\n\"]{2}", ".\n")).ends_with(r#""\"\n""#));
    assert!(shared(quote!("€|ab", "..?")).ends_with(r#""€""#), "shortest in characters");
}

#[test]
fn only_bytes_can_be_invalid_utf8() {
    let arguments = quote!(!"[a&&b]", "(?s).*");
    assert_eq!(verdict(Claim::Equivalent, quote!(str), arguments.clone()), "");
    assert!(
        verdict(Claim::Equivalent, quote!(bytes), arguments).ends_with(r#"only the first accepts b"\x80""#)
    );
    assert_eq!(verdict(Claim::Equivalent, quote!(bytes), quote!("[à-ÿ]", r"(?-u)\xC3[\xA0-\xBF]")), "");
}

#[test]
fn password_rules_equal_their_intersection() {
    let rules = quote!(r"^(?=.*[0-9])(?=.*[a-z])(?!.*\s).{8,}$", r"\S{8,}" & ".*[0-9].*" & ".*[a-z].*");
    assert_eq!(verdict(Claim::Equivalent, quote!(str), rules), "");
}

#[test]
fn what_cannot_be_decided_is_an_error() {
    let subset = |haystack, arguments| verdict(Claim::Subset, haystack, arguments);
    assert!(subset(quote!(bytes), quote!(r"\ba", r"(?-u)\xFF")).contains("Unicode word boundary"));
    assert!(subset(quote!(str), quote!("[ab]*a[ab]{20}", "[ab]*")).contains("state_limit"));
    assert!(
        subset(quote!(str), quote!("(?:(?=[ab]{20}a)a|b)*[ab]{21}", "a", state_limit = 50))
            .contains("state_limit")
    );
    assert!(subset(quote!(str), quote!("a{9}", "a*", state_limit = 9)).contains("has 10 states"));
    assert_eq!(subset(quote!(str), quote!("a{9}", "a*", state_limit = 10)), "");
    assert!(subset(quote!(str), quote!("(?:a{1009})+b", "(?:a{1013})*(?:a{0,1012}b|c)")).contains("product"));
}
