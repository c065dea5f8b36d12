//! Plans run in process against the regex crate and fancy-regex: every engine, and every optimisation on
//! and off. `REGEX_MACRO_ROUNDS` multiplies the number of patterns and `REGEX_MACRO_SEED` changes them.

use std::collections::BTreeSet;

use regex_macro_impl::compile::compile;
use regex_macro_impl::direct::Step;
use regex_macro_impl::layout::{Kernel, LeadingLoop, Stride, flag};
use regex_macro_impl::limits::Refusal;
use regex_macro_impl::optimization::Optimization;
use regex_macro_impl::options::{Engine, Optimize, Options};
use regex_macro_impl::plan::{Groups, Interpreter, Plan, Search, Starts, Walk, Whole};
use regex_macro_impl::prefilter::Scan;
use regex_macro_impl::syntax;
use regex_macro_tests::Form;
use regex_macro_tests::compare::{Expected, Report};
use regex_macro_tests::generate::term::{Class, Rounds, Term};
use regex_macro_tests::generate::{Rng, exhaustive, fields, haystack, look_around, pattern, seeds, strategy};
use regex_macro_tests::load::Loaded;
use regex_macro_tests::reference::{Fancy, Reference, RegexCrate};

#[derive(Default)]
struct Run {
    report: Report,
    reached: BTreeSet<&'static str>,
}

impl Run {
    /// Checks the default plan, each interpreter, the smallest plan, a tight budget, and some optimisations off.
    fn check(&mut self, rng: &mut Rng, reference: &dyn Reference, haystacks: &[Vec<u8>]) {
        let pattern = syntax::parse(reference.pattern(), reference.form().into())
            .unwrap_or_else(|error| panic!("{error}"));
        let answers: Vec<_> = haystacks.iter().map(|haystack| Expected::new(reference, haystack)).collect();
        let auto = Options::default();
        let some: Vec<_> = Optimization::ALL.iter().copied().filter(|_| rng.one_in(3)).collect();
        for (options, disabled) in [
            (auto, &[][..]),
            (Options { engine: Engine::Nfa, ..auto }, &some),
            (Options { engine: Engine::Backtrack, ..auto }, &some),
            (Options { engine: Engine::Backtrack, optimize: Optimize::Size, ..auto }, &[]),
            (Options { optimize: Optimize::Size, ..auto }, &[]),
            (Options { state_limit: Some(rng.within(2..=24)), ..auto }, &[]),
            (auto, &some),
        ] {
            let plan = match compile(&pattern, options, disabled) {
                Err(Refusal::ProbeTooLarge(_) | Refusal::ProductTooLarge(_))
                    if options.state_limit.is_some() =>
                {
                    continue;
                }
                plan => plan.unwrap_or_else(|refusal| panic!("{:?}: {refusal}", pattern.text)),
            };
            self.note(&plan);
            let (count, label) = (pattern.group_names.len() - 1, format!("{options:?} without {disabled:?}"));
            // Other options give the stand-ins no engine that is not checked here anyway.
            let erased = Loaded::erased(&plan, count).filter(|_| options == auto && disabled.is_empty());
            self.reached.extend(erased.as_ref().map(|_| "stand-ins"));
            for engines in [Loaded::new(&plan, count)].into_iter().chain(erased) {
                self.report
                    .record(answers.iter().try_for_each(|expected| expected.check_engines(&engines, &label)));
            }
        }
    }

    fn note(&mut self, plan: &Plan) {
        self.reached.extend(matches!(plan.whole.engine, Whole::FormulaFirst(..)).then_some("formula"));
        self.reached.insert(match plan.whole.engine.general() {
            Whole::Listing(_) | Whole::Dfa(_) => "whole DFA",
            Whole::Kernel(Kernel { stride: Stride::Shift(_), .. }) => "shift table",
            Whole::Kernel(_) => "pair table",
            Whole::Fixed(_) => "fixed length",
            Whole::AsciiFirst(..) => "ASCII first",
            Whole::FormulaFirst(..) => unreachable!("one formula is not behind another"),
            Whole::Interpreter(_) => "whole program",
        });
        let search = match plan.search.engine.core() {
            Search::FromEnd(_) => "from the end",
            Search::TwoPass(_, Starts::FromStart) => "from the start",
            Search::TwoPass(_, Starts::FixedLength(_)) => "start by length",
            Search::TwoPass(_, Starts::Reverse(_)) => "reverse pass",
            Search::Interpreter(engine) => {
                self.note_paths(engine);
                "search by paths"
            }
            Search::Literal(..) => "literal",
            Search::Whole(_) => "search as whole",
            Search::Resumed(_) => "one attempt first",
            Search::Attempts(..) | Search::Trimmed(..) | Search::FinalNewline(..) => {
                unreachable!("this is no core")
            }
        };
        self.reached.insert(search);
        self.reached.extend(matches!(plan.search.engine, Search::FinalNewline(_)).then_some("final newline"));
        let groups = match &plan.groups.choice.engine {
            Groups::Offsets(_) => "fixed groups",
            Groups::LookArounds(..) => "groups in look-around",
            Groups::Interpreter(engine) => {
                self.note_paths(engine);
                "groups by paths"
            }
        };
        self.reached.insert(groups);
        let Search::Attempts(attempts) = &plan.search.engine else { return };
        self.reached.insert(match attempts.prefilter.scan {
            None => "everywhere",
            Some(Scan::Bytes(_)) => "byte scan",
            Some(Scan::Nibbles(_)) => "nibble scan",
            Some(Scan::Run(..)) => "run scan",
            Some(Scan::After(..)) => "look-behind scan",
            Some(Scan::CharRun(..)) => "character run scan",
        });
        self.reached.insert(match &attempts.dfa {
            dfa if dfa.used_flags() & flag::UNKNOWN != 0 => "partial DFA",
            dfa if !dfa.skips.is_empty() => "skips",
            _ => "anchored DFA",
        });
        self.reached.extend((!attempts.prefilter.gap.is_empty()).then_some("inner literal"));
        self.reached
            .extend((attempts.prefilter.leading_loop != LeadingLoop::Absent).then_some("leading loop"));
    }

    fn note_paths(&mut self, engine: &Interpreter) {
        let Interpreter::DepthFirst(engine) = engine else {
            self.reached.insert("simulation");
            return;
        };
        self.reached.extend(engine.prefilter.is_some().then_some("walk with a prefilter"));
        self.reached.extend(engine.screen.is_some().then_some("screen"));
        self.reached.insert(match (&engine.walk, engine.budgeted.attempt) {
            (Walk::Backtracker(_), _) => "backtracker",
            (Walk::Direct(..), false) => "direct code proved linear",
            (Walk::Direct(..), true) => "direct code on a budget",
        });
        if let Walk::Direct(code, _) = &engine.walk {
            code.parts.iter().for_each(|part| self.note_steps(part));
        }
    }

    fn note_steps(&mut self, steps: &[Step]) {
        for step in steps {
            self.reached.extend(match step {
                Step::Run(run) => run.cell.map(|_| "run with a cell"),
                Step::Lengths(run, ..) => Some(match (run.repeat.greedy, run.cell) {
                    (true, None) => "greedy run",
                    (true, Some(_)) => "greedy run with a cell",
                    (false, None) => "lazy run",
                    (false, Some(_)) => "lazy run with a cell",
                }),
                Step::Counts { repeat, .. } => Some(if repeat.greedy { "greedy loop" } else { "lazy loop" }),
                Step::Rounds(..) => Some("settled loop"),
                Step::Undoing(..) => Some("group in a loop"),
                Step::Row(_) => Some("row of steps"),
                Step::Call(_) => Some("shared rest"),
                Step::Probe(..) => Some("probe in direct code"),
                Step::Literal(_) | Step::Letter(_) | Step::Between(_) | Step::Choice(_) => None,
                Step::Mark(_) | Step::Unset(_) | Step::Finish => None,
            });
            step.inner().into_iter().for_each(|inner| self.note_steps(inner));
        }
    }

    /// Fails unless all answers were right, and all of `strategies`, which are separated by commas, were reached.
    #[track_caller]
    fn finish(self, strategies: &str) {
        self.report.assert_clean();
        let missed: Vec<_> =
            strategies.split(',').map(str::trim).filter(|name| !self.reached.contains(name)).collect();
        assert!(missed.is_empty(), "these were not reached: {missed:?}");
    }

    fn check_random(
        &mut self,
        seeds: impl Iterator<Item = u64>,
        generate: fn(&mut Rng, Form) -> String,
        long: usize,
    ) {
        for mut rng in seeds.map(Rng::new) {
            let form = rng.pick(&[Form::Str, Form::Bytes]);
            let pattern = generate(&mut rng, form);
            let haystacks = haystack::around(&mut rng, &pattern, form, 8, long);
            self.check(&mut rng, &RegexCrate::new(&pattern, form), &haystacks);
        }
    }
}

#[test]
fn random_patterns() {
    let mut run = Run::default();
    run.check_random(seeds(500), pattern::any, 1);
    run.report.assert_clean();
}

#[test]
#[ignore = "slow, so left to `.ci/run`"]
fn slow_every_step_of_direct_code_is_reached_and_right() {
    let mut run = Run::default();
    run.check_random(seeds(100), fields::any, 1);
    run.finish(
        "run with a cell, greedy run, greedy run with a cell, lazy run, lazy run with a cell, greedy loop, lazy loop,
        settled loop, group in a loop, shared rest, row of steps",
    );
}

#[test]
fn every_strategy_is_reached_and_right() {
    let mut run = Run::default();
    run.check_random(seeds(400), strategy::any, 4);
    run.finish(
        "formula, whole DFA, shift table, pair table, fixed length, ASCII first, whole program, from the end,
        from the start, start by length, reverse pass, search by paths, search as whole, fixed groups, groups by paths,
        simulation, walk with a prefilter, backtracker, stand-ins, direct code proved linear,
        direct code on a budget, screen, everywhere, byte scan, nibble scan, run scan, character run scan, literal,
        partial DFA, skips, anchored DFA, inner literal, leading loop",
    );
}

/// A screen reads far ahead of a walk, and the walk then begins again after a line end or a space.
#[test]
fn a_match_among_many_near_misses() {
    let mut run = Run::default();
    for mut rng in seeds(30).map(Rng::new) {
        let form = rng.pick(&[Form::Str, Form::Bytes]);
        let reference = RegexCrate::new(&fields::any(&mut rng, form), form);
        let (pattern, is_match) =
            (reference.pattern(), |word: &[u8]| reference.captures_at(word, 0).is_some());
        let Some(misses) = haystack::near_misses(&mut rng, pattern, form, 700, is_match) else { continue };
        let others = haystack::around(&mut rng, pattern, form, 2, 0);
        let haystacks: Vec<_> = others.iter().map(|other| [&misses[..], other, b"\n"].concat()).collect();
        run.check(&mut rng, &reference, &haystacks);
    }
    run.finish("screen");
}

/// A short input on which a walk stalls is scanned for the last literals, and each of their spellings must pass.
#[test]
fn the_last_literals_of_a_screen() {
    for (form, literal, spellings) in [
        (Form::Str, "(?i)k=", &["k=".as_bytes(), b"K=", "\u{212A}=".as_bytes()][..]),
        (Form::Str, "[eé]nd", &[b"end", "énd".as_bytes()]),
        (Form::Str, "[09]:(?:x|yz)!?;", &[b"0:x;", b"9:yz!;"]),
        (Form::Bytes, r"(?-u)[\x00\xFF]stop", &[b"\0stop", b"\xFFstop"]),
    ] {
        let reference = RegexCrate::new(&format!("^(.*?),(.{{0,20}}?),(.{{0,20}}?),({literal})"), form);
        let misses = "a,".repeat(40);
        let mut haystacks: Vec<_> = spellings.iter().map(|end| [misses.as_bytes(), end].concat()).collect();
        haystacks.push(misses.into_bytes());
        let mut run = Run::default();
        run.check(&mut Rng::new(1), &reference, &haystacks);
        run.finish("screen");
    }
}

#[test]
fn a_closing_dollar_of_pcre() {
    let optional = Rounds { min: 0, max: Some(1), lazy: false };
    let newline = Term::Repeat(Term::Class((r"\n", |c| c == '\n')).into(), optional);
    let dollar = Term::Ahead(Term::Sequence(vec![newline, Term::End]).into(), true);
    let haystacks = exhaustive::strings(&["a", "b", "\n"], 4);
    let mut run = Run::default();
    for mut rng in seeds(60).map(Rng::new) {
        let classes: [Class; 3] = [("a", |c| c == 'a'), ("[^a]", |c| c != 'a'), ("(?s:.)", |_| true)];
        let part = |rng: &mut Rng| {
            let rounds =
                Rounds { min: rng.below(2), max: rng.pick(&[None, Some(1), Some(2)]), lazy: rng.one_in(3) };
            Term::Group(Term::Repeat(Term::Class(rng.pick(&classes)).into(), rounds).into())
        };
        let start = if rng.one_in(3) { Term::Start } else { Term::Empty };
        let end = if rng.one_in(3) { Term::Or(vec![dollar.clone(), part(&mut rng)]) } else { dollar.clone() };
        let term = Term::Sequence([vec![start], rng.several(0..=2, part), vec![end]].concat());
        run.check(&mut rng, &Fancy::new(term), &haystacks);
    }
    run.finish("final newline, from the end, search as whole");
}

#[test]
fn many_branches_that_begin_with_a_choice() {
    let mut run = Run::default();
    for mut rng in seeds(20).map(Rng::new) {
        let branches = rng.several(10..=16, |rng| {
            let head =
                rng.pick(&["(?:ab)?", "(?:ab)?", "(?:a|ab|c)", "(?:(?:a|b)c)?", "b?", "(?:b|)", "a??", ""]);
            head.to_owned()
                + &rng.several(0..=5, |rng| rng.pick(&["a", "b", "c", "[ab]", "(a)", "c*"])).concat()
        });
        let pattern = format!("(?:{})(c?)a", branches.join("|"));
        let haystacks = haystack::around(&mut rng, &pattern, Form::Str, 20, 0);
        run.check(&mut rng, &RegexCrate::new(&pattern, Form::Str), &haystacks);
    }
    run.finish("simulation");
}

#[test]
#[ignore = "slow, so left to `.ci/run`"]
fn slow_every_small_pattern_on_every_short_string() {
    let (mut run, mut rng) = (Run::default(), Rng::new(0));
    let haystacks = exhaustive::strings(&["a", "b", " "], 3);
    for pattern in exhaustive::patterns(&["", "a", "b", "[ab]", "^", "$", r"(?-u:\b)"], &["*", "+?", "?"], 4)
    {
        run.check(&mut rng, &RegexCrate::new(&pattern, Form::Str), &haystacks);
    }
    run.report.assert_clean();
}

#[test]
fn look_around() {
    let mut run = Run::default();
    let plain = seeds(300).map(|seed| (seed, look_around::any as fn(&mut Rng) -> _));
    for (seed, generate) in plain.chain(seeds(30).map(|seed| (seed, look_around::with_groups as _))) {
        let mut rng = Rng::new(seed);
        let reference = Fancy::new(generate(&mut rng));
        let letters = ["a", "a", "b", "b", "é", " ", "\n"];
        let haystacks: Vec<_> =
            (0..30).map(|_| rng.several(0..=9, |rng| rng.pick(&letters)).concat().into_bytes()).collect();
        run.check(&mut rng, &reference, &haystacks);
    }
    run.finish("probe in direct code, groups in look-around, look-behind scan");
}
