//! Streams of chosen patterns: every engine on every short input, and what only streams promise.

use std::sync::Mutex;

use regex_macro::Status::{Accepting, Rejected, Undecided};
use regex_macro::{SearchStream, Stream, bytes, regex};
use regex_macro_tests::compare::Report;
use regex_macro_tests::compare::streams::Streamed;
use regex_macro_tests::generate::{Rng, exhaustive};
use regex_macro_tests::streamed;

/// Each pattern with each engine.
macro_rules! builds {
    ($form:ident: $($pattern:literal),* $(,)?) => {
        [$(
            streamed!($form, $pattern),
            streamed!($form, $pattern, engine = "match"),
            streamed!($form, $pattern, engine = "nfa"),
        )*]
    };
}

/// Checks all short strings of whole characters, and of bytes that join into characters or fail to.
fn check_on_short_inputs(builds: &[Streamed]) {
    let characters = exhaustive::strings(&["a", "b", " ", "\n", "é", "☃", "𝛃"], 3);
    let pieces: [&[u8]; 7] = [b"a", b"\xC3", b"\xA9", b"\xE2\x98", b"\x83", b"\xF0\x9D\x9B", b"\xFF"];
    let haystacks =
        [characters, exhaustive::strings(&pieces, 3), exhaustive::strings(&["a", "b"], 6)].concat();
    let (mut report, mut rng) = (Report::default(), Rng::new(0));
    for build in builds {
        report.record(haystacks.iter().try_for_each(|haystack| build.check(haystack, &mut rng)));
    }
    report.assert_clean();
}

#[test]
fn composed_patterns_agree_with_the_other_methods() {
    check_on_short_inputs(&[
        streamed!(Str, "[a-zé]+" & !("ab" | "é")),
        streamed!(Bytes, !("(?s).*b.*" | ""), engine = "nfa"),
    ]);
}

#[test]
fn plain_patterns_agree_with_the_other_methods() {
    check_on_short_inputs(&builds!(Str: "(a|b)*abb", "a|a*b", "aba|b", "é+|☃", r"\w\W", "[a&&b]"));
    check_on_short_inputs(&builds!(Bytes: r"(?-u)\xC3[^a]", r"\w{2}", "(?s)."));
}

#[test]
fn assertions_agree_with_the_other_methods() {
    check_on_short_inputs(&builds!(Str: "^a+", "a+$", "^a*$", "(?m)^a$", r"a\b| ", r"\b\w", r"(?-u:\b)."));
    check_on_short_inputs(&builds!(Bytes: r"\w\b", r"\b{start-half}a", r"a\B"));
}

#[test]
fn empty_matches_move_on_by_a_character_or_a_byte() {
    check_on_short_inputs(&builds!(Str: "", r"\w*", r"\b", r"(?-u:\B)", "(?m)$|ab"));
    check_on_short_inputs(&builds!(Bytes: "", r"\w*", r"\b", r"\B", r"(?-u:\B)", r"^|\w"));
    assert_eq!(streamed!(Str, "a*").bytewise("é☃".as_bytes()).ends, [0, 2, 5]);
    assert_eq!(streamed!(Bytes, r"\w*").bytewise("é☃".as_bytes()).ends, [0, 1, 2, 3, 4, 5]);
}

#[test]
fn look_around_at_one_character_agrees_with_the_other_methods() {
    check_on_short_inputs(&builds!(Str: "a(?=b)", "(?<!a)b", "a(?!é)", "(?<=☃).", "(?=.)", r"(?<!\w)"));
    check_on_short_inputs(&builds!(Bytes: "(?<!a)", "a(?!.)", "(?<=é)a"));
}

#[test]
fn large_automata_agree_with_the_other_methods() {
    let (mut report, mut rng) = (Report::default(), Rng::new(0));
    let builds = [
        streamed!(Str, "[ab]*a[ab]{8}", engine = "table"),
        streamed!(Str, "[ab]*a[ab]{40}"),
        streamed!(Str, "a[ab]{20}$"),
    ];
    for build in &builds {
        for _ in 0..20 {
            let haystack = rng.several(0..=90, |rng| rng.pick(b"ab"));
            report.record(build.check(&haystack, &mut rng));
        }
    }
    report.assert_clean();
}

#[test]
fn a_tag_cut_in_two_is_undecided_and_then_a_match() {
    let (mut whole, mut search) = (regex!("<[^>]*>").stream(), regex!("<[^>]*>").search_stream());
    let mut ends = Vec::new();
    search.feed("<foo", |end| ends.push(end));
    assert_eq!((whole.feed("<foo"), &ends[..]), (Undecided, &[][..]));
    search.feed(">", |end| ends.push(end));
    assert_eq!((whole.feed(">"), &ends[..]), (Accepting, &[5][..]));
}

#[test]
fn a_cut_character_is_rejected_at_once_where_none_can_follow() {
    for build in builds!(Str: r"\w[a-z]") {
        let statuses: Vec<_> = build.bytewise("éé".as_bytes()).steps.iter().map(|step| step.1).collect();
        assert_eq!(statuses, [Undecided, Undecided, Undecided, Rejected, Rejected], "{}", build.options);
    }
}

#[test]
fn an_end_is_reported_with_the_last_byte_of_its_match() {
    for build in builds!(Str: "aé", r"a\w") {
        let known: Vec<_> = build.bytewise("aé".as_bytes()).steps.iter().map(|step| step.2).collect();
        assert_eq!(known, [0, 0, 0, 1], "{}", build.options);
    }
}

#[test]
fn invalid_bytes_match_nothing_in_a_str_pattern() {
    for build in builds!(Str: r"\w", "[aé]") {
        assert_eq!(build.bytewise(b"\xC3a\xA9\xFF\xC3\xA9\xE2\x98").ends, [2, 6], "{}", build.options);
    }
}

#[test]
fn a_stream_is_as_small_as_its_state() {
    assert_eq!(size_of_val(&regex!("(a|b)*abb").stream()), 1);
    assert_eq!(size_of_val(&bytes::regex!("a{254}").stream()), 1);
    assert_eq!(size_of_val(&regex!("a{300}", engine = "table").stream()), 2);
    assert_eq!(size_of_val(&regex!(r"\w+").stream()), 5);
    assert_eq!(size_of_val(&regex!("(a|b)*abb").search_stream()), 16);
    assert_eq!(size_of_val(&regex!(r"\w+").search_stream()), 24);
}

regex! { struct Reply = r"OK\b"; }

#[test]
fn streams_live_in_statics_and_can_be_copied_and_reset() {
    static STREAMS: Mutex<(Stream<Reply>, SearchStream<Reply>)> =
        Mutex::new((Reply.stream(), Reply.search_stream()));
    let (whole, search) = &mut *STREAMS.lock().unwrap();
    assert_eq!(whole.push(b'O'), Undecided);
    let mut copy = *whole;
    assert_eq!((whole.push(b'h'), copy.push(b'K')), (Rejected, Accepting));
    assert_eq!(format!("{copy:?}"), "Stream { status: Accepting, .. }");
    whole.reset();
    assert_eq!(whole.feed("OK"), Accepting);

    let mut ends = Vec::new();
    search.feed(b"..O\xC3", |end| ends.push(end));
    assert_eq!(format!("{search:?}"), "SearchStream { position: 4, .. }");
    search.reset();
    search.feed("K OK", |end| ends.push(end));
    search.finish(|end| ends.push(end));
    assert_eq!(ends, [4]);
}
