//! `stack_size()` against the stack that each method really takes, found by painting it.
//!
//! The bound is for optimised builds. `.ci/stack` runs the examples at each level of optimisation.

#![allow(unsafe_code, reason = "it reads below the stack pointer")]

use std::cell::RefCell;
use std::hint::black_box;
use std::process::ExitCode;

use regex_macro::Captures;

const PAINTED: usize = 256 << 10;
const PAINT: u8 = 0xA5;

thread_local! {
    /// Where replacements are written.
    pub static BUFFER: RefCell<Vec<u8>> = RefCell::new(vec![0; 1 << 16]);
}

/// The name of a method, and a call of it.
pub type Method = (&'static str, fn(&str));

/// A pattern, a table or a set, and the methods to call.
pub struct Case {
    /// The macro's input.
    pub source: &'static str,
    /// Its `stack_size()`.
    pub bound: usize,
    /// Inputs that match, or nearly.
    pub samples: &'static [&'static str],
    /// The calls.
    pub methods: Vec<Method>,
}

/// Reads every group.
#[inline(never)]
pub fn count_groups(captures: &Captures) -> usize {
    captures.iter().flatten().count()
}

/// A call of one method of `$P`.
#[macro_export]
macro_rules! call {
    (find_iter, $P:ident, $input:ident) => {
        $P.find_iter($input).count()
    };
    (captures_iter, $P:ident, $input:ident) => {
        $P.captures_iter($input).count()
    };
    (groups_of_captures, $P:ident, $input:ident) => {
        $P.captures($input).as_ref().map(|groups| $crate::count_groups(groups))
    };
    (replace_all_to_buffer, $P:ident, $input:ident) => {
        $crate::BUFFER.with_borrow_mut(|buffer| $P.replace_all_to_buffer($input, "<$1>", buffer).is_ok())
    };
    (erased_full_captures, $P:ident, $input:ident) => {
        std::hint::black_box::<&regex_macro::Regex>(&$P).full_captures($input)
    };
    (is_match_reader, $P:ident, $input:ident) => {
        $P.is_match_reader($input.as_bytes()).is_ok()
    };
    (stream, $P:ident, $input:ident) => {{
        let mut stream = $P.stream();
        stream.feed($input.as_bytes());
        stream.finish()
    }};
    (search_stream, $P:ident, $input:ident) => {{
        let mut stream = $P.search_stream();
        stream.feed($input, |end| _ = std::hint::black_box(end));
        stream.finish(|end| _ = std::hint::black_box(end))
    }};
    ($method:ident, $P:ident, $input:ident) => {
        $P.$method($input)
    };
}

/// The [`Case`] of a pattern or, after the name of its type and its macro, of a table or a set.
#[macro_export]
macro_rules! case {
    ($text:literal, $option:ident = $value:literal; $samples:expr; $($method:ident)*) => {{
        regex_macro::regex! { struct P = $text, $option = $value; }
        $crate::case!(@of P, stringify!($text, $option = $value), $samples, $($method)*)
    }};
    ($type:ident $macro:ident $patterns:tt; $($method:ident)*) => {{
        const P: &regex_macro::$type = regex_macro::$macro!$patterns;
        $crate::case!(@of P, stringify!($macro $patterns), [], $($method)*)
    }};
    (@of $P:ident, $source:expr, $samples:expr, $($method:ident)*) => {{
        let methods = vec![$((
            stringify!($method),
            (|input| _ = std::hint::black_box(&$crate::call!($method, $P, input))) as fn(&str),
        )),*];
        $crate::Case { source: $source, bound: $P.stack_size(), samples: &$samples, methods }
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
    let mut untouched = 0;
    // SAFETY: the memory is this thread's stack, which stays mapped, and was written by `paint`.
    while untouched < PAINTED && unsafe { bottom.add(untouched).read_volatile() } == PAINT {
        untouched += 1;
    }
    PAINTED - untouched
}

/// Fails if a method passes its bound, or if the bounds are in the median more than `most_slack` times what is used.
pub fn check(cases: &[Case], most_slack: f64) -> ExitCode {
    let (mut faults, mut slack) = (0, Vec::new());
    for Case { source, bound, samples, methods } in cases {
        let pieces = ["a", "b", "01", "a,", "a, ", "ab é\n", "ann@b "];
        let mut inputs = pieces.map(|piece| piece.repeat(600)).to_vec();
        inputs.extend(samples.iter().map(|&sample| sample.to_owned()));
        inputs.push(("0".repeat(900) + "1" + &"0".repeat(29) + " ").repeat(4));
        let most = |&(name, method): &Method| {
            // The first call may resolve a symbol or detect the CPU.
            inputs.iter().for_each(|input| method(input));
            let returned = if name.contains("captures") { size_of::<Captures>() } else { 0 };
            (
                inputs.iter().map(|input| stack_used(method, input)).max().unwrap().saturating_sub(returned),
                name,
            )
        };
        let (used, name) = methods.iter().map(most).max().unwrap();
        if used > *bound || std::env::args().any(|argument| argument == "--all") {
            println!("{used} of {bound} bytes in {name} of {source}");
        }
        faults += usize::from(used > *bound);
        slack.push(*bound as f64 / used.max(1) as f64);
    }
    slack.sort_by(f64::total_cmp);
    let (least, median) = (slack[0], slack[slack.len() / 2]);
    println!("the bound is at least {least:.2} times the use, and {median:.2} times in the median");
    faults += usize::from(median >= most_slack);
    println!("{} passed, {faults} failed", cases.len() + 1 - faults);
    ExitCode::from(u8::from(faults > 0))
}
