//! Seeded random rules against a naive scanner: many from their plans, and a batch through the derive.

#![allow(deprecated, reason = "a `$` beside look-around gets a warning")]

use regex_macro::__private::lexer::Lexeme;
use regex_macro::{Lexer, Piece};
use regex_macro_impl::input::lexer::{self, Grammar};
use regex_macro_impl::lexer::{Flaw, LexerPlan, LexerRefusal};
use regex_macro_impl::options::Optimize;
use regex_macro_tests::Form;
use regex_macro_tests::generate::Rng;
use regex_macro_tests::generate::rules::{RuleSet, input};
use regex_macro_tests::load::LoadedLexer;
use regex_macro_tests::reference::{NaiveScanner, Scanned};

const RULE_SETS: u64 = 400;
const INPUTS: usize = 12;

/// The plan of `set` once its mistakes are out. The naive scanner keeps those that are said never to
/// win, so a rule that is wrongly accused shows.
fn plan(mut set: RuleSet) -> Option<(Grammar, LexerPlan, NaiveScanner)> {
    let mut naive = None;
    loop {
        let (header, grammar) = lexer::parse(
            lexer::Flavour::Own,
            set.source().parse().unwrap(),
            Optimize::Speed,
            &Default::default(),
        )
        .unwrap();
        let grammar = grammar.ok()?;
        match regex_macro_impl::lexer::compile(&grammar.rules, header.context.haystack, grammar.options) {
            Ok(plan) if plan.idle.is_empty() => {
                return Some((grammar, plan, naive.unwrap_or_else(|| NaiveScanner::new(&set))));
            }
            Err(LexerRefusal::Limit(_)) => return None,
            Ok(LexerPlan { idle: flaws, .. }) | Err(LexerRefusal::Flaws(flaws)) => {
                if flaws[0].1 != Flaw::Empty {
                    naive.get_or_insert_with(|| NaiveScanner::new(&set));
                }
                flaws.iter().rev().for_each(|flaw| drop(set.rules.remove(flaw.0)));
            }
        }
    }
}

/// The tokens and errors that `next` gives, one lexeme after another.
fn tokens(
    grammar: &Grammar,
    form: Form,
    input: &[u8],
    mut next: impl FnMut(usize) -> Option<Lexeme>,
) -> Vec<Scanned> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(Lexeme { action, start, end }) = next(at) {
        at = if action == Lexeme::NONE { form.round_up(input, start + 1).unwrap() } else { end };
        let number =
            |maker: usize| grammar.makers[maker].variant.as_ref().unwrap().to_string()[1..].parse().unwrap();
        if action != Lexeme::SKIP {
            tokens.push((action.checked_sub(Lexeme::SKIP + 1).map(number), (start, at)));
        }
    }
    tokens
}

#[test]
fn plans() {
    let [mut inputs, mut with_keywords, mut direct, mut given_up, mut settled] = [0; 5];
    for seed in 0..RULE_SETS {
        let set = RuleSet::new(seed);
        let Some((grammar, plan, naive)) = plan(set.clone()) else { continue };
        let (loaded, rng) = (LoadedLexer::new(&plan), &mut Rng::new(seed));
        with_keywords += u64::from(plan.direct.is_some_and(|direct| direct.keywords.is_some()));
        for text in (0..INPUTS).map(|_| input(rng)) {
            let Some(expected) = naive.scan(&text) else { continue };
            let (input, context) = (text.as_bytes(), format!("seed {seed}, {text:?}\n{}", set.source()));
            let found = tokens(&grammar, set.form, input, |at| {
                let by_table = loaded.automaton.scan(input, at);
                let directly = loaded.direct(input, at);
                assert!(
                    directly.is_none() || directly == by_table,
                    "{directly:?}, not {by_table:?}: {context}"
                );
                *(if directly.is_some() { &mut direct } else { &mut given_up }) += 1;
                by_table
            });
            assert_eq!(found, expected, "{context}");
            for cut in (0..=input.len()).filter(|&cut| set.form.is_boundary(input, cut)) {
                let found =
                    tokens(&grammar, set.form, input, |at| loaded.automaton.settled(&input[..cut], at));
                assert!(expected.starts_with(&found), "{found:?} before {cut}: {context}");
                settled += found.len() as u64;
            }
            inputs += 1;
        }
    }
    assert!(inputs > RULE_SETS * INPUTS as u64 / 2, "only {inputs} inputs were compared");
    assert!(with_keywords > RULE_SETS / 20, "only {with_keywords} scanners had keywords");
    assert!(
        direct.min(given_up).min(settled) > inputs,
        "{direct} direct, {given_up} given up, {settled} settled"
    );
}

/// A derived scanner.
struct Derived {
    seed: u64,
    /// The numbers of the seed's rules that it has.
    kept: &'static [usize],
    /// Scans up to a cut in partial mode, and from where that stops in the ordinary way.
    scan: fn(&str, usize) -> Vec<Scanned>,
}

macro_rules! derived {
    (@input Str, $text:expr) => { $text };
    (@input Bytes, $text:expr) => { $text.as_bytes() };
    ($seed:literal, $kept:expr, $form:ident, $($item:tt)*) => {{
        #[derive(Lexer)]
        $($item)*

        fn scan(text: &str, cut: usize) -> Vec<Scanned> {
            let (input, mut tokens) = (derived!(@input $form, text), Vec::new());
            let mut partial = Token::lexer(&input[..cut]).partial();
            loop {
                let token = match partial.next_piece() {
                    Piece::Token(token) => Some(token as usize),
                    Piece::Error(_) => None,
                    Piece::NeedMore => break,
                };
                tokens.push((token, (partial.span().start, partial.span().end)));
            }
            let mut rest = Token::lexer(input);
            rest.bump(partial.span().end);
            tokens.extend(rest.spanned().map(|(token, span)| (token.ok().map(|token| token as usize), (span.start, span.end))));
            tokens
        }
        Derived { seed: $seed, kept: &$kept, scan }
    }};
}

#[test]
fn derives() {
    let (batch, mut inputs) = (include!(concat!(env!("OUT_DIR"), "/scanners.rs")), 0);
    for &Derived { seed, kept, scan } in &batch {
        let mut set = RuleSet::new(seed);
        set.rules.retain(|rule| kept.contains(&rule.0));
        let (naive, rng) = (NaiveScanner::new(&set), &mut Rng::new(seed));
        for text in (0..5 * INPUTS).map(|_| input(rng)) {
            let Some(expected) = naive.scan(&text) else { continue };
            for cut in (0..=text.len()).filter(|&cut| set.form.is_boundary(text.as_bytes(), cut)) {
                assert_eq!(
                    scan(&text, cut),
                    expected,
                    "seed {seed}, {text:?} cut at {cut}\n{}",
                    set.source()
                );
            }
            inputs += 1;
        }
    }
    assert!(inputs > batch.len() * INPUTS, "only {inputs} inputs were compared");
}
