//! `stack_size()` against the stack that each method really takes, found by painting it.
//!
//! The bound is for optimised builds: `cargo test --release -p regex-macro-guarantees --test stack`.

#![cfg(not(debug_assertions))]
#![allow(
    unsafe_code,
    deprecated,
    reason = "it reads below the stack pointer, and some patterns get warnings"
)]

use std::cell::RefCell;
use std::hint::black_box;

use regex_macro::{Captures, Regex, regex};
use regex_macro_guarantees::generate::{Form, Rng, haystack};

const PAINTED: usize = 256 << 10;
const PAINT: u8 = 0xA5;

thread_local!(static BUFFER: RefCell<Vec<u8>> = RefCell::new(vec![0; 1 << 16]));

#[inline(never)]
fn count_groups(captures: &Captures) -> usize {
    captures.iter().flatten().count()
}

type Method = (&'static str, fn(&str));

struct Case {
    source: &'static str,
    text: &'static str,
    bound: usize,
    methods: Vec<Method>,
}

macro_rules! methods {
    ($input:ident: $($name:literal => $call:expr,)*) => {
        [$(($name, (|$input| _ = black_box(&$call)) as fn(&str))),*]
    };
}

macro_rules! case {
    ($text:expr, $option:ident = $value:literal; $($streams:ident)?) => {{
        regex! { struct P = $text, $option = $value; }
        #[allow(unused_mut)]
        let mut methods = Vec::from(methods! { input:
            "is_full_match" => P.is_full_match(input),
            "is_match_const" => P.is_match_const(input),
            "find_iter" => P.find_iter(input).count(),
            "shortest_match" => P.shortest_match(input),
            "captures" => P.captures(input),
            "captures_iter" => P.captures_iter(input).count(),
            "groups of captures" => P.captures(input).as_ref().map(|groups| count_groups(groups)),
            "replace_all_to_buffer" => BUFFER.with_borrow_mut(|buffer| P.replace_all_to_buffer(input, "<$1>", buffer).is_ok()),
            "erased full_captures" => black_box::<&Regex>(&P).full_captures(input),
        });
        $(methods.extend(methods! { input:
            "stream" => { let mut $streams = P.stream(); $streams.feed(input.as_bytes()); $streams.finish() },
            "search_stream" => { let mut $streams = P.search_stream(); $streams.feed(input, |end| _ = black_box(end)); $streams.finish(|end| _ = black_box(end)) },
        });)?
        Case { source: stringify!($text, $option = $value), text: P.as_str(), bound: P.stack_size(), methods }
    }};
}

/// Paints the stack below the caller's frame, and gives the lowest address painted.
#[inline(never)]
fn paint() -> *const u8 {
    black_box(&mut [PAINT; PAINTED]).as_ptr()
}

#[inline(never)]
fn stack_used(method: fn(&str), input: &str) -> usize {
    let bottom = paint();
    black_box(method)(input);
    // SAFETY: the memory is this thread's stack, which stays mapped, and was written by `paint`.
    PAINTED - (0..PAINTED).take_while(|&at| unsafe { bottom.add(at).read_volatile() } == PAINT).count()
}

fn check(cases: &[Case]) {
    let (mut faults, mut slack) = (String::new(), Vec::new());
    for Case { source, text, bound, methods } in cases {
        let mut inputs = ["a", "b", "01", "ab é\n", "ann@b "].map(|piece| piece.repeat(2000)).to_vec();
        if Form::Str.parse(text).is_some() {
            let samples = haystack::around(&mut Rng::new(1), text, Form::Str, 12, 2);
            inputs.extend(samples.into_iter().map(|sample| String::from_utf8(sample).unwrap()));
        }
        inputs.push(("0".repeat(900) + "1" + &"0".repeat(29) + " ").repeat(4));
        let most = |&(name, method): &Method| {
            // The first call may resolve a symbol or detect the CPU.
            inputs.iter().for_each(|input| method(input));
            let held = if name.contains("captures") { size_of::<Captures>() } else { 0 };
            (inputs.iter().map(|input| stack_used(method, input)).max().unwrap().saturating_sub(held), name)
        };
        let (used, name) = methods.iter().map(most).max().unwrap();
        let line = format!("{used} of {bound} bytes in {name} of {source}\n");
        print!("{line}");
        slack.push(*bound as f64 / used as f64);
        if used > *bound {
            faults += &line;
        }
    }
    assert!(faults.is_empty(), "the bound is too low:\n{faults}");
    slack.sort_by(f64::total_cmp);
    assert!(slack[slack.len() / 2] < 2.5, "the bound is too high to be of use: {slack:.1?} times the use");
}

#[test]
fn random_patterns() {
    check(&include!(concat!(env!("OUT_DIR"), "/cases.rs")));
}

#[test]
fn large_states_many_groups_and_deep_nests() {
    check(&[
        case!("1[01]{1500}$", engine = "auto"; stream),
        case!("[01]*1[01]{30}", engine = "auto"; stream),
        case!("[01]*1[01]{2800}", engine = "auto"; stream),
        case!(r"(\w+)@(\w+)", engine = "auto"; stream),
        case!(r"(\w+)@(\w+)", engine = "match"; stream),
        case!(r"(\w+)@(\w+)", engine = "table"; stream),
        case!("(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)", engine = "auto";),
        case!("(b+?)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b*)(b?)a?", engine = "backtrack";),
        case!("(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a))))))))))))))))", engine = "auto";),
        case!("(?=(a{1,3}))(?>a|ab)(?<=(a))", engine = "auto";),
    ]);
}
