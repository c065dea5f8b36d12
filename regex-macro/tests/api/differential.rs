//! Every method, on a pattern's own type and on the erased one, beside the regex crate's.

use std::borrow::Cow;
use std::fmt::Debug;

use crate::oracle::strings;

/// The two crates' types differ, but print alike.
#[track_caller]
fn same(ours: impl Debug, theirs: impl Debug, input: impl Debug) {
    assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "on {input:?}");
}

fn all<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect()
}

/// The inputs for one kind of haystack, made from text and, for bytes, from what is not.
trait Input: ToOwned {
    fn made_of(pieces: &[&str], count: usize) -> Vec<Self::Owned>;
}

impl Input for str {
    fn made_of(pieces: &[&str], count: usize) -> Vec<String> {
        let pieces = all(pieces.iter().map(|piece| piece.as_bytes()));
        all(strings(&pieces, count).into_iter().map(|bytes| String::from_utf8(bytes).unwrap()))
    }
}

impl Input for [u8] {
    fn made_of(pieces: &[&str], count: usize) -> Vec<Vec<u8>> {
        let invalid: [&[u8]; 2] = [b"\xFF", b"\xE2\x82"];
        strings(&all(pieces.iter().map(|piece| piece.as_bytes()).chain(invalid)), count)
    }
}

const TEXT: &[&str] = &["a", "a", "b", "ab", "c", "é", "💩", " ", "\n", "\"", "\0"];
const TEMPLATE: &[&str] = &[
    "$",
    "$",
    "$",
    "${",
    "}",
    "0",
    "1",
    "2",
    "x",
    "y_",
    "é",
    "+",
    "$1",
    "${x}",
    "$20",
    "99999999999999999999",
];

/// Expands to the comparisons of `$ours` with `$theirs`, which share no trait.
macro_rules! compare {
    ($ours:expr, $theirs:expr, $H:ty, $($our:ident)::+, $($their:ident)::+) => {
        let (ours, theirs) = ($ours, $theirs);
        same(all(ours.capture_names()), all(theirs.capture_names()), "names");
        assert_eq!((ours.as_str(), ours.captures_len()), (theirs.as_str(), theirs.captures_len()));
        assert_eq!(ours.static_captures_len(), theirs.static_captures_len());
        let (mut our_places, mut their_places) = (ours.capture_locations(), theirs.capture_locations());
        assert_eq!(our_places.len(), their_places.len());

        let templates = <$H>::made_of(TEMPLATE, 360);
        for (text, templates) in <$H>::made_of(TEXT, 60).iter().zip(templates.chunks(6)) {
            same(ours.is_match(text), theirs.is_match(text), text);
            same(ours.find(text), theirs.find(text), text);
            same(ours.captures(text), theirs.captures(text), text);
            same(all(ours.find_iter(text)), all(theirs.find_iter(text)), text);
            same(all(ours.captures_iter(text)), all(theirs.captures_iter(text)), text);
            same(all(ours.split(text)), all(theirs.split(text)), text);
            for limit in 0..5 {
                same(all(ours.splitn(text, limit)), all(theirs.splitn(text, limit)), (text, limit));
            }
            for start in 0..=text.len() {
                let input = (text, start);
                same(ours.is_match_at(text, start), theirs.is_match_at(text, start), input);
                same(ours.find_at(text, start), theirs.find_at(text, start), input);
                let found = ours.captures_read_at(&mut our_places, text, start);
                same(found, theirs.captures_read_at(&mut their_places, text, start), input);
                let caps = ours.captures_at(text, start);
                for index in 0..=theirs.captures_len() {
                    assert_eq!(our_places.get(index), their_places.get(index), "{input:?}");
                    let group = caps.as_ref().and_then(|caps| caps.get(index));
                    assert_eq!(group.map(|group| (group.start(), group.end())), their_places.get(index));
                }
            }
            for (template, limit) in templates.iter().zip([0, 0, 0, 1, 2, 3]) {
                let input = (text, template, limit);
                let expected = theirs.replacen(text, limit, template);
                let replaced = ours.replacen(text, limit, template);
                assert_eq!(replaced, expected, "{input:?}");
                assert_eq!(matches!(replaced, Cow::Borrowed(_)), matches!(expected, Cow::Borrowed(_)));

                let mut buffer = vec![0; expected.len()];
                assert_eq!(ours.replacen_to_buffer(text, limit, template, &mut buffer), Ok(&*expected));
                if let Some((_, short)) = buffer.split_last_mut() {
                    assert!(ours.replacen_to_buffer(text, limit, template, short).is_err(), "{input:?}");
                }
                let literal = ours.replace(text, $($our)::+::NoExpand(template));
                assert_eq!(literal, theirs.replace(text, $($their)::+::NoExpand(template)));
            }
            assert_eq!(
                ours.replace_all(text, |caps: &$($our)::+::Captures| format!("{caps:?}")),
                theirs.replace_all(text, |caps: &$($their)::+::Captures| format!("{caps:?}")),
            );
        }
    };
}

macro_rules! cases {
    ($($test:ident: $text:expr, $names:expr, $static_groups:expr;)*) => {$(
        #[test]
        fn $test() {
            pattern!(Text: str = $text, $names, $static_groups);
            let theirs = regex::Regex::new($text).unwrap();
            compare!(&Text, &theirs, str, regex_macro, regex);
            compare!(&Text as &regex_macro::Regex, &theirs, str, regex_macro, regex);
            same(&Text as &regex_macro::Regex, &theirs, "the regex");

            pattern!(Bytes: [u8] = $text, $names, $static_groups);
            let theirs = regex::bytes::Regex::new($text).unwrap();
            compare!(&Bytes, &theirs, [u8], regex_macro::bytes, regex::bytes);
            compare!(&Bytes as &regex_macro::bytes::Regex, &theirs, [u8], regex_macro::bytes, regex::bytes);
        }
    )*};
}

cases! {
    empty_matches: "a*|$", [None], Some(1);
    empty_match_first: "|(b)", [None; 2], None;
    named_groups: r"(?<x>[ab])(?<y_>[^a])?|(c)", [None, Some("x"), Some("y_"), None], None;
    more_groups_than_fit_inline: ten!("(a)?(b)?"), [None; 21], None;
}

#[test]
fn every_byte_is_quoted_as_the_regex_crate_does() {
    pattern!(All: [u8] = "(?s-u).*", [None], Some(1));
    let bytes = all((0..=u8::MAX).chain("é\u{301}\u{200B}💩".bytes()));
    same(All.find(&bytes), regex::bytes::Regex::new(All.as_str()).unwrap().find(&bytes), "all bytes");
}

/// `Captures` stores 128 of these groups at the first length and 64 at the second.
#[test]
fn groups_that_are_not_stored_are_computed() {
    pattern!(Wide: str = concat!("(c*)x", ten!(ten!("(a)?(b)?"))), [None; 202], None);
    let theirs = regex::Regex::new(Wide.as_str()).unwrap();
    for len in [254, 255] {
        let text = format!("{}x{}", "c".repeat(len - 101), "a".repeat(100));
        let (ours, theirs) = (Wide.captures(&text).unwrap(), theirs.captures(&text).unwrap());
        let expected = all(theirs.iter().map(|group| group.map(|group| group.range())));
        assert_eq!(all(ours.iter().map(|group| group.map(|group| group.range()))), expected);
        for index in [1, 16, 17, 64, 65, 128, 129, 200, 201] {
            assert_eq!(ours.get(index).map(|group| group.range()), expected[index]);
        }
    }
}

/// A group that ends where its match does is the farthest that the packed forms must hold.
#[test]
fn the_farthest_offset_is_not_taken_for_unset() {
    pattern!(Wide: str = concat!(ten!("(a)?(b)?"), "c*()"), [None; 22], None);
    for len in [254, 255, 65_534, 65_535] {
        let text = format!("x{}", "c".repeat(len));
        assert_eq!(Wide.captures_at(&text, 1).unwrap().get(21).unwrap().range(), len + 1..len + 1);
    }
}
