//! Small inputs that published engines got wrong, with each engine of ours.

use regex_macro::{Regex, bytes};
use regex_macro_tests::{Span, each_build};

#[track_caller]
fn finds(builds: [(&str, &Regex); 6], haystack: &str, expected: &[Span]) {
    for (build, regex) in builds {
        let found: Vec<_> = regex.find_iter(haystack).map(|m| (m.start(), m.end())).collect();
        assert_eq!(found, expected, "{regex:?} ({build})");
    }
}

#[track_caller]
fn finds_bytes(builds: [(&str, &bytes::Regex); 6], haystack: &[u8], expected: Option<Span>) {
    for (build, regex) in builds {
        assert_eq!(regex.find(haystack).map(|m| (m.start(), m.end())), expected, "{regex:?} ({build})");
    }
}

#[test]
fn a_shared_prefix_keeps_priorities() {
    finds(each_build!("ab*b|ab*c"), "abbc", &[(0, 3)]);
    finds(each_build!("a*?b|a*?a"), "ab", &[(0, 2)]);
}

#[test]
fn a_search_from_the_suffix_finds_the_leftmost_match() {
    finds(each_build!(".abb|b"), "zabb", &[(0, 4)]);
}

#[test]
fn a_skip_loop_stops_at_the_right_byte() {
    finds_bytes(each_build!(bytes, "(?-u)b?a[^a]*a"), b"ab", None);
    finds_bytes(each_build!(bytes, "(?-u) ?a[^a]*b"), b"ab", Some((0, 2)));
}

#[test]
fn a_full_match_need_not_be_the_preferred_match() {
    for (build, regex) in each_build!("(?:a|ab)?") {
        assert!(regex.is_full_match("ab"), "{build}");
        assert_eq!(&regex.full_captures("ab").unwrap()[0], "ab", "{build}");
        assert_eq!(regex.find("ab").unwrap().as_str(), "a", "{build}");
    }
}

#[test]
fn a_loop_gives_input_back() {
    finds(each_build!("[A-Z][A-Z]*[A-Z]"), "EUR", &[(0, 3)]);
    finds(each_build!(r"([a-b]+\.)+[a-b]"), "a.b", &[(0, 3)]);
}

#[test]
fn a_search_returns_to_the_last_accepting_state() {
    finds(each_build!("a|a*b"), "aa", &[(0, 1), (1, 2)]);
}

#[test]
fn laziness_survives_determinising() {
    finds(each_build!(r"(?s)/\*.*?\*/"), "/* x */ y */", &[(0, 7)]);
    finds(each_build!("(|.??)."), "x", &[(0, 1)]);
}

#[test]
fn a_long_match_takes_no_more_stack() {
    let quoted = format!("\"{}\"", "fourteen bytes\\\"".repeat(1 << 16));
    let search = move || {
        for (build, regex) in each_build!(r#""([^"\\]|\\.)*""#) {
            let captures = regex.captures(&quoted).unwrap();
            assert_eq!(captures.get_match().range(), 0..quoted.len(), "{build}");
            assert_eq!(&captures[1], "\\\"", "{build}");
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(search).unwrap().join().unwrap();
}

#[test]
fn a_false_hit_inside_a_character_hides_no_start() {
    finds(each_build!(r"\s*(?:abba|жж)(?:[0-9a-f]bba){2,}"), "z \u{85}жжbbbabbba", &[(1, 16)]);
}

#[test]
fn a_dropped_empty_match_leaves_no_groups() {
    for (build, regex) in each_build!("(a+)|()") {
        let took_part = |caps: regex_macro::Captures| [1, 2].map(|group| caps.get(group).is_some());
        assert!(regex.captures_iter("a-a").map(took_part).eq([[true, false]; 2]), "{build}");
    }
    for (build, regex) in each_build!("(a+)|(b*)c*") {
        assert_eq!(
            regex.replace_all("a-a", |caps: &regex_macro::Captures| caps
                .iter()
                .flatten()
                .count()
                .to_string()),
            "2-2",
            "{build}"
        );
    }
}

#[test]
fn a_closing_look_ahead_may_be_settled_inside_a_character() {
    finds(each_build!("a+(?![b ]+[ab]é?)"), "aé", &[(0, 1)]);
    finds(each_build!("a*(?![ab]*é)"), "aé\n", &[(3, 3), (4, 4)]);
}

#[test]
fn a_run_of_characters_may_begin_with_a_raw_byte() {
    let regex = regex_macro::bytes::regex!(r"(?-u:\xA0)?[a-zé]{8}");
    assert_eq!(regex.find(b"\xA0abcdefgh").unwrap().range(), 0..9);
}

#[test]
fn a_run_of_characters_may_be_longer_than_a_vector() {
    finds(each_build!(r"\w{17}"), &"𠀀".repeat(18), &[(0, 68)]);
}
