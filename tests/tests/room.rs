//! The arrays of a simulation stay small where they can.
//!
//! That they are large enough is checked by every run in process, which gets exactly the planned sizes.

use regex_macro_impl::compile::compile;
use regex_macro_impl::options::{Engine, Options};
use regex_macro_impl::syntax::{self, Haystack};
use regex_macro_tests::generate::Rng;

#[test]
fn word_lists_and_anchored_chains_need_little() {
    let mut rng = Rng::new(1);
    let words = rng
        .several(3000..=3000, |rng| rng.several(8..=12, |rng| rng.pick(&["a", "e", "n", "s", "t"])).concat());
    for text in [words.join("|"), "(?s)^.{0,50000}".to_owned()] {
        let pattern = syntax::parse(&text, Haystack::Str).unwrap();
        let plan = compile(&pattern, Options { engine: Engine::Nfa, ..Options::default() }, &[]).unwrap();
        assert!(plan.stack_size(0) < 32_000, "{}", plan.stack_size(0));
    }
}
