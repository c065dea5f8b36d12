//! The largest patterns that build run on an ordinary thread, also without optimisation.

use regex_macro::regex;

/// The stack that a test's thread has by default.
const THREAD_BYTES: usize = 2 << 20;

#[test]
fn a_simulation_near_the_limit_fits() {
    regex! {
        struct Floating = "c.{0,43500}d";
        struct Grouped = "(c)(.{0,26000})(d)", engine = "nfa";
        struct Counted = "(?-u)^c[a-z]{0,120000}d";
    }
    const { assert!(Floating.stack_size() > 1_000_000 && Grouped.stack_size() > 1_000_000) }
    macro_rules! every_engine {
        ($pattern:ident) => {
            || {
                assert_eq!($pattern.shortest_match("cd"), Some(2));
                assert!($pattern.is_match_const("cd") && $pattern.is_full_match("cd"));
                assert_eq!($pattern.replace("cd", "<$0$9>"), "<cd>");
                assert!($pattern.is_match_reader(&b"cd"[..]).unwrap());
                assert!($pattern.is_full_match_reader(&b"cd"[..]).unwrap());
            }
        };
    }
    for run in [every_engine!(Floating), every_engine!(Grouped), every_engine!(Counted)] {
        std::thread::Builder::new().stack_size(THREAD_BYTES).spawn(run).unwrap().join().unwrap();
    }
}
