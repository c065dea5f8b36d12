//! The bounds that size a simulation's arrays, against a naive simulation that counts.

use regex_macro_impl::alphabet::Encoding;
use regex_macro_impl::compile::compile;
use regex_macro_impl::nfa::{Builder, Nfa, NfaState, Node};
use regex_macro_impl::options::{Engine, Options};

use regex_macro_impl::syntax::{self, Haystack};
use regex_macro_tests::Form;
use regex_macro_tests::generate::{Rng, haystack, pattern, seeds, strategy};

/// Adds the threads that read `byte` from `state` on. Gives the deepest nesting of splits.
fn follow(nfa: &Nfa, state: NfaState, byte: u8, seen: &mut [bool], next: &mut Vec<NfaState>) -> usize {
    match nfa.node(state) {
        _ if std::mem::replace(&mut seen[state.0 as usize], true) => 0,
        Node::Consume(class, to) => {
            next.extend(nfa.codes(*class).contains(byte).then_some(*to));
            0
        }
        node => {
            let deepest = node.successors().iter().map(|&to| follow(nfa, to, byte, seen, next)).max();
            deepest.map_or(0, |depth| depth + usize::from(matches!(node, Node::Split(_))))
        }
    }
}

#[test]
fn no_run_needs_more_room_than_the_bounds() {
    for mut rng in seeds(400).map(Rng::new) {
        let text = rng.pick(&[pattern::any, strategy::any])(&mut rng, Form::Bytes);
        let expr = syntax::parse(&text, Haystack::Bytes).unwrap().expr;
        let nfa = Builder::new(&Encoding::Bytes, Haystack::Bytes, None).patterns(&[expr]).unwrap();
        let anchored = rng.one_in(2);
        let (threads, forks) = (nfa.most_threads(anchored), nfa.most_forks());
        for haystack in haystack::around(&mut rng, &text, Form::Bytes, 6, 0) {
            let mut alive = vec![nfa.start];
            for byte in haystack {
                let mut seen = vec![false; nfa.nodes.len()];
                for state in std::mem::take(&mut alive) {
                    assert!(follow(&nfa, state, byte, &mut seen, &mut alive) <= forks, "{text:?}");
                }
                assert!(alive.len() <= threads, "{text:?}");
                alive.extend((!anchored).then_some(nfa.start));
            }
        }
    }
}

#[test]
fn word_lists_and_anchored_chains_need_little() {
    let mut rng = Rng::new(1);
    let words = rng
        .several(3000..=3000, |rng| rng.several(8..=12, |rng| rng.pick(&["a", "e", "n", "s", "t"])).concat());
    for text in [words.join("|"), "(?s)^.{0,50000}".to_owned()] {
        let pattern = syntax::parse(&text, Haystack::Str).unwrap();
        let plan = compile(&pattern, Options { engine: Engine::Nfa, ..Options::default() }, &[]).unwrap();
        assert!(plan.stack_size() < 20_000, "{}", plan.stack_size());
    }
}
