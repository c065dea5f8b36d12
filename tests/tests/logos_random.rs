//! Seeded random rules through both derives of the name `Logos`.

use std::ops::Range;

use regex_macro_tests::generate::Rng;

type Scan = fn(&str) -> Vec<(Option<usize>, Range<usize>)>;

macro_rules! both {
    (@ [$($module:tt)*] $($item:tt)*) => {{
        use $($module)*::Logos;
        #[derive(Logos)]
        #[allow(dead_code, reason = "a rule may never win")]
        $($item)*
        |text| Token::lexer(text).spanned().map(|(token, span)| (token.ok().map(|token| token as usize), span)).collect()
    }};
    ($($item:tt)*) => {
        (stringify!($($item)*), both!(@ [regex_macro::logos] $($item)*), both!(@ [logos] $($item)*))
    };
}

#[test]
fn the_same_tokens_and_errors() {
    let cases: &[(&str, Scan, Scan)] = &include!(concat!(env!("OUT_DIR"), "/logos.rs"));
    let (rng, mut tokens) = (&mut Rng::new(0), 0);
    for (source, ours, theirs) in cases {
        for _ in 0..200 {
            let text = rng
                .several(0..=12, |rng| rng.pick(&["a", "a", "b", "b", "c", "B", "1", " ", "é", "€"]))
                .concat();
            assert_eq!(ours(&text), theirs(&text), "{text:?} by {source}");
            tokens += ours(&text).iter().filter(|(token, _)| token.is_some()).count();
        }
    }
    assert!(tokens > 100 * cases.len(), "only {tokens} tokens");
}
