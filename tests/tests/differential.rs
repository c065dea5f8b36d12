//! Plans run in process against the regex crate and fancy-regex: every engine, and every optimisation on
//! and off. `REGEX_MACRO_ROUNDS` multiplies the number of patterns and `REGEX_MACRO_SEED` changes them.

use std::collections::BTreeSet;

use regex_macro_impl::compile::compile;
use regex_macro_impl::layout::LeadingLoop;
use regex_macro_impl::layout::{Kernel, Stride, flag};
use regex_macro_impl::limits::Refusal;
use regex_macro_impl::options::{Engine, Optimize, Options};
use regex_macro_impl::plan::{Groups, Interpreter, Optimization, Plan, Search, Starts, Verifier, Whole};
use regex_macro_impl::prefilter::Scan;
use regex_macro_impl::syntax;
use regex_macro_tests::Form;
use regex_macro_tests::compare::{Expected, Report};
use regex_macro_tests::generate::{Rng, exhaustive, haystack, look_around, pattern, seeds, strategy};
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
        let some: Vec<_> = Optimization::ALL.into_iter().filter(|_| rng.one_in(3)).collect();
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
            let (engines, label) = (
                Loaded::new(&plan, pattern.group_names.len() - 1),
                format!("{options:?} without {disabled:?}"),
            );
            self.report
                .record(answers.iter().try_for_each(|expected| expected.check_engines(&engines, &label)));
        }
    }

    fn note(&mut self, plan: &Plan) {
        self.reached.extend(matches!(plan.whole.engine, Whole::Bitwise(..)).then_some("bit masks"));
        self.reached.insert(match plan.whole.engine.general() {
            Whole::Listing(_) | Whole::Dfa(_) => "whole DFA",
            Whole::Kernel(Kernel { stride: Stride::Shift(_), .. }) => "shift table",
            Whole::Kernel(_) => "pair table",
            Whole::Fixed(_) => "fixed length",
            Whole::AsciiFirst(..) => "ASCII first",
            Whole::Bitwise(..) => unreachable!("one formula is not behind another"),
            Whole::Interpreter(_) => "whole program",
        });
        self.reached.insert(match plan.search.engine.core() {
            Search::FromEnd(_) => "from the end",
            Search::TwoPass(_, Starts::FromStart) => "from the start",
            Search::TwoPass(_, Starts::FixedLength(_)) => "start by length",
            Search::TwoPass(_, Starts::Reverse(_)) => "reverse pass",
            Search::Interpreter(Interpreter::Backtracker(own)) if own.prefilter.is_some() => {
                "backtracker with a prefilter"
            }
            Search::Interpreter(Interpreter::Backtracker(_)) => "backtracker",
            Search::Interpreter(Interpreter::Simulation(_)) => "simulation",
            Search::Whole(_) | Search::Attempts(..) | Search::Trimmed(..) => "search as whole",
        });
        self.reached.insert(match &plan.groups.choice.engine {
            Groups::Offsets(_) => "fixed groups",
            Groups::Tagged(tagged) if tagged.one_pass => "one-pass",
            Groups::Tagged(_) => "tagged DFA",
            Groups::Shortest(..) => "fixed when shortest",
            Groups::Parsed(..) | Groups::LookArounds(..) => return,
            Groups::Interpreter(Interpreter::Backtracker(own)) if own.budgeted => "groups on a budget",
            Groups::Interpreter(Interpreter::Backtracker(_)) => "groups by few paths",
            Groups::Interpreter(Interpreter::Simulation(_)) => "groups by simulation",
        });
        let Search::Attempts(attempts) = &plan.search.engine else { return };
        self.reached.insert(match attempts.prefilter.scan {
            None => "everywhere",
            Some(Scan::Bytes(_)) => "byte scan",
            Some(Scan::AnyByte(_)) => "any-byte scan",
            Some(Scan::Nibbles(_)) => "nibble scan",
            Some(Scan::Run(..)) => "run scan",
            Some(Scan::CharRun(..)) => "character run scan",
            Some(Scan::After(..)) => "look-behind scan",
        });
        self.reached.insert(match &attempts.verifier {
            Verifier::Literal(_) => "literal",
            Verifier::Dfa(dfa) if dfa.used_flags() & flag::UNKNOWN != 0 => "partial DFA",
            Verifier::Dfa(dfa) if !dfa.skips.is_empty() => "skips",
            Verifier::Dfa(_) => "anchored DFA",
        });
        self.reached.extend((!attempts.prefilter.gap.is_empty()).then_some("inner literal"));
        self.reached
            .extend((attempts.prefilter.leading_loop != LeadingLoop::Absent).then_some("leading loop"));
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
fn every_strategy_is_reached_and_right() {
    let mut run = Run::default();
    run.check_random(seeds(400), strategy::any, 4);
    run.report.assert_clean();
    assert_eq!(run.reached.len(), 34, "only these were reached: {:?}", run.reached);
}

#[test]
fn every_small_pattern_on_every_short_string() {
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
    for mut rng in seeds(300).map(Rng::new) {
        let reference = Fancy::new(look_around::any(&mut rng));
        let letters = ["a", "a", "b", "b", "é", " ", "\n"];
        let haystacks: Vec<_> =
            (0..30).map(|_| rng.several(0..=9, |rng| rng.pick(&letters)).concat().into_bytes()).collect();
        run.check(&mut rng, &reference, &haystacks);
    }
    run.report.assert_clean();
    assert!(run.reached.contains("look-behind scan"));
}
